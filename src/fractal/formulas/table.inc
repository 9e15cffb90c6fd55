// One row for each formula: the function that its file defines.
TETRAZOOM_FORMULA(tetrationFormula)
TETRAZOOM_FORMULA(expFormula)
TETRAZOOM_FORMULA(quadraticFormula)
TETRAZOOM_FORMULA(cubicFormula)
TETRAZOOM_FORMULA(newtonFormula)

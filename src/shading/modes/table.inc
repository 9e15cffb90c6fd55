// One row for each colour mode: the function that its file defines.
TETRAZOOM_MODE(reliefMode)
TETRAZOOM_MODE(smoothMode)
TETRAZOOM_MODE(stepsMode)
TETRAZOOM_MODE(periodMode)
TETRAZOOM_MODE(rootMode)
TETRAZOOM_MODE(binaryMode)
TETRAZOOM_MODE(argumentMode)

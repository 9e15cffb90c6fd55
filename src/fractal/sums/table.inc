// One row for each sum: its name, the class that its file defines, how its terms are gathered, the keys of a
// layer that it reads, its usual density, and what it shows. summer.cpp includes the file.
TETRAZOOM_SUM("stripes", Stripes, Total, "density", 3, "cos(`density` · arg w): marble, or on z² + c the stripe average.")
TETRAZOOM_SUM("triangle", Triangle, Total, "", 1, "Where |w| lies between its bounds by the triangle inequality.")
TETRAZOOM_SUM("eddies", Eddies, Total, "", 1, "How long the orbit circles before it moves on: most in the eye of a spiral.")
TETRAZOOM_SUM("hairs", Hairs, Marks, "width", 1, "The curves on which w is real and positive: the hairs of the Cantor bouquet.")
TETRAZOOM_SUM("lines", Lines, Marks, "density width", 2, "Thin lines where w to the power `density` is real.")
TETRAZOOM_SUM("trap", Trap, Marks, "shape at width", 1, "Where z comes near a `shape`.")
TETRAZOOM_SUM("average", OwnTerm, Mean, "of", 1, "The mean of the formula `of`.")
TETRAZOOM_SUM("least", OwnTerm, Least, "of", 1, "The least value of the formula `of`.")

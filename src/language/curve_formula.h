// A formula of t, c and the bailout, as a parametric curve has one.
#pragma once

#include "language/evaluator.h"

namespace tetrazoom {

class CurveFormula {
 public:
  /// Throws FormulaError.
  explicit CurveFormula(std::string_view text);
  CurveFormula(const CurveFormula&) = delete;
  CurveFormula& operator=(const CurveFormula&) = delete;

  [[nodiscard]] Complex at(double t, Complex c, double logBailout);

 private:
  Program program_;
  Evaluator<Wide> evaluator_{program_, 0};
  int result_ = 0;
};

}  // namespace tetrazoom

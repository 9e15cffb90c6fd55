#include "language/curve_formula.h"

#include "language/parser.h"

namespace tetrazoom {

CurveFormula::CurveFormula(std::string_view text) {
  Graph graph;
  const Term term = parseFormula(
      graph, text, {{"t", graph.input(kZ)}, {"c", graph.input(kPoint)}, {"bailout", graph.input(kDeltaC)}},
      false);
  program_ = Program(graph, {.untracked = {term}});
  result_ = program_.slotOf(term);
  evaluator_ = withConstants(program_, 128).roughly();
}

Complex CurveFormula::at(double t, Complex c, double logBailout) {
  evaluator_[kDeltaC] = Wide::exp(logBailout);
  evaluator_[kZ] = Wide(t);
  evaluator_[kPoint] = Wide(c);
  for (const Stage stage : {Stage::Row, Stage::Point, Stage::Step}) evaluator_.run(stage);
  return evaluator_[result_].narrow();
}

}  // namespace tetrazoom

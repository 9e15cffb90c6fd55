#include "fractal/formula.h"

#include "fractal/depth/dynamics.h"

namespace tetrazoom {

#define TETRAZOOM_FORMULA(function) Formula function();
#include "fractal/formulas/table.inc"
#undef TETRAZOOM_FORMULA

namespace {

const std::vector<Formula>& table() {
#define TETRAZOOM_FORMULA(function) function(),
  static const std::vector<Formula> formulas = {
#include "fractal/formulas/table.inc"
  };
  return formulas;
}

}  // namespace

Complex Formula::parameter(const Wide& c) const { return takesC() ? dynamics->parameter(c) : fixedParameter; }

BigComplex Formula::parameter(const BigComplex& c, int bits) const {
  // At c = 0 only the double has a stand-in for an infinite parameter.
  if (!takesC() || c.wide().isZero()) return BigComplex(parameter(Wide()));
  return dynamics->parameter(c.withBits(bits + 64));
}

std::shared_ptr<const Formula> findFormula(std::string_view name) {
  for (const Formula& formula : table()) {
    if (formula.name == name) return {std::shared_ptr<const Formula>(), &formula};
  }
  return nullptr;
}

std::vector<std::string> formulaNames(const std::function<bool(const Formula&)>& accepts) {
  std::vector<std::string> names;
  for (const Formula& formula : table()) {
    if (!accepts || accepts(formula)) names.emplace_back(formula.name);
  }
  return names;
}

int leastIterations(const OrbitRule& rule, double logSpacing) {
  if (rule.formula->takesRoots()) return 400;
  if (rule.test == OrbitTest::Cycle) return 2000;
  // Enough for an orbit that takes 60 steps to double its distance from a neighbour; most take 2.
  return 600 + static_cast<int>(60 * std::max(0.0, -logSpacing / kLn2));
}

}  // namespace tetrazoom

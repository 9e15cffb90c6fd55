#include "fractal/typed/linearity.h"

namespace tetrazoom {
namespace {

/// Bounds on the first two derivatives of a function whose argument and result have these sizes.
std::pair<Wide, Wide> derivativesOf(Op op, const Wide& argument, const Wide& result) {
  switch (op) {
    case Op::Inverse:
    case Op::Sqrt:
      return {result / argument, result / (argument * argument)};
    case Op::Log:
      return {Wide(1) / argument, Wide(1) / (argument * argument)};
    case Op::Exp:
      return {result, result};
    case Op::Sinh:
    case Op::Cosh:
      return {result + 1, result + 1};
    case Op::Sign:
    case Op::Floor:
      return {};
    default:
      return {1, {}};
  }
}

}  // namespace

LinearityBounds::LinearityBounds(const Program& program, Term step, Term test)
    : program_(program), step_(step), parts_(step.graph->partsOf({step, test})), bounds_(parts_.back() + 1) {}

LinearityBounds::Bounds LinearityBounds::boundsOf(Term term, const Wide& size) const {
  if (term.op() == Op::Input) return {size, 1};
  if (term.operand(0).id < 0) return {size, {}, {}, term.node().exact ? Wide() : size};
  const Bounds& a = bounds_[term.operand(0).id];
  if (term.operand(1).id < 0) {
    const auto [slope, curvature] = derivativesOf(term.op(), a.size, size);
    return {size, slope * a.first, slope * a.second + curvature * a.first * a.first,
            term.op() == Op::Sign || term.op() == Op::Floor ? Wide() : slope * a.noise + size};
  }
  const Bounds& b = bounds_[term.operand(1).id];
  if (term.op() != Op::Multiply)
    return {size, a.first + b.first, a.second + b.second, a.noise + b.noise + size};
  return {size, a.size * b.first + b.size * a.first,
          a.size * b.second + b.size * a.second + a.first * b.first,
          a.size * b.noise + b.size * a.noise + size};
}

Linearity LinearityBounds::of(const Evaluator<Wide>& rough, const Evaluator<BigComplex>& exact) {
  double logReach = kInfinity;
  for (const int id : parts_) {
    const Term term{step_.graph, id};
    bounds_[id] = term.op() == Op::IfNegative
                      ? bounds_[term.operand(rough[term.operand(0)].mantissa().real() < 0 ? 1 : 2).id]
                      : boundsOf(term, rough[program_.slotOf(term)].size());
    const bool hasCut = term.op() == Op::Log || term.op() == Op::Sqrt;
    constexpr Op kWithEdges[] = {Op::Inverse, Op::Sign, Op::Floor, Op::IfNegative};
    if (!hasCut && std::ranges::count(kWithEdges, term.op()) == 0) continue;
    const Term argument = term.operand(0);
    const Bounds& bounds = bounds_[argument.id];
    if (bounds.first.isZero()) continue;
    const bool facesCut = hasCut && !argument.node().isReal && rough[argument].mantissa().real() < 0;
    Wide distance = facesCut ? exact[argument].imag().wide() : bounds.size;
    if (term.op() == Op::Floor)
      distance = (exact[argument] - floor(exact[argument] + BigComplex(0.5))).wide();
    logReach = std::min(logReach, distance.logSize() - bounds.first.logSize());
  }
  return {bounds_[step_.id].second, logReach, bounds_[step_.id].noise};
}

}  // namespace tetrazoom

#include "language/calculus.h"

#include "support/assert.h"

namespace tetrazoom {
namespace {

/// The change of `term`, given those of its operands.
Term chained(Term term, Term first, Term second) {
  const Term a = term.operand(0);
  switch (term.op()) {
    case Op::Add:
    case Op::Subtract:
      return apply(term.op(), first, second);
    case Op::Multiply:
      return a == term.operand(1) ? 2.0 * (a * first) : first * term.operand(1) + a * second;
    case Op::Inverse:
      return -1.0 * (term * term * first);
    case Op::Exp:
      return term * first;
    case Op::Log:
      return first / a;
    case Op::Sqrt:
      return 0.5 * (first / term);
    case Op::Sinh:
      return apply(Op::Cosh, a) * first;
    case Op::Cosh:
      return apply(Op::Sinh, a) * first;
    case Op::Sign:
    case Op::Floor:
      return term.graph->number(0);
    default:
      TETRAZOOM_ASSERT(term.op() == Op::Conj || term.op() == Op::Re || term.op() == Op::Im);
      return apply(term.op(), first);
  }
}

using Powers = std::map<int, Term>;
constexpr size_t kMostPowers = 8;
constexpr int kHighestPower = 1 << 16;

void addPower(Powers& powers, int power, Term coefficient) {
  const auto [place, isNew] = powers.try_emplace(power, coefficient);
  if (!isNew) place->second = place->second + coefficient;
  if (place->second.is(0)) powers.erase(place);
}

std::optional<Powers> combined(Op op, const Powers& a, const Powers& b) {
  Powers result;
  if (op == Op::Add || op == Op::Subtract) {
    result = a;
    for (const auto& [power, factor] : b) addPower(result, power, op == Op::Add ? factor : -1.0 * factor);
  } else if (op == Op::Multiply) {
    for (const auto& [first, factor] : a) {
      for (const auto& [second, other] : b) addPower(result, first + second, factor * other);
    }
  } else if (op == Op::Inverse && a.size() == 1) {
    addPower(result, -a.begin()->first, apply(Op::Inverse, a.begin()->second));
  } else {
    return std::nullopt;
  }
  const auto isHigh = [](const auto& entry) { return std::abs(entry.first) > kHighestPower; };
  if (result.size() > kMostPowers || std::ranges::any_of(result, isHigh)) return std::nullopt;
  return result;
}

}  // namespace

Term substituted(Term term, std::map<int, Term> replacements) {
  Graph& graph = *term.graph;
  replacements[-1] = {};
  for (const int id : graph.partsOf({term})) {
    if (replacements.contains(id)) continue;
    const auto [a, b, c] = graph[id].operands;
    replacements[id] = a < 0 ? Term{&graph, id}
                             : graph.make(graph[id].op, replacements[a], replacements[b], replacements[c]);
  }
  return replacements[term.id];
}

Term changeOf(Term term, Term ofZ, Term ofPoint, std::optional<Term> ofMemory) {
  Graph& graph = *term.graph;
  const Term zero = graph.number(0);
  std::map<int, Term> changes = {
      {-1, zero}, {kZ, ofZ}, {kPoint, ofPoint}, {kMemory, ofMemory.value_or(zero)}};
  for (const int id : graph.partsOf({term})) {
    if (changes.contains(id)) continue;
    const Term first = changes[graph[id].operands[0]];
    const Term second = changes[graph[id].operands[1]];
    if (const Term part{&graph, id}; part.op() == Op::IfNegative) {
      changes[id] = apply(Op::IfNegative, part.operand(0), second, changes[part.operand(2).id]);
    } else {
      changes[id] = first.is(0) && second.is(0) ? zero : chained(part, first, second);
    }
  }
  return changes[term.id];
}

std::optional<Powers> powersOf(Term term) {
  Graph& graph = *term.graph;
  std::map<int, Powers> powers = {{kZ, {{1, graph.number(1)}}}};
  for (const int id : graph.partsOf({term})) {
    const Term part{&graph, id};
    if (!part.uses(setOf(kZ))) {
      addPower(powers[id], 0, part);
    } else if (id != kZ) {
      std::optional<Powers> result =
          combined(part.op(), powers[part.operand(0).id], powers[part.operand(1).id]);
      if (!result) return std::nullopt;
      powers[id] = std::move(*result);
    }
  }
  return powers[term.id];
}

}  // namespace tetrazoom

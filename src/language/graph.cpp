#include "language/graph.h"

namespace tetrazoom {
namespace {

bool isShort(Complex z) {
  const auto fits = [](double x) { return std::abs(x) < 0x1p16 && x * 0x1p8 == std::round(x * 0x1p8); };
  return fits(z.real()) && fits(z.imag());
}

bool isExact(const BigComplex& value) {
  return isShort(value.narrow()) && BigComplex(value.narrow()) == value;
}

/// It has one value for a whole orbit.
bool isSteady(Term term) { return !term.uses(kOfOrbit | setOf(kReferenceZ)); }

/// The steadier operand goes first.
auto rankOf(Term term) { return std::tuple(!isSteady(term), term.node().inputs != 0, term.id); }

bool givesReal(Op op, Term a, bool areOperandsReal) {
  if (op == Op::Re || op == Op::Im || op == Op::Sign || op == Op::IsZero) return true;
  if (op != Op::Log && op != Op::Sqrt) return areOperandsReal;
  // A modulus is the root of a sum of squares.
  const auto isSquare = [](Term term) {
    return term.op() == Op::Multiply && term.operand(0) == term.operand(1) && term.operand(0).node().isReal;
  };
  return a.op() == Op::Add && isSquare(a.operand(0)) && isSquare(a.operand(1));
}

}  // namespace

Graph::Graph() {
  for (int k = 0; k < kInputCount; ++k) nodes_.push_back({.op = Op::Input, .inputs = setOf(k)});
}

Term Graph::number(const BigComplex& value) {
  for (const int id : numbers_) {
    if (nodes_[id].number == value) return {this, id};
  }
  GraphNode node{.op = Op::Number, .isReal = value.imag().wide().isZero(), .number = value};
  if (isExact(value)) node.exact = value.narrow();
  numbers_.push_back(size());
  nodes_.push_back(std::move(node));
  return {this, size() - 1};
}

std::optional<Term> Graph::folded(Op op, Term a, Term b) {
  const std::optional<BigComplex>& whole = a.node().number;
  if (whole && (op == Op::Re || op == Op::Im)) {
    // One part may be short where the other is not, and a whole exponent makes a product.
    const BigComplex part = op == Op::Re ? whole->real() : whole->imag();
    if (isExact(part)) return number(part);
  }
  const std::optional<Complex> first = a.node().exact;
  const std::optional<Complex> second = b.graph == nullptr ? Complex() : b.node().exact;
  if (!first || !second) return std::nullopt;
  Complex result = kInfinity;
  if (op == Op::Add) result = *first + *second;
  if (op == Op::Subtract) result = *first - *second;
  if (op == Op::Multiply) result = *first * *second;
  if (op == Op::Inverse && *first != 0.0) result = std::conj(*first) / squaredSize(*first);
  if (op == Op::Conj) result = std::conj(*first);
  if (op == Op::Floor) result = std::floor(first->real());
  return isShort(result) ? std::optional(number(result)) : std::nullopt;
}

std::optional<Term> Graph::simplifiedProduct(Term a, Term b) {
  if (a.is(0) || b.is(1)) return a;
  if (b.is(0) || a.is(1)) return b;
  if (a == b && a.op() == Op::Sqrt && a.node().isReal) return a.operand(0);
  // Steady factors go together, so that their product is taken once.
  if (isSteady(a) && b.op() == Op::Multiply && isSteady(b.operand(0)) && !isSteady(b))
    return (a * b.operand(0)) * b.operand(1);
  return std::nullopt;
}

std::optional<Term> Graph::simplified(Op op, Term a, Term b, Term c) {
  switch (op) {
    case Op::Add:
      if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
      return a == b ? std::optional(2.0 * a) : std::nullopt;
    case Op::Subtract:
      if (a == b) return number(0);
      return b.is(0) ? std::optional(a) : std::nullopt;
    case Op::Multiply:
      return simplifiedProduct(a, b);
    case Op::Log:
      return a.op() == Op::Exp && a.operand(0).is(1) ? std::optional(a.operand(0)) : std::nullopt;
    case Op::Conj:
    case Op::Re:
      return a.node().isReal ? std::optional(a) : std::nullopt;
    case Op::Im:
      return a.node().isReal ? std::optional(number(0)) : std::nullopt;
    case Op::IfNegative:
      if (const std::optional<BigComplex>& known = a.node().number)
        return known->wide().mantissa().real() < 0 ? b : c;
      [[fallthrough]];
    case Op::IfSmall:
      return b == c ? std::optional(b) : std::nullopt;
    case Op::Surer:
      return a == b ? std::optional(a) : std::nullopt;
    default:
      return std::nullopt;
  }
}

Term Graph::make(Op op, Term a, Term b, Term c) {
  if ((op == Op::Add || op == Op::Multiply) && rankOf(b) < rankOf(a)) std::swap(a, b);
  if (op != Op::Pi) {
    if (const std::optional<Term> term = folded(op, a, b)) return *term;
    if (const std::optional<Term> term = simplified(op, a, b, c)) return *term;
  }
  GraphNode node{.op = op, .operands = {a.id, b.id, c.id}};
  const auto [known, isNew] = known_.try_emplace({op, node.operands}, size());
  if (!isNew) return {this, known->second};

  bool areOperandsReal = true;
  for (const int id : node.operands) {
    if (id < 0) continue;
    node.inputs |= nodes_[id].inputs;
    node.isHolomorphic = node.isHolomorphic && nodes_[id].isHolomorphic;
    node.hasJumps = node.hasJumps || nodes_[id].hasJumps;
    areOperandsReal = areOperandsReal && nodes_[id].isReal;
  }
  node.isReal = givesReal(op, a, areOperandsReal);
  if (op >= Op::Conj && op <= Op::Sign && node.inputs != 0) node.isHolomorphic = false;
  if (op == Op::Floor || op == Op::IfNegative) {
    node.hasJumps = node.hasJumps || a.node().inputs != 0;
    node.isHolomorphic = op == Op::Floor || (b.node().isHolomorphic && c.node().isHolomorphic);
  }
  nodes_.push_back(std::move(node));
  return {this, size() - 1};
}

std::vector<int> Graph::partsOf(const std::vector<Term>& terms) const {
  std::vector<bool> isPart(nodes_.size());
  for (const Term term : terms) isPart[term.id] = true;
  std::vector<int> parts;
  for (int id = size(); id-- > 0;) {
    if (!isPart[id]) continue;
    parts.push_back(id);
    for (const int operand : nodes_[id].operands) {
      if (operand >= 0) isPart[operand] = true;
    }
  }
  std::ranges::reverse(parts);
  return parts;
}

Term raised(Term base, Term exponent) {
  const std::optional<Complex> exact = exponent.node().exact;
  if (exponent.is(0.5)) return apply(Op::Sqrt, base);
  if (!exact || exact->imag() != 0 || exact->real() != std::round(exact->real()))
    return apply(Op::Exp, exponent * apply(Op::Log, base));
  const auto count = static_cast<unsigned>(std::abs(exact->real()));
  Term product = base.graph->number(1);
  for (unsigned bit = std::bit_floor(count); bit > 0; bit /= 2) {
    product = product * product;
    if ((count & bit) != 0) product = product * base;
  }
  return exact->real() < 0 ? apply(Op::Inverse, product) : product;
}

}  // namespace tetrazoom

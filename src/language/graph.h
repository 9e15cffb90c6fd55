// Expressions as one graph of operations, in which equal terms are one node.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "numeric/big.h"

namespace tetrazoom {

enum class Op : uint8_t {
  Input,
  Number,
  Pi,
  Add,
  Subtract,
  Multiply,
  Inverse,
  Exp,
  Log,
  Sqrt,
  Sinh,
  Cosh,
  Conj,
  Re,
  Im,
  Sign,        ///< Of the real part; 1 at 0.
  Floor,       ///< Of a real operand.
  IfNegative,  ///< The second operand if the first, which is real, is below 0, and else the third.
  // Only in the terms of offsets:
  Expm1,
  Log1p,    ///< For a small operand.
  IsZero,   ///< 1 or 0.
  IfSmall,  ///< The second operand if the first is below kSmallOperand in size, and else the third.
  Surer,    ///< Of two ways to one value, that with the lesser rounding error.
  // Only in Program::fusedStep():
  MultiplyAdd,
};
inline constexpr double kSmallOperand = 0.3;

/// What a term can depend on. Each is also the index of its node, and its slot in any program.
enum Input : uint8_t {
  kZ,
  kPoint,  ///< The pixel: c on the parameter plane, and z₀ on the dynamic one.
  kRateX,  ///< The change of z in one step of the patch to the right.
  kRateY,
  kProbe,    ///< A small change of z, which shows how far a step spreads orbits.
  kSpacing,  ///< One step of the patch to the right.
  kSpacingUp,
  kMemory,  ///< The value that a step hands on to the next beside z, such as zprev. Its rates and probe
            ///< follow.
  kMemoryRateX,
  kMemoryRateY,
  kMemoryProbe,
  kReferenceZ,
  kAnchor,  ///< The reference's point.
  kOffset,  ///< z less the reference's.
  kDeltaC,  ///< The point less the anchor.
  kInputCount
};
using InputSet = uint16_t;
template <class... Inputs>
constexpr InputSet setOf(Inputs... inputs) {
  return ((1U << inputs) | ...);
}

/// Those that change from step to step of an orbit, but not of its reference.
inline constexpr InputSet kOfOrbit =
    setOf(kZ, kRateX, kRateY, kProbe, kOffset, kMemory, kMemoryRateX, kMemoryRateY, kMemoryProbe);

struct GraphNode {
  Op op;
  /// Earlier nodes, or −1.
  std::array<int, 3> operands = {-1, -1, -1};
  InputSet inputs = 0;
  bool isReal = false;
  /// Between its jumps, it has no conj, re, im or abs of anything that varies.
  bool isHolomorphic = true;
  /// It has a floor or a condition that varies.
  bool hasJumps = false;
  std::optional<BigComplex> number;
  /// Of a number so short that doubles add and multiply it exactly.
  std::optional<Complex> exact;
};

class Graph;

/// A node of a graph, which must outlive it.
struct Term {
  [[nodiscard]] const GraphNode& node() const;
  [[nodiscard]] Op op() const { return node().op; }
  [[nodiscard]] Term operand(size_t k) const { return {graph, node().operands[k]}; }
  [[nodiscard]] bool uses(InputSet inputs) const { return (node().inputs & inputs) != 0; }
  [[nodiscard]] bool is(Complex number) const { return node().exact == number; }
  [[nodiscard]] bool isExponential() const { return op() == Op::Exp || op() == Op::Sinh || op() == Op::Cosh; }
  friend bool operator==(const Term&, const Term&) = default;

  Graph* graph = nullptr;
  int id = -1;
};

class Graph {
 public:
  Graph();
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  [[nodiscard]] Term input(Input which) { return {this, which}; }
  Term number(const BigComplex& value);
  Term number(Complex value) { return number(BigComplex(value)); }
  /// Simplified wherever that changes no value.
  Term make(Op op, Term a = {}, Term b = {}, Term c = {});

  [[nodiscard]] const GraphNode& operator[](int id) const { return nodes_[id]; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  /// The nodes that `terms` are made of, each after its operands.
  [[nodiscard]] std::vector<int> partsOf(const std::vector<Term>& terms) const;

 private:
  std::optional<Term> folded(Op op, Term a, Term b);
  std::optional<Term> simplifiedProduct(Term a, Term b);
  std::optional<Term> simplified(Op op, Term a, Term b, Term c);

  /// References to nodes stay valid while it grows.
  std::deque<GraphNode> nodes_;
  std::map<std::pair<Op, std::array<int, 3>>, int> known_;
  std::vector<int> numbers_;
};

inline const GraphNode& Term::node() const { return (*graph)[id]; }

inline Term apply(Op op, Term a, Term b = {}, Term c = {}) { return a.graph->make(op, a, b, c); }
inline Term operator+(Term a, Term b) { return apply(Op::Add, a, b); }
inline Term operator-(Term a, Term b) { return apply(Op::Subtract, a, b); }
inline Term operator*(Term a, Term b) { return apply(Op::Multiply, a, b); }
inline Term operator*(Complex factor, Term a) { return a.graph->number(factor) * a; }
inline Term operator/(Term a, Term b) { return a * apply(Op::Inverse, b); }
/// A product for a whole exponent, and else exp(exponent·Log base).
Term raised(Term base, Term exponent);

}  // namespace tetrazoom

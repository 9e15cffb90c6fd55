// Terms as a list of instructions on numbered slots, sorted by how often each must run.
#pragma once

#include <span>

#include "language/graph.h"

namespace tetrazoom {

enum class Stage : uint8_t {
  Shared,  ///< Once: constants, and what depends on the anchor alone.
  Row,     ///< For each step of a reference.
  Point,   ///< For each orbit, such as Log c.
  Step,
};

struct Instruction {
  Op op;
  /// Its rounding error is needed.
  bool isTracked;
  /// Op::Sinh stands for Op::Cosh too, whose target is `b`.
  int target, a, b, c;
  /// A product of so many factors that a mantissa should be brought back into range.
  bool isLongProduct = false;
};

/// A value that a later stage takes from an earlier one.
struct Handover {
  int slot;
  /// A double holds it without rounding.
  bool isExact;
  bool isTracked;
};

class Program {
 public:
  struct Outputs {
    /// With and without their rounding error.
    std::vector<Term> tracked, untracked;
    /// Needed only where a reference is computed.
    std::vector<Term> ofReference;
    /// Untracked, and needed in only a few steps.
    std::vector<Term> rare;
    /// Untracked, and needed only in an orbit's last step.
    std::vector<Term> last;
  };

  Program() = default;
  Program(const Graph& graph, const Outputs& outputs);

  [[nodiscard]] std::span<const Instruction> code(Stage stage) const {
    return code_[static_cast<size_t>(stage)];
  }
  /// Stage::Step but for what only Outputs::last need, where a product that only one sum reads is part of
  /// that sum.
  [[nodiscard]] std::span<const Instruction> fusedStep() const {
    return std::span(fusedStep_).first(ordinaryCount_);
  }
  /// Its two parts. The second has what only Outputs::rare need.
  [[nodiscard]] std::span<const Instruction> usualStep() const { return fusedStep().first(usualCount_); }
  [[nodiscard]] std::span<const Instruction> rareStep() const { return fusedStep().subspan(usualCount_); }
  /// All that follows usualStep().
  [[nodiscard]] std::span<const Instruction> lastStep() const {
    return std::span(fusedStep_).subspan(usualCount_);
  }
  /// What the stages for each orbit read of this one, with the outputs.
  [[nodiscard]] std::span<const Handover> handovers(Stage stage) const {
    return handovers_[static_cast<size_t>(stage)];
  }
  /// Op::Number's `a` is an index into these.
  [[nodiscard]] const std::vector<BigComplex>& numbers() const { return numbers_; }
  [[nodiscard]] int slots() const { return slots_; }
  /// Of an output or any part of one.
  [[nodiscard]] int slotOf(Term term) const;

 private:
  void add(const Graph& graph, int id, bool isTracked);
  void fuse(const std::vector<Term>& outputs);
  /// Returns how many instructions they need.
  size_t putFirst(const std::vector<Term>& outputs);

  std::array<std::vector<Instruction>, 4> code_;
  std::vector<Instruction> fusedStep_;
  size_t usualCount_ = 0, ordinaryCount_ = 0;
  std::array<std::vector<Handover>, 4> handovers_;
  std::vector<BigComplex> numbers_;
  std::vector<int> slotOfNode_;
  /// By node: its factors since the last long product.
  std::vector<int> factors_;
  int slots_ = kInputCount;
};

}  // namespace tetrazoom

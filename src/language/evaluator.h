// Runs a program on single numbers: Wide or BigComplex.
//
// Every operation has a finite result. 1/0 and whatever overflows are beyond any bailout, Log 0 is
// kLogOfZero, and 0 times anything is 0.
#pragma once

#include "language/program.h"

namespace tetrazoom {

inline constexpr double kLogOfZero = -1e200;
/// exp, sinh and cosh take a real part beyond ± this for this.
inline constexpr double kWidestPower = 1e15;
/// The size of 1/0, and the limit of any product, as a power of 2.
inline constexpr int64_t kHighestTwos = int64_t{1} << 53;

template <class Number>
class Evaluator {
 public:
  /// The program must outlive it. Constants get `bits`, and inputs should have as many.
  Evaluator(const Program& program, int bits) : program_(&program), bits_(bits), slots_(program.slots()) {}

  /// The result for slot `zeroed`, if there is one, is taken to be 0.
  void run(Stage stage, int zeroed = -1);
  Number& operator[](int slot) { return slots_[slot]; }
  const Number& operator[](int slot) const { return slots_[slot]; }
  const Number& operator[](Term term) const { return slots_[program_->slotOf(term)]; }
  /// The same slots, rounded.
  [[nodiscard]] Evaluator<Wide> roughly() const;

 private:
  [[nodiscard]] Number resultOf(const Instruction& instruction) const;

  const Program* program_;
  int bits_;
  std::vector<Number> slots_;
};

/// An evaluator that has run the shared stage.
Evaluator<BigComplex> withConstants(const Program& program, int bits,
                                    const BigComplex& anchor = BigComplex());

}  // namespace tetrazoom

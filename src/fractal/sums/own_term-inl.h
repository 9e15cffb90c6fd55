// The user's own formula of the orbit.
#if defined(TETRAZOOM_OWN_TERM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_OWN_TERM_INL_H
#undef TETRAZOOM_OWN_TERM_INL_H
#else
#define TETRAZOOM_OWN_TERM_INL_H
#endif

#include "fractal/sums/term-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

struct OwnTerm {
  static constexpr bool kNeedsPoint = true;

  static void terms(const StepColumns& columns, const Sum& sum, float* results) {
    std::array<ComplexColumn, 3> variables{};
    std::ranges::transform(sum.formula->variables(), variables.begin(), [&](const std::string& name) {
      return name == "z" ? columns.z : (name == "w" ? columns.w : columns.c);
    });
    sum.formula->evaluate({variables.data(), sum.formula->variables().size()}, columns.count, results);
    // A formula that overflows gives 0, which must not pass for its least.
    if (sum.kind->gathers == SumKind::Gathers::Least)
      std::replace(results, results + columns.count, 0.0F, 1e3F);
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

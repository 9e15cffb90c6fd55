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
    // A step at which it overflows adds nothing, and is not the least.
    const float none = sum.kind->gathers == SumKind::Gathers::Least ? 1e3F : 0;
    for (float& result : std::span(results, columns.count)) result = std::isnan(result) ? none : result;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

// Short names for vectors of floats and of 32-bit words, as the colour stages use them.
#if defined(TETRAZOOM_FLOATS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_FLOATS_INL_H
#undef TETRAZOOM_FLOATS_INL_H
#else
#define TETRAZOOM_FLOATS_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::ScalableTag<float>;
using Words = hn::RebindToUnsigned<Floats>;
using Float = hn::Vec<Floats>;
constexpr size_t kLanes = hn::MaxLanes(Floats());
using Word = hn::Vec<Words>;

/// The fewest numbers that fill whole vectors, and are worth a pointer.
inline constexpr size_t kStripWidth = HWY_MAX(hn::MaxLanes(Floats()), 8);

HWY_INLINE Float all(float x) { return hn::Set(Floats(), x); }
/// Clamped to [0, 1].
HWY_INLINE Float unit(Float x) { return hn::Min(hn::Max(x, all(0)), all(1)); }
/// The nearest whole number, for |x| < 2²². Highway's own conversion spends four more operations on the rest.
HWY_INLINE Word wordOf(Float x) {
  const Float rounder = all(0x1.8p23F);
  return hn::BitCast(Words(), x + rounder) - hn::BitCast(Words(), rounder);
}
HWY_INLINE Float floatOf(Word x) {
  return hn::ConvertTo(Floats(), hn::BitCast(hn::RebindToSigned<Floats>(), x));
}

/// log₂ x to within 2e-4, and continuous, for a normal x > 0.
HWY_INLINE Float roughLog2(Float x) {
  const Word bits = hn::BitCast(Words(), x);
  const Float u = floatOf(bits & hn::Set(Words(), 0x7fffff)) * all(0x1p-23F);
  Float sum = all(-0.0821306F);
  for (const float term : {0.3211886F, -0.6777838F, 1.4387258F}) sum = hn::MulAdd(sum, u, all(term));
  return hn::MulAdd(sum, u, floatOf(hn::ShiftRight<23>(bits)) - all(127));
}

/// Single numbers of a stored vector are then loaded, which is faster than taking them from its register.
HWY_INLINE void keepInMemory(const void* stored) { asm volatile("" : : "r"(stored) : "memory"); }

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

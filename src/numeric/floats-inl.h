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
using Word = hn::Vec<Words>;

HWY_INLINE Float all(float x) { return hn::Set(Floats(), x); }
/// Clamped to [0, 1].
HWY_INLINE Float unit(Float x) { return hn::Min(hn::Max(x, all(0)), all(1)); }
HWY_INLINE Word wordOf(Float x) { return hn::BitCast(Words(), hn::NearestInt(x)); }
HWY_INLINE Float floatOf(Word x) {
  return hn::ConvertTo(Floats(), hn::BitCast(hn::RebindToSigned<Floats>(), x));
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

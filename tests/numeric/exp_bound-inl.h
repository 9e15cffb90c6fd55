// The vector exp, on plain arrays, for lanes of either precision.
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {
namespace {

/// `count` is a multiple of every target's pack.
inline void vectorExp(Real* real, Real* imaginary, size_t count) {
  for (size_t i = 0; i < count; i += kPackLanes) {
    const ComplexPack result = exp(ComplexPack(load(real + i), load(imaginary + i)));
    store(result.re, real + i);
    store(result.im, imaginary + i);
  }
}

}  // namespace
}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/float_exp_test.cpp"
#include <hwy/foreach_target.h>

#include "numeric/exp_bound-inl.h"

#if HWY_ONCE
#include "numeric/exp_bound.h"

namespace tetrazoom {
namespace {

HWY_EXPORT(vectorExp);

TEST(VectorExp, FloatsMeetTheirBound) {
  expectExpWithin<float>(0x1p-19, 0x1p-23, 34, 1e6, [](auto... arguments) {
    HWY_DYNAMIC_DISPATCH(vectorExp)(arguments...);
  });
}

}  // namespace
}  // namespace tetrazoom
#endif

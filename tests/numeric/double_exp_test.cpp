#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "numeric/double_exp_test.cpp"
#include <hwy/foreach_target.h>

#include "numeric/exp_bound-inl.h"

#if HWY_ONCE
#include "numeric/exp_bound.h"

namespace tetrazoom {
namespace {

HWY_EXPORT(vectorExp);

TEST(VectorExp, DoublesMeetTheirBound) {
  expectExpWithin<double>(0x1p-50, 0x1p-52, 300, 1e14, [](auto... arguments) {
    HWY_DYNAMIC_DISPATCH(vectorExp)(arguments...);
  });
}

}  // namespace
}  // namespace tetrazoom
#endif

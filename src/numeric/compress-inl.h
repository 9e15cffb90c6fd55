// Moves the lanes in a mask to the front of a vector.
#if defined(TETRAZOOM_COMPRESS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_COMPRESS_INL_H
#undef TETRAZOOM_COMPRESS_INL_H
#else
#define TETRAZOOM_COMPRESS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// For each mask as bits, the lanes that it holds.
template <class Index, size_t kLanes>
inline constexpr auto kCompressOrders = [] {
  std::array<std::array<Index, kLanes>, size_t{1} << kLanes> orders{};
  for (size_t bits = 0; bits < orders.size(); ++bits) {
    size_t count = 0;
    for (size_t lane = 0; lane < kLanes; ++lane) {
      if ((bits >> lane & 1) != 0) orders[bits][count++] = static_cast<Index>(lane);
    }
  }
  return orders;
}();

/// For hn::TableLookupLanes. Below AVX-512, Highway's own Compress builds its table anew in every call.
template <class Tag>
HWY_INLINE auto compressOrder(Tag tag, hn::Mask<Tag> mask) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  const hn::RebindToSigned<Tag> integers;
  return hn::IndicesFromVec(tag, hn::Compress(hn::Iota(integers, 0), hn::RebindMask(integers, mask)));
#else
  uint8_t bits[8] = {};
  hn::StoreMaskBits(tag, mask, bits);
  using Index = hwy::MakeSigned<hn::TFromD<Tag> >;
  return hn::SetTableIndices(tag, kCompressOrders<Index, hn::MaxLanes(Tag())>[bits[0]].data());
#endif
}

/// For each mask as bits and each lane, how many lanes it holds before that one.
template <size_t kLanes>
inline constexpr auto kExpandOrders = [] {
  std::array<std::array<int32_t, kLanes>, size_t{1} << kLanes> orders{};
  for (size_t bits = 0; bits < orders.size(); ++bits) {
    for (size_t lane = 0; lane < kLanes; ++lane)
      orders[bits][lane] = std::popcount(bits & ((1U << lane) - 1));
  }
  return orders;
}();

/// The way back, for up to eight lanes of 32 bits.
template <class Tag>
HWY_INLINE auto expandOrder(Tag tag, uint32_t bits) {
  return hn::SetTableIndices(tag, kExpandOrders<hn::MaxLanes(Tag())>[bits].data());
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

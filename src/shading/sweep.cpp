#include "shading/sweep.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/sweep.cpp"
#include <hwy/foreach_target.h>

#include "numeric/compress-inl.h"
#include "support/assert.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

using RunWords = hn::CappedTag<uint32_t, 8>;
using RunFloats = hn::Rebind<float, RunWords>;
constexpr size_t kRunLanes = hn::MaxLanes(RunWords());

/// The lanes whose bits are set take the words at `from`, in order.
class Expansion {
 public:
  HWY_INLINE explicit Expansion(uint32_t lanes)
      : bits_(lanes & ((1U << kRunLanes) - 1)), order_(expandOrder(RunWords(), bits_)) {}

  HWY_INLINE hn::Vec<RunWords> operator()(const uint32_t* from) const {
    return hn::TableLookupLanes(hn::LoadU(RunWords(), from), order_);
  }
  [[nodiscard]] HWY_INLINE hn::Mask<RunWords> mask() const {
    HWY_ALIGN static constexpr uint32_t kBits[] = {1, 2, 4, 8, 16, 32, 64, 128};
    return hn::TestBit(hn::Set(RunWords(), bits_), hn::Load(RunWords(), kBits));
  }
  [[nodiscard]] HWY_INLINE size_t count() const { return hwy::PopCount(bits_); }

 private:
  uint32_t bits_;
  decltype(expandOrder(RunWords(), 0)) order_;
};

void selectSamples(std::span<const Sweep::Slab> shown, const uint32_t* words, float logBailout, Planes planes,
                   size_t facetPlanes, uint32_t* heights, uint32_t* shapes) {
  constexpr size_t kAhead = 12;
  const auto endless = hn::BitCast(RunWords(), hn::Inf(RunFloats()));
  for (size_t k = 0; k < shown.size(); ++k) {
    const uint32_t* coming = words + shown[std::min(k + kAhead, shown.size() - 1)].start;
    for (size_t line = 0; line < 4; ++line) __builtin_prefetch(coming + 16 * line);
    const Sweep::Slab slab = shown[k];
    const size_t shaded = hwy::PopCount(slab.present);
    const uint32_t* height = words + slab.start;
    const uint32_t* texel = height + hwy::PopCount(slab.finite);
#pragma GCC unroll 2
    for (size_t i = 0; i < Sweep::kRun; i += kRunLanes) {
      const Expansion present(slab.present >> i);
      const Expansion finite(slab.finite >> i);
      const auto levels = hn::IfThenElse(finite.mask(), finite(height), endless);
      const auto isBeyond = hn::Set(RunFloats(), logBailout) <= hn::BitCast(RunFloats(), levels);
      const auto counts = hn::And(present.mask(), hn::RebindMask(RunWords(), isBeyond));
      const size_t point = slab.run * Sweep::kRun + i;
      const auto put = [&](hn::Vec<RunWords> word, uint32_t* to) HWY_ATTR {
        hn::StoreU(hn::IfThenElse(counts, word, hn::LoadU(RunWords(), to + point)), RunWords(), to + point);
      };
      put(levels, heights);
      put(present(texel), planes.texels);
      put(present(texel + shaded), shapes);
      for (size_t plane = 0; plane < facetPlanes; ++plane)
        put(present(texel + (2 + plane) * shaded), planes.facets + plane * planes.pitch);
      height += finite.count();
      texel += present.count();
    }
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(selectSamples);

constexpr uint32_t kHidden = UINT32_MAX;

/// For each sample, how many of its point's show before it within `range`; or kHidden.
std::vector<uint32_t> ranksOf(const ShadedSamples& shaded, Sweep::Range range,
                              std::vector<uint32_t>& counts) {
  // A point's samples come in order, with rising heights, except after an escape at z₀.
  std::vector<uint32_t> ranks(shaded.count);
  std::vector<float> highest(counts.size(), -HUGE_VALF);
  for (size_t i = 0; i < shaded.count; ++i) {
    const size_t point = shaded.point[i];
    const bool rises = shaded.height[i] > highest[point];
    const bool shows = rises && shaded.height[i] >= range.low && highest[point] < range.high;
    ranks[i] = shows ? counts[point]++ : kHidden;
    if (rises) highest[point] = shaded.height[i];
  }
  return ranks;
}

/// Outside a SIMD target, std::popcount is a call.
size_t countOf(unsigned lanes) {
  constexpr uint64_t kOfNibble = 0x4332322132212110;
  size_t count = 0;
  for (unsigned shift = 0; shift < Sweep::kRun; shift += 4)
    count += kOfNibble >> 4 * (lanes >> shift & 15) & 15;
  return count;
}

uint32_t sixteenBits(float part) {
  return static_cast<uint32_t>(std::lrintf(65535 * (part < 1 ? std::max(part, 0.0F) : 1)));
}

}  // namespace

Sweep::Sweep(const ShadedSamples& shaded, size_t points, double logTop, Range range)
    : points_(points), top_(static_cast<float>(logTop)), facetPlanes_(shaded.facetPlanes()) {
  std::vector<uint32_t> counts(points);
  const std::vector<uint32_t> ranks = ranksOf(shaded, range, counts);

  // Each run's last slab has its first samples.
  std::vector<size_t> lastSlabs(points / kRun);
  for (size_t run = 0; run < lastSlabs.size(); ++run) {
    const uint32_t depth = std::max(*std::max_element(&counts[run * kRun], &counts[run * kRun] + kRun), 1U);
    slabs_.insert(slabs_.end(), depth, {.low = HUGE_VALF, .run = static_cast<uint8_t>(run)});
    slabs_.back().low = -HUGE_VALF;
    lastSlabs[run] = slabs_.size() - 1;
  }
  slabs_.shrink_to_fit();
  for (size_t i = 0; i < shaded.count; ++i) {
    if (ranks[i] == kHidden) continue;
    const size_t point = shaded.point[i];
    const float height = shaded.height[i];
    Slab* const slab = &slabs_[lastSlabs[point / kRun] - ranks[i]];
    slab->present |= 1 << point % kRun;
    slab->finite |= (height < HUGE_VALF ? 1 : 0) << point % kRun;
    slab->high = std::max(slab->high, height);
    if (ranks[i] + 1 < counts[point]) slab[-1].low = std::min(slab[-1].low, height);
  }

  size_t size = 0;
  for (Slab& slab : slabs_) {
    slab.start = size;
    size += countOf(slab.finite) + countOf(slab.present) * (2 + facetPlanes_);
  }
  TETRAZOOM_ASSERT(size < 1 << 24 && lastSlabs.size() <= 1 << 8);
  // A vector may be read from any word on.
  words_.resize(size + 8);
  for (size_t i = 0; i < shaded.count; ++i) {
    if (ranks[i] == kHidden) continue;
    const Slab& slab = slabs_[lastSlabs[shaded.point[i] / kRun] - ranks[i]];
    const unsigned before = (1U << shaded.point[i] % kRun) - 1;
    const float height = shaded.height[i];
    if (height < HUGE_VALF)
      words_[slab.start + countOf(slab.finite & before)] = std::bit_cast<uint32_t>(height);
    uint32_t* const word = &words_[slab.start + countOf(slab.finite) + countOf(slab.present & before)];
    const size_t count = countOf(slab.present);
    word[0] = shaded.texel[i];
    word[count] = sixteenBits(height * shaded.inverseSize[i]) << 16 |
                  sixteenBits(std::sqrt(std::max(shaded.previous[i], 0.0F) / top_));
    for (size_t plane = 0; plane < facetPlanes_; ++plane)
      word[(2 + plane) * count] = shaded.facet[plane * shaded.point.size() + i];
  }
}

void Sweep::select(float logBailout, Planes planes, uint32_t* heights, uint32_t* shapes) const {
  thread_local std::vector<Slab> storage;
  storage.resize(std::max(storage.size(), slabs_.size()));
  Slab* const shown = storage.data();
  size_t count = 0;
  for (const Slab& slab : slabs_) {
    shown[count] = slab;
    count += static_cast<size_t>(slab.low < logBailout) & static_cast<size_t>(logBailout <= slab.high);
  }
  HWY_DYNAMIC_DISPATCH(selectSamples)
  ({shown, count}, words_.data(), logBailout, planes, facetPlanes_, heights, shapes);
}

}  // namespace tetrazoom
#endif

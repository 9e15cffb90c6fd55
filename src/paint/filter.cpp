#include "paint/filter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/filter.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// One pixel, or a part of one where the target has no vectors.
using Channels = hn::CappedTag<float, 4>;

/// Adds up the pixels that lie side by side in a vector.
template <class D>
HWY_INLINE hn::Vec<Channels> folded(D d, hn::Vec<D> v) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (hn::MaxLanes(D()) > 4) {
    const hn::Half<D> half;
    return folded(half, hn::LowerHalf(half, v) + hn::UpperHalf(half, v));
  } else
#endif
  {
    (void)d;
    return v;
  }
}

/// Aligned, finite, and kept from call to call.
float* scratchFloats(size_t count) {
  thread_local std::vector<float> storage;
  storage.resize(std::max(storage.size(), count + 16));
  return storage.data() + -reinterpret_cast<uintptr_t>(storage.data()) % 64 / sizeof(float);
}

HWY_INLINE int64_t fixed(double x) { return std::llround(x * 0x1p32); }
HWY_INLINE size_t phaseOf(int64_t position) {
  return static_cast<uint32_t>(position) >> (32 - Filter::kPhaseBits);
}

HWY_INLINE Float columnSum(const float* top, size_t rowStride, const float* down, size_t taps) {
  Float sum = hn::LoadU(Floats(), top) * all(down[0]);
#pragma GCC unroll 8
  for (size_t j = 1; j < taps; ++j)
    sum = hn::MulAdd(hn::LoadU(Floats(), top + j * rowStride), all(down[j]), sum);
  return sum;
}

/// `columns` gives the column sums at an offset, in floats, from the pixel's first tap.
template <class ColumnsAt>
HWY_INLINE void addAcross(float* pixel, const float* across, size_t taps, const ColumnsAt& columns) {
  for (size_t c = 0; c < 4; c += hn::Lanes(Channels())) {
    Float sum = all(0);
#pragma GCC unroll 4
    for (size_t i = c; i < taps * 4; i += std::max<size_t>(kLanes, 4))
      sum = hn::MulAdd(columns(i), hn::LoadU(Floats(), across + i), sum);
    hn::Store(hn::Load(Channels(), pixel + c) + folded(Floats(), sum), Channels(), pixel + c);
  }
}

/// With no rotation, a row of pixels shares its sums down the columns, and a column its weights.
template <int kTaps>
void filterUpright(const Filter& filter, const Filter::Job& job) {
  constexpr int kRows = 4;
  const size_t taps = kTaps > 0 ? kTaps : filter.taps();
  const size_t acrossStride = static_cast<size_t>(filter.paddedTaps()) * 4, rowStride = job.stride * 4;
  const int64_t step = fixed(job.step.real()), u0 = fixed(job.origin.real() - filter.lead());
  // From a whole cache line.
  const auto first = static_cast<size_t>(u0 >> 34) * 16;
  const size_t end = static_cast<size_t>(((u0 + (job.width - 1) * step) >> 32) * 4) + acrossStride;
  const size_t sumsStride = rowStride + 32;
  float* const sums = scratchFloats(kRows * sumsStride);
  const float* const acrossWeights = &filter.across()->r;
  const size_t pixelStride = job.pixelStride * 4;
  const int width = job.width;
  int64_t v = fixed(job.origin.imag() - filter.lead());
  for (int y = 0; y < job.height; y += kRows) {
    for (int k = 0; k < std::min(kRows, job.height - y); ++k, v += step) {
      const float* row = &job.samples->r + (v >> 32) * rowStride;
      // A copy cannot alias the sums.
      std::array<float, kTaps> copy{};
      const float* down = filter.down() + phaseOf(v) * taps;
      std::copy_n(down, kTaps, copy.begin());
      for (size_t i = first; i < end; i += kLanes)
        hn::StoreU(columnSum(row + i, rowStride, kTaps > 0 ? copy.data() : down, taps), Floats(),
                   sums + k * sumsStride + i);
    }
    float* pixel = &job.pixels[y * job.pixelStride].r;
    int64_t u = u0;
    for (int x = 0; x < width; ++x, u += step, pixel += 4) {
      const float* across = acrossWeights + phaseOf(u) * acrossStride;
      const float* column = sums + (u >> 32) * 4;
#pragma GCC unroll 4
      for (int k = 0; k < kRows; ++k) {
        addAcross(pixel + k * pixelStride, across, taps,
                  [&](size_t i) HWY_ATTR { return hn::LoadU(Floats(), column + k * sumsStride + i); });
      }
    }
  }
}

/// kTaps is the filter's size where that is worth unrolling, and 0 for any size.
template <int kTaps>
void filterPixels(const Filter& filter, const Filter::Job& job) {
  if (job.fan == nullptr && job.shear == 0.0 && job.step.imag() == 0 && job.step.real() > 0)
    return filterUpright<kTaps>(filter, job);
  const size_t taps = kTaps > 0 ? kTaps : filter.taps();
  const size_t acrossStride = static_cast<size_t>(filter.paddedTaps()) * 4;
  const size_t rowStride = job.stride * 4;
  const float* const samples = &job.samples->r;
  const float* const acrossWeights = &filter.across()->r;
  const float* const downWeights = filter.down();
  int64_t du = fixed(job.step.real()), dv = fixed(job.step.imag());
  const int64_t downU = fixed(job.shear.real()) - dv, downV = fixed(job.shear.imag()) + du;
  const int64_t u0 = fixed(job.origin.real() - filter.lead()), v0 = fixed(job.origin.imag() - filter.lead());
  const int width = job.width;
  for (int y = 0; y < job.height; ++y) {
    float* pixel = &job.pixels[y * job.pixelStride].r;
    int64_t u = u0 + y * downU, v = v0 + y * downV;
    if (job.fan != nullptr) {
      const Complex first = job.fan->starts[y] - job.corner,
                    start = job.step * first + job.shear * first.imag(),
                    step = job.step * job.fan->spacings[y];
      u = u0 + fixed(start.real());
      v = v0 + fixed(start.imag());
      du = fixed(step.real());
      dv = fixed(step.imag());
    }
    for (int x = 0; x < width; ++x, u += du, v += dv, pixel += 4) {
      const float* corner = samples + (v >> 32) * rowStride + (u >> 32) * 4;
      const float* down = downWeights + phaseOf(v) * taps;
      addAcross(pixel, acrossWeights + phaseOf(u) * acrossStride, taps,
                [&](size_t i) HWY_ATTR { return columnSum(corner + i, rowStride, down, taps); });
    }
  }
}

void applyFilter(const Filter& filter, const Filter::Job& job) {
  switch (filter.taps()) {
    case 3:
      return filterPixels<3>(filter, job);
    case 4:
      return filterPixels<4>(filter, job);
    case 5:
      return filterPixels<5>(filter, job);
    case 6:
      return filterPixels<6>(filter, job);
    case 7:
      return filterPixels<7>(filter, job);
    case 8:
      return filterPixels<8>(filter, job);
    default:
      return filterPixels<0>(filter, job);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(applyFilter);

/// In pixels. The bell has about the spread of a tent of radius 1, but is nearly the same at every angle.
constexpr double kRadius = 1.3;
double bell(double pixels) {
  return std::pow(std::max(1 - pixels * pixels / (kRadius * kRadius), 0.0), 2.75);
}

}  // namespace

// The bell's outer 8% carries a thousandth of its weight, and is not worth a tap.
Filter::Filter(double density, double weight)
    : taps_(density <= 1 ? 1 : static_cast<int>(std::ceil(1.84 * kRadius * density))) {
  constexpr int kPhases = 1 << kPhaseBits;
  std::vector<double> row(taps_);
  for (int phase = 0; phase < kPhases; ++phase) {
    for (int tap = 0; tap < taps_; ++tap)
      row[tap] = bell((tap - lead() - (phase + 0.5) / kPhases) / std::max(density, 1.0));
    const double total = std::accumulate(row.begin(), row.end(), 0.0);
    for (int tap = 0; tap < paddedTaps(); ++tap) {
      const auto share = static_cast<float>(tap < taps_ ? row[tap] / total : 0);
      across_.push_back({share, share, share, share});
      if (tap < taps_) down_.push_back(share * static_cast<float>(weight));
    }
  }
}

void Filter::apply(const Job& job) const { HWY_DYNAMIC_DISPATCH(applyFilter)(*this, job); }

}  // namespace tetrazoom
#endif

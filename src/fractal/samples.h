// What goes into one run of the kernel, and what comes out.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "fractal/channel.h"
#include "support/stats.h"

namespace tetrazoom {

/// Arrays that vector code reads or writes are this much longer than their content.
inline constexpr size_t kVectorPadding = 64;

struct Points {
  void resize(size_t size) {
    count = size;
    if (count + kVectorPadding <= x.size()) return;
    x.resize(2 * (count + kVectorPadding));
    y.resize(x.size());
  }
  void add(float px, float py) {
    resize(count + 1);
    x[count - 1] = px;
    y[count - 1] = py;
  }

  std::vector<float> x, y;
  size_t count = 0;
};

/// The values are those of the raw `outcome` channel. Fell and Dust occur only with Detail::Relief, and
/// Glitched, for an orbit that needs better numbers, never leaves the kernel.
enum class Outcome : uint8_t { Undecided = 0, Escaped = 1, Settled = 2, Fell = 3, Dust = 4, Glitched = 5 };

/// Half of a sum: two of its numbers, each at both scales. The first half has the weighted terms and the
/// weights, or for marks their weighted octaves and the weighted terms. The second has the x and y of the
/// terms' slopes on the patch, each over the size of its own detail.
struct alignas(16) SumParts {
  std::array<float, 2> first{}, second{};
};

/// Ends of orbits, with a column for each channel. Those that were not asked
/// for hold anything. Where a point has several samples, the first whose level is beyond the bailout counts.
class Samples {
 public:
  [[nodiscard]] size_t size() const { return size_; }
  /// It then has room for so many sums.
  void clear(size_t sums = 0) {
    sums_.resize(2 * sums);
    for (std::vector<SumParts>& column : sums_) column.resize(columns_[0].size());
    size_ = kernelsRun = 0;
    glitches = preciseSteps = 0;
  }
  /// Adds the work since clear().
  void addTo(Stats& stats, size_t points) const {
    stats.orbits += static_cast<int64_t>(points);
    stats.glitches += glitches;
    stats.kernels |= kernelsRun;
  }
  /// Adds `count` samples with unspecified values, and returns the index of the first.
  size_t grow(size_t count) {
    size_ += count;
    if (size_ + kVectorPadding > columns_[0].size()) {
      forEachColumn([&](auto& column) { column.resize(2 * size_ + kVectorPadding); });
    }
    return size_ - count;
  }
  /// Adds one sample, with 0 in the other columns.
  size_t add(size_t point, Outcome outcome, int64_t steps) {
    const size_t at = grow(1);
    forEachColumn([&](auto& column) { column[at] = {}; });
    (*this)[Channel::Point][at] = static_cast<float>(point);
    (*this)[Channel::Outcome][at] = static_cast<float>(outcome);
    setSteps(at, steps);
    return at;
  }

  /// Removes the samples from `first` on whose index `isUnwanted` accepts, and keeps the order of the rest.
  template <class Test>
  void eraseIf(size_t first, Test isUnwanted) {
    size_t kept = first;
    for (size_t i = first; i < size_; ++i) {
      if (isUnwanted(i)) continue;
      forEachColumn([&](auto& column) { column[kept] = column[i]; });
      ++kept;
    }
    size_ = kept;
  }

  /// The last sample takes its place.
  void eraseAt(size_t index) {
    --size_;
    forEachColumn([&](auto& column) { column[index] = column[size_]; });
  }

  float* operator[](Channel channel) { return columns_[static_cast<int>(channel)].data(); }
  const float* operator[](Channel channel) const { return columns_[static_cast<int>(channel)].data(); }
  /// Columns 2k and 2k + 1 have sum k. The second holds anything unless the sum `hasSlope`.
  SumParts* sums(size_t column) { return sums_[column].data(); }
  [[nodiscard]] const SumParts* sums(size_t column) const { return sums_[column].data(); }
  [[nodiscard]] size_t point(size_t i) const {
    return static_cast<size_t>(static_cast<int>((*this)[Channel::Point][i]));
  }
  [[nodiscard]] Outcome outcome(size_t i) const { return static_cast<Outcome>((*this)[Channel::Outcome][i]); }
  /// Exactly.
  [[nodiscard]] int64_t steps(size_t i) const {
    return static_cast<int64_t>((*this)[Channel::Steps][i]) +
           static_cast<int64_t>((*this)[Channel::StepsRest][i]);
  }
  void setSteps(size_t i, int64_t steps) {
    const auto rounded = static_cast<float>(steps);
    (*this)[Channel::Steps][i] = rounded;
    (*this)[Channel::StepsRest][i] = static_cast<float>(steps - static_cast<int64_t>(rounded));
  }

  /// A bit for each kernel that has run since clear().
  uint32_t kernelsRun = 0;
  /// How often since then an orbit had to be computed again in better numbers.
  int64_t glitches = 0;
  /// The steps in full precision that those have taken.
  int64_t preciseSteps = 0;

 private:
  template <class Visit>
  void forEachColumn(Visit visit) {
    for (std::vector<float>& column : columns_) visit(column);
    for (std::vector<SumParts>& column : sums_) visit(column);
  }

  std::vector<float> columns_[kChannels];
  std::vector<std::vector<SumParts>> sums_;
  size_t size_ = 0;
};

}  // namespace tetrazoom

// Arithmetic on series of evenly spaced numbers.
#pragma once

#include <vector>

namespace tetrazoom {

/// It is 0 beyond its ends.
class TimeSeries {
 public:
  TimeSeries() = default;
  /// Of `valueAt(k)` for each k below `size`.
  template <class ValueAt>
  TimeSeries(int size, ValueAt valueAt) : values_(size) {
    for (int k = 0; k < size; ++k) values_[k] = static_cast<float>(valueAt(k));
  }

  [[nodiscard]] int size() const { return static_cast<int>(values_.size()); }
  double operator[](int k) const { return k >= 0 && k < size() ? values_[k] : 0; }
  /// On the straight line between two of its numbers.
  [[nodiscard]] double at(double place) const;

  [[nodiscard]] double mean() const;
  [[nodiscard]] double rms() const;
  /// The number that this share of all are below.
  [[nodiscard]] double quantile(double share) const;
  /// The sum of the products of numbers that are `lag` apart.
  [[nodiscard]] double autocorrelation(int lag) const;

  /// Each as the mean of those up to `reach` away.
  [[nodiscard]] TimeSeries averaged(int reach) const;
  [[nodiscard]] TimeSeries squared() const;
  /// With an RMS of 1, unless it is all 0.
  [[nodiscard]] TimeSeries normalized() const;

 private:
  std::vector<float> values_;
};

}  // namespace tetrazoom

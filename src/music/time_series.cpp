#include "music/time_series.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tetrazoom {

double TimeSeries::at(double place) const {
  const double before = std::floor(place);
  const auto k = static_cast<int>(before);
  return (*this)[k] + ((*this)[k + 1] - (*this)[k]) * (place - before);
}

double TimeSeries::mean() const {
  return std::accumulate(values_.begin(), values_.end(), 0.0) / std::max(size(), 1);
}

double TimeSeries::rms() const { return std::sqrt(autocorrelation(0) / std::max(size(), 1)); }

double TimeSeries::quantile(double share) const {
  if (values_.empty()) return 0;
  std::vector<float> sorted = values_;
  const auto place = sorted.begin() + std::lround(share * (size() - 1));
  std::ranges::nth_element(sorted, place);
  return *place;
}

double TimeSeries::autocorrelation(int lag) const {
  float sum = 0;
  const int count = size() - lag;
  const float* values = values_.data();
#pragma omp simd reduction(+ : sum)
  for (int k = 0; k < count; ++k) sum += values[k] * values[k + lag];
  return sum;
}

TimeSeries TimeSeries::averaged(int reach) const {
  std::vector<double> sums(values_.size() + 1);
  std::inclusive_scan(values_.begin(), values_.end(), sums.begin() + 1, std::plus(), 0.0);
  return {size(), [&](int k) {
            const int first = std::max(k - reach, 0), end = std::min(k + reach + 1, size());
            return (sums[end] - sums[first]) / (end - first);
          }};
}

TimeSeries TimeSeries::squared() const {
  return {size(), [&](int k) { return values_[k] * values_[k]; }};
}

TimeSeries TimeSeries::normalized() const {
  const double scale = 1 / (rms() + 1e-9);
  return {size(), [&](int k) { return scale * values_[k]; }};
}

}  // namespace tetrazoom

#include "fractal/returns.h"

#include <cassert>

namespace tetrazoom {
namespace {

/// No stretch goes on from a level above this, so that every value in the table fits a float.
constexpr double kHighestTabledLevel = 20;

}  // namespace

/// The singular orbit from where returns join it to one of its values.
struct ReturnTable::Stretch {
  Wide value;
  Series offset = Series::line(1);
  /// ∂(offset)/∂x
  Wide slope = 1;
  Wide kappa;
  /// For each unit of x, the sum of the offsets so far over their linear scales.
  Wide bending;
  Wide mixing;
  int64_t largestKappa = 0;
  int steps = 1;
};

ReturnTable::ReturnTable(const Dynamics& dynamics, std::span<const Wide> orbit, double logBailout,
                         int mostRows, const Cancel& cancel) {
  assert(orbit.size() >= 2 && orbit[0].isZero());
  // The step from a critical point is not linear in the offset, so x is the offset after it.
  size_t place = dynamics.traits.order > 1 ? 1 : 0;
  Stretch stretch{.value = orbit[place], .kappa = place == 0 ? Wide() : dynamics.push(orbit[1])};
  const auto nextRow = [&] {
    addRow(dynamics, stretch);
    stretch.offset = stretch.offset.halved();
    return std::ssize(bounds_) < mostRows;
  };
  if (!nextRow()) return;

  for (; place + 1 < orbit.size(); ++place) {
    if (place % 256 == 0) cancel.check();
    const Wide& next = orbit[place + 1];
    const Wide scale = dynamics.linearScale(stretch.value);
    const double level = dynamics.level(stretch.value);
    const Wide slope = dynamics.slope(stretch.value, next) * stretch.slope;
    if (level > std::min(logBailout, kHighestTabledLevel) || slope.isZero()) break;

    // Rows end here for as long as the step would bend their series, or might hide an escape.
    const Wide widest = scale * std::clamp(5 * (logBailout - level), 0.05, 3.0);
    Series offset;
    for (;;) {
      if (isSmaller(stretch.offset.bound(), widest)) {
        offset = dynamics.advanceSpread(stretch.value, next, stretch.offset, {});
        if (isSmaller(offset.bound(kTerms + 1), offset[1])) break;
      }
      if (!nextRow()) return;
    }

    const Wide share = dynamics.push(next) / slope;
    stretch.bending = stretch.bending + stretch.slope.size() / scale;
    stretch.mixing = stretch.mixing + share.size() * stretch.bending;
    stretch.kappa = stretch.kappa + share;
    stretch.largestKappa = std::max(stretch.largestKappa, stretch.kappa.exponent() + 1);
    stretch.slope = slope;
    stretch.value = next;
    stretch.offset = offset;
    ++stretch.steps;
  }
  // Where the orbit ends near the singular value, smaller offsets need rows of their own scale.
  const int64_t negligible = dynamics.linearScale(stretch.value).exponent() - 64;
  while (nextRow() && stretch.offset[1].exponent() > negligible) {
  }
}

void ReturnTable::addRow(const Dynamics& dynamics, const Stretch& stretch) {
  const int64_t largest =
      std::max(dynamics.linearScale(stretch.value).exponent(), stretch.offset[1].exponent());
  const int64_t twos = std::min<int64_t>(largest, 0);
  double row[kColumns] = {};
  const auto put = [&](int column, Complex number) {
    row[column] = number.real();
    row[column + 1] = number.imag();
  };
  put(kValue, (stretch.value * Wide(1, -twos)).narrow());
  const Series::Terms terms = stretch.offset.over(twos);
  for (int k = 0; k < kTerms; ++k) put(kCoefficients + 2 * k, terms[k + 1]);
  put(kKappa, stretch.kappa.narrow());
  row[kTwos] = static_cast<double>(twos);
  row[kSteps] = stretch.steps;

  doubles_.insert(doubles_.end(), std::begin(row), std::end(row));
  // Subnormal floats are slow.
  for (const double number : row)
    floats_.push_back(std::abs(number) < 1e-30 ? 0 : static_cast<float>(std::clamp(number, -1e30, 1e30)));
  bounds_.push_back({stretch.largestKappa, stretch.mixing.exponent()});
}

int ReturnTable::lastRowFor(const Wide& nudge, double tolerance) const {
  const double octaves = std::log2(tolerance);
  const auto holds = [&](int row) {
    const NudgeBounds& bounds = bounds_[row];
    const auto t = static_cast<double>(nudge.exponent() + bounds.kappa + row);
    const auto mixing = static_cast<double>(nudge.exponent() + bounds.mixing);
    return t <= std::min(octaves / kTerms, -kLeastSpareOctaves) && mixing <= octaves;
  };
  // Row 0 is the joining step alone, and always holds.
  int last = 0;
  for (int stride = static_cast<int>(std::bit_floor(bounds_.size())); stride > 0; stride /= 2) {
    if (last + stride < std::ssize(bounds_) && holds(last + stride)) last += stride;
  }
  return last;
}

int ReturnTable::firstRowSpanning(int steps, int end) const {
  int row = 0;
  while (row < end && doubles_[row * kColumns + kSteps] < steps) ++row;
  return row;
}

}  // namespace tetrazoom

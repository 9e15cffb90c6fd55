#include "fractal/depth/rebase_table.h"

namespace tetrazoom {
namespace {

/// No stretch goes on from a level above this, so that every value in the table fits a float.
constexpr double kHighestTabledLevel = 20;
/// The least keeps t well inside the disc on which a row's series holds. Beyond the most, a rebase would end
/// at so small an offset that a shorter one does better.
constexpr double kLeastSpareOctaves = 2.5, kMostSpareOctaves = 10;

}  // namespace

/// The singular orbit from where rebased orbits join it to one of its values.
struct RebaseTable::Stretch {
  /// Adds η to the present offset, by moving y: G(y′) = G(y) + η. The series is in t = y·2^row.
  void addDeltaC(int row) {
    const Wide unit(1, row);
    const Wide share = Wide(1) / (offset[1] * unit);
    const Wide bend = offset[2] / offset[1] * unit;
    const Wide twist = offset[3] / offset[1] * unit * unit;
    const Wide mixing = bend * share;
    nu = nu - mixing * (kappa + kappa + share);
    mu = mu - mixing * 2;
    kappa = kappa + share;
    muBound = muBound + mixing.size() * 2;
    rest = rest + (share * (bend * bend * 4 - twist * 3)).size();
    bounds = {.kappa = std::max(bounds.kappa, kappa.exponent() + 1),
              .mu = muBound.exponent() + 1,
              .rest = std::max(bounds.rest, rest.exponent() + 1 - row)};
  }

  Wide value;
  Series offset = Series::line(1);
  int64_t steps = 1;
  Wide kappa, mu, nu;
  Wide muBound, rest;
  DeltaCBounds bounds{0, Wide::kZeroExponent, Wide::kZeroExponent};
};

RebaseTable::RebaseTable(const Dynamics& dynamics, const NextValue& nextValue, double logBailout,
                         int mostRows, bool keepsToOneLap, const Cancel& cancel) {
  // The step from a critical point is not linear in the offset, so x is the offset after it.
  const bool isCritical = dynamics.traits.order > 1;
  Stretch stretch{.value = isCritical ? nextValue().value() : Wide()};
  if (isCritical) stretch.addDeltaC(0);
  const auto row = [&] { return static_cast<int>(bounds_.size()); };
  // ln of the derivative by x of a term in t.
  const auto growthOf = [&](const Wide& first) { return first.logSize() + row() * kLn2; };
  // Since the widest spread: the stretch up to the first step that leaves offsets smaller than they began.
  std::optional<Stretch> firstLap;
  const auto nextRow = [&] {
    firstLap.reset();
    addRow(dynamics, stretch);
    stretch.offset = stretch.offset.halved();
    return row() < mostRows;
  };
  if (!nextRow()) return;

  while (const std::optional<Wide> given = nextValue()) {
    if (stretch.steps % 256 == 0) cancel.check();
    const Wide& next = *given;
    const Wide scale = dynamics.linearScale(stretch.value);
    const double level = dynamics.level(stretch.value);
    if (level > std::min(logBailout, kHighestTabledLevel) || dynamics.slope(stretch.value, next).isZero())
      break;

    // Rows end here for as long as the step would bend their series, or might hide an escape.
    const Wide widest = scale * std::clamp(5 * (logBailout - level), 0.05, 3.0);
    Series offset;
    for (;;) {
      if (isSmaller(stretch.offset.bound(), widest)) {
        offset = dynamics.advanceSeries(stretch.value, next, stretch.offset, {});
        if (isSmaller(offset.bound(kTerms + 1), offset[1])) break;
      }
      if (!nextRow()) return;
    }

    if (!firstLap && stretch.steps > 1 && growthOf(offset[1]) < 0) firstLap = stretch;

    // A δc of c is added after a step, and one of Log c before it.
    if (!isCritical) stretch.addDeltaC(row());
    stretch.value = next;
    stretch.offset = offset;
    if (isCritical) stretch.addDeltaC(row());
    ++stretch.steps;
  }
  if (keepsToOneLap && !isCritical && firstLap && growthOf(stretch.offset[1]) < 0) stretch = *firstLap;
  // Where the orbit ends near the singular value, smaller offsets need rows of their own scale.
  const int64_t negligible = dynamics.linearScale(stretch.value).exponent() - 64;
  while (nextRow() && stretch.offset[1].exponent() > negligible) {
  }
}

void RebaseTable::addRow(const Dynamics& dynamics, const Stretch& stretch) {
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
  const int64_t mixingTwos = std::max<int64_t>(stretch.bounds.mu, 0);
  put(kMu, (stretch.mu * Wide(1, -mixingTwos)).narrow());
  put(kNu, (stretch.nu * Wide(1, -mixingTwos)).narrow());
  row[kMixingTwos] = static_cast<double>(mixingTwos);
  row[kTwos] = static_cast<double>(twos);
  row[kSteps] = static_cast<double>(stretch.steps);

  doubles_.insert(doubles_.end(), std::begin(row), std::end(row));
  // Subnormal floats are slow.
  for (const double number : row)
    floats_.push_back(std::abs(number) < 1e-30 ? 0 : static_cast<float>(std::clamp(number, -1e30, 1e30)));
  bounds_.push_back(stretch.bounds);
}

RebaseTable::Reach RebaseTable::reachFor(const Wide& deltaC, double tolerance) const {
  const double octaves = std::log2(tolerance);
  const auto size = static_cast<double>(deltaC.exponent());
  const auto spareFor = [&](int row) {
    return std::max(size + static_cast<double>(bounds_[row].rest) - octaves, kLeastSpareOctaves);
  };
  const auto holds = [&](int row) {
    const double deltaCsT = size + static_cast<double>(bounds_[row].kappa + row);
    return spareFor(row) <= kMostSpareOctaves &&
           2 * (size + static_cast<double>(bounds_[row].mu)) <= octaves &&
           deltaCsT <= std::min(octaves / kTerms, -spareFor(row));
  };
  // Row 0 is the joining step alone, and always holds.
  int last = 0;
  for (int stride = static_cast<int>(std::bit_floor(bounds_.size())); stride > 0; stride /= 2) {
    if (last + stride < std::ssize(bounds_) && holds(last + stride)) last += stride;
  }
  return {last, spareFor(last)};
}

int RebaseTable::firstRowSpanning(int steps, int end) const {
  int row = 0;
  while (row < end && doubles_[row * kColumns + kSteps] < steps) ++row;
  return row;
}

}  // namespace tetrazoom

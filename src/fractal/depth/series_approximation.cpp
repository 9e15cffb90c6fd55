#include "fractal/depth/series_approximation.h"

#include "support/assert.h"

namespace tetrazoom {
namespace {

/// Lanes of doubles can take over orbits that are this far apart, relative to their value.
constexpr double kLeastLaneRate = 0x1p-30;
/// Below this, a centre that has no reference is too rough for its series.
constexpr double kLeastPlainRate = 0x1p-36;
/// Every point starts with the centre's trail, so where the picture shows the trail it must not vary more.
constexpr double kAllowedDrift = 2e-3;
/// An orbit that has spread by e to this power starts its trail afresh before it can settle: where the
/// trail counts from the widest spread, and where it counts from the start.
constexpr double kForgetfulSpreadFromWidest = kLeastSpread, kForgetfulSpread = 15;

class CenterOrbit {
 public:
  CenterOrbit(const Launch& start, const Reference* reference, const Wide& offset)
      : dynamics_(start.dynamics()),
        rule_(*start.rule),
        limits_(start.limits),
        reference_(reference),
        gain_(dynamics_.gain(start.parameter)),
        now_(start),
        offset_(offset),
        fitsLanes_(reference == nullptr),
        result_{start} {
    const Patch& patch = start.patch;
    if (rule_.plane == Plane::Parameter)
      deltaC_ = dynamics_.deltaCSeries(start.point, start.parameter, patch.step * patch.reach);
    deltaCWidth_ = deltaC_.bound().narrow().real();

    if (reference == nullptr) return;
    beside_ = reference->orbit().at(reference->anchorStart());
    // A BLA errs by a part of the whole offset from the anchor, and the errors of several add up.
    const double spacings = (patch.center.size() / patch.step.size()).narrow().real() + patch.reach;
    blaTolerance_ = std::log(std::clamp(start.accuracy().tolerance / spacings / 8, 0x1p-46, 0x1p-16));
    logDeltaC_ = start.largestDeltaC().logSize();
  }

  SeriesApproximation finish() && {
    for (size_t moves = 0; now_.center.steps < now_.patch.iterations && (skip() || step()); ++moves) {
      offerToLanes();
      offerToEscapes();
      if (moves % 1024 == 1023) now_.cancel->check();
    }
    result_.mayBeInside = now_.center.trail.contraction > kCalmGrowth;
    return std::move(result_);
  }

 private:
  /// Takes the longest BLA that holds for the whole patch, if there is one.
  bool skip() {
    if (reference_ == nullptr || !reference_->blas().mayStartAt(beside_.place)) return false;
    Center& center = now_.center;
    const Bla* bla = reference_->blas().longest(beside_.place, now_.patch.iterations - center.steps,
                                                (offset_.size() + now_.series.bound()).logSize(), logDeltaC_,
                                                blaTolerance_);
    if (bla == nullptr) return false;

    offset_ = bla->slope(offset_) + bla->push(center.deltaC);
    now_.series = bla->slope.plain * now_.series + bla->push.plain * deltaC_;
    beside_ = reference_->orbit().at(beside_.place + bla->length);
    center.steps += bla->length;
    TETRAZOOM_DEBUG_ASSERT(center.steps <= now_.patch.iterations);
    center.value = beside_.value + offset_;
    const Reference::BlaEnd& end = reference_->blaEndAt(beside_.place);
    center.previous = end.previousLevel;
    if (hasOwnTrail_) {
      observeStretch(center.trail, bla->length, bla->slope.logSize(), limits_);
    } else {
      center.trail = end.trail;
    }
    rebaseIfDue();
    return true;
  }

  /// Takes one step, unless the orbits part or one of them may end.
  bool step() {
    Center& center = now_.center;
    const Wide bound = now_.series.bound();
    const Wide scale = dynamics_.linearScale(center.value);
    if (!bound.isZero() && !isSmaller(bound, scale)) return false;
    // No step that counts in a sum is shared. The 4 allows for the other points' rates.
    const Summing* summing = now_.patch.summing;
    if (summing != nullptr && 4 * squaredRate() > std::pow(summing->leastFineness(), 2)) return false;
    // How far any point's level is from the centre's.
    const double width = (bound / scale).narrow().real();
    const double level = dynamics_.level(center.value);
    if (now_.observes(center.steps) && !takeIn(level, width, bound.narrow().real())) return false;

    const Wide before = center.value;
    center.previous = level;
    advanceCenter();
    now_.series = dynamics_.advanceSeries(before, center.value, now_.series, deltaC_);
    return isAccurate();
  }

  [[nodiscard]] double squaredRate() const {
    return squaredSize(now_.series[1].narrow() / now_.patch.reach) /
           (squaredSize(now_.center.value.narrow()) + 1);
  }

  /// Adds the present value to the trail. Returns false if an orbit of the patch may end with it.
  bool takeIn(double level, double width, double radius) {
    Center& center = now_.center;
    const Complex value = center.value.narrow();
    if (limits_.trapSquaredRadius > 0 &&
        std::abs(value - limits_.trap) - radius < std::sqrt(limits_.trapSquaredRadius))
      return false;
    if (limits_.fallLevel != 0 && level - width < limits_.fallLevel) return false;
    const double height = limits_.heightOf(level);
    if (height + width > dynamics_.traits.highestLevel) return false;
    if (height + width > center.threshold && !keepRecord(height, width)) return false;

    // Where falls end an orbit, its trail holds the last three drops.
    if (limits_.mirror < 0) earlierDrifts_ = {drift_, earlierDrifts_[0]};
    drift_ += width + deltaCWidth_;
    const double logSlope = dynamics_.logSlope(level, gain_);
    if (limits_.dropFloor == 0 && logSlope - center.trail.drop > drift_ + kClearingRise) drift_ = 0;
    const bool castsShadow = height + width > rule_.logBailout * (1 - kShadowWidth);
    shadowDrift_ = rule_.detail == Detail::Relief && castsShadow ? width : 0;

    observe(center.trail, level, logSlope, squaredSize(value), limits_);
    center.dust = std::max(center.dust, squaredRate());
    Trail furthest = center.trail;
    furthest.drop += std::min(drift_, 1.0);
    furthest.contraction += std::min(drift_, 1.0);
    return !limits_.settles(furthest, center.steps);
  }

  /// In a sweep, orbits that are still too close for the lanes to go on with set their records together.
  bool keepRecord(double height, double width) {
    if (height + width > rule_.logBailoutTop || width > 1e-6) return false;
    result_.records.push_back(now_);
    result_.records.back().patch.iterations = now_.center.steps;
    now_.center.threshold = height;
    return true;
  }

  void advanceCenter() {
    Center& center = now_.center;
    ++center.steps;
    if (reference_ == nullptr) {
      center.value = dynamics_.advance(center.value.narrow(), now_.parameter);
      return;
    }
    TETRAZOOM_DEBUG_ASSERT(!reference_->isLast(beside_.place));
    // Beside a close pass, even a small offset changes the contraction by much.
    constexpr double kSameStep = 0x1p-12;
    const Wide before = beside_.value;
    if (beside_.place > 0 && !isSmaller(offset_, dynamics_.linearScale(before) * kSameStep))
      hasOwnTrail_ = true;
    reference_->orbit().advance(beside_);
    dynamics_.advanceOffset(center.value, offset_, before, beside_.value, center.deltaC, now_.parameter);
    rebaseIfDue();
  }

  /// An offset that nearly cancels the reference would lose the value in the next step.
  void rebaseIfDue() {
    if (!reference_->isLast(beside_.place) && !isSmaller(now_.center.value, offset_)) return;
    offset_ = now_.center.value;
    beside_ = {};
    hasOwnTrail_ = true;
  }

  /// Whether the series still places every point to a small fraction of their spacing.
  [[nodiscard]] bool isAccurate() const {
    const Series& series = now_.series;
    const double tolerance = rule_.detail == Detail::Relief ? 3e-3 : 1e-11;
    const Complex last = (series[Series::kTerms - 1] / series[1]).narrow();
    const Complex beforeLast = (series[Series::kTerms - 2] / series[1]).narrow();
    const double tail = std::sqrt(squaredSize(last)) + 0.1 * std::sqrt(squaredSize(beforeLast));
    if (series[1].isZero() || !(tail <= tolerance / now_.patch.reach)) return false;
    return reference_ != nullptr || rule_.plane == Plane::Parameter || now_.rate() > kLeastPlainRate;
  }

  /// Makes the present step the one at which the lanes take over, unless an earlier one serves better.
  void offerToLanes() {
    const Trail& trail = now_.center.trail;
    const double forgetful = limits_.dropFloor == 0 ? kForgetfulSpreadFromWidest : kForgetfulSpread;
    // A lit basin on a dynamic plane leans with every step of its orbit, however even that is over the patch.
    const bool sumsSlopes =
        rule_.channels.has(Channel::SlopeX) && rule_.plane == Plane::Dynamic && limits_.mirror > 0;
    const bool trailIsShared =
        rule_.detail == Detail::Exact ||
        (!sumsSlopes && drift_ + earlierDrifts_[0] + earlierDrifts_[1] + shadowDrift_ < kAllowedDrift) ||
        (trail.contraction < -forgetful && trail.drop <= 0 && shadowDrift_ == 0);
    if (fitsLanes_ && !trailIsShared) return;
    const bool fits = reference_ == nullptr || now_.rate() >= kLeastLaneRate;
    if (fitsLanes_ && !fits) return;
    fitsLanes_ = fits;
    result_.launch.center = now_.center;
    result_.launch.series = now_.series;
  }

  void offerToEscapes() {
    if (!now_.patch.isFleeting || dynamics_.traits.order == 1 || rule_.plane == Plane::Dynamic ||
        now_.center.trail.contraction > -kLeastSpread || shadowDrift_ > 0)
      return;
    result_.ofEscapes = now_;
    result_.ofEscapes->isSpread = true;
  }

  const Dynamics& dynamics_;
  const OrbitRule& rule_;
  const Limits& limits_;
  const Reference* reference_;
  double gain_;
  Series deltaC_;
  double deltaCWidth_;
  double logDeltaC_ = 0, blaTolerance_ = 0;

  Launch now_;
  /// The centre is the reference's value there, plus the offset.
  CompressedOrbit::Cursor beside_;
  Wide offset_;
  /// Until then the reference's trail serves, which knows the steps within a BLA.
  bool hasOwnTrail_ = false;
  /// Bounds on how far any point's drop, earlier drops and shadow are from the centre's.
  double drift_ = 0, shadowDrift_ = 0;
  std::array<double, 2> earlierDrifts_{};

  /// Whether the result's orbits are far enough apart for the lanes.
  bool fitsLanes_;
  SeriesApproximation result_;
};

}  // namespace

SeriesApproximation approximate(const Launch& start, const Reference* reference, const Wide& offset) {
  return CenterOrbit(start, reference, offset).finish();
}

}  // namespace tetrazoom

#include "fractal/approach.h"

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
constexpr double kForgetfulSpreadFromWidest = 5, kForgetfulSpread = 15;

class Walk {
 public:
  Walk(const Launch& start, const Reference* reference, const Wide& offset)
      : dynamics_(start.dynamics()),
        rule_(*start.rule),
        limits_(start.limits),
        reference_(reference),
        gain_(dynamics_.gain(start.parameter)),
        now_(start),
        offset_(offset),
        place_(reference == nullptr ? 0 : reference->anchorStart()),
        fitsLanes_(reference == nullptr),
        result_{start} {
    const Patch& patch = start.patch;
    if (rule_.plane == Plane::Parameter)
      nudge_ = dynamics_.nudgeSeries(start.point, start.parameter, patch.step * patch.reach);
    nudgeWidth_ = nudge_.bound().narrow().real();

    // A leap errs by a part of the whole offset from the anchor, and adds up the errors of many steps.
    const double spacings = (patch.center.size() / patch.step.size()).narrow().real() + patch.reach;
    const double precision = std::log2(start.accuracy().tolerance / spacings) - 8;
    spareBits_ = static_cast<int64_t>(std::clamp(precision - Reference::kLeapPrecision, 0.0, 26.0));
  }

  Approach finish() && {
    for (int moves = 0; now_.center.steps < now_.patch.iterations && (leap() || step()); ++moves) {
      offerToLanes();
      if (moves % 1024 == 1023) now_.cancel->check();
    }
    return std::move(result_);
  }

 private:
  /// Takes the longest leap that holds for the whole patch, if there is one.
  bool leap() {
    if (reference_ == nullptr || place_ % Reference::kShortestLeap != 0) return false;
    Center& center = now_.center;
    const auto lessSpare = [&](const Wide& size) {
      return size.isZero() ? size.exponent() : size.exponent() - spareBits_;
    };
    const Reference::Leap* leap =
        reference_->leap(place_, lessSpare(offset_.size() + now_.spread.bound()),
                         lessSpare(now_.largestNudge()), now_.patch.iterations - center.steps);
    if (leap == nullptr) return false;

    TETRAZOOM_ASSERT(leap->length > 0 && center.steps + leap->length <= now_.patch.iterations);
    offset_ = leap->slope * offset_ + leap->push * center.nudge;
    now_.spread = leap->slope * now_.spread + leap->push * nudge_;
    place_ += leap->length;
    center.steps += leap->length;
    center.value = (*reference_)[place_] + offset_;
    center.previous = dynamics_.level((*reference_)[place_ - 1]);
    if (hasOwnTrail_) {
      observeStretch(center.trail, leap->length, leap->slope.logSize(), limits_);
    } else {
      center.trail = reference_->trailBefore(place_);
    }
    rebaseIfDue();
    return true;
  }

  /// Takes one step, unless the orbits part or one of them may end.
  bool step() {
    Center& center = now_.center;
    const Wide bound = now_.spread.bound();
    const Wide scale = dynamics_.linearScale(center.value);
    if (!bound.isZero() && !isSmaller(bound, scale)) return false;
    // How far any point's level is from the centre's.
    const double width = (bound / scale).narrow().real();
    const double level = dynamics_.level(center.value);
    if (now_.observes(center.steps) && !takeIn(level, width, bound.narrow().real())) return false;

    const Wide before = center.value;
    center.previous = level;
    advanceCenter();
    now_.spread = dynamics_.advanceSpread(before, center.value, now_.spread, nudge_);
    return isAccurate();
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
    drift_ += width + nudgeWidth_;
    const double logSlope = dynamics_.logSlope(level, gain_);
    if (limits_.dropFloor == 0 && logSlope - center.trail.drop > drift_ + kClearingRise) drift_ = 0;
    const bool castsShadow = height + width > rule_.logBailout * (1 - kShadowWidth);
    shadowDrift_ = rule_.detail == Detail::Relief && castsShadow ? width : 0;

    observe(center.trail, level, logSlope, squaredSize(value), limits_);
    const double dust = squaredSize(now_.spread[1].narrow() / now_.patch.reach) / (squaredSize(value) + 1);
    center.dust = std::max(center.dust, dust);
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
    const Reference& reference = *reference_;
    TETRAZOOM_ASSERT(!reference.isLast(place_));
    // Beside a close pass, even a small offset changes the contraction by much.
    constexpr double kSameStep = 0x1p-12;
    if (place_ > 0 && !isSmaller(offset_, dynamics_.linearScale(reference[place_]) * kSameStep))
      hasOwnTrail_ = true;
    dynamics_.advanceOffset(center.value, offset_, reference[place_], reference[place_ + 1], center.nudge,
                            now_.parameter);
    ++place_;
    rebaseIfDue();
  }

  /// An offset that nearly cancels the reference would lose the value in the next step.
  void rebaseIfDue() {
    if (!reference_->isLast(place_) && !isSmaller(now_.center.value, offset_)) return;
    offset_ = now_.center.value;
    place_ = 0;
    hasOwnTrail_ = true;
  }

  /// Whether the series still places every point to a small fraction of their spacing.
  [[nodiscard]] bool isAccurate() const {
    const Series& spread = now_.spread;
    const double tolerance = rule_.detail == Detail::Relief ? 3e-3 : 1e-11;
    const Complex last = (spread[Series::kTerms - 1] / spread[1]).narrow();
    const Complex beforeLast = (spread[Series::kTerms - 2] / spread[1]).narrow();
    const double tail = std::sqrt(squaredSize(last)) + 0.1 * std::sqrt(squaredSize(beforeLast));
    if (spread[1].isZero() || !(tail <= tolerance / now_.patch.reach)) return false;
    return reference_ != nullptr || rule_.plane == Plane::Parameter || now_.rate() > kLeastPlainRate;
  }

  /// Makes the present step the one at which the lanes take over, unless an earlier one serves better.
  void offerToLanes() {
    const Trail& trail = now_.center.trail;
    const double forgetful = limits_.dropFloor == 0 ? kForgetfulSpreadFromWidest : kForgetfulSpread;
    // A lit basin on a dynamic plane leans with every step of its orbit, however even that is over the patch.
    const bool sumsSlopes = rule_.isLit && rule_.plane == Plane::Dynamic && limits_.mirror > 0;
    const bool trailIsShared =
        rule_.detail == Detail::Exact ||
        (!sumsSlopes && drift_ + earlierDrifts_[0] + earlierDrifts_[1] + shadowDrift_ < kAllowedDrift) ||
        (trail.contraction < -forgetful && trail.drop <= 0 && shadowDrift_ == 0);
    if (fitsLanes_ && !trailIsShared) return;
    const bool fits = reference_ == nullptr || now_.rate() >= kLeastLaneRate;
    if (fitsLanes_ && !fits) return;
    fitsLanes_ = fits;
    result_.launch.center = now_.center;
    result_.launch.spread = now_.spread;
  }

  const Dynamics& dynamics_;
  const OrbitRule& rule_;
  const Limits& limits_;
  const Reference* reference_;
  double gain_;
  Series nudge_;
  double nudgeWidth_;
  int64_t spareBits_;

  Launch now_;
  /// The centre is reference[place] + offset.
  Wide offset_;
  int place_;
  /// Until then the reference's trail serves, which knows the steps within a leap.
  bool hasOwnTrail_ = false;
  /// Bounds on how far any point's drop, earlier drops and shadow are from the centre's.
  double drift_ = 0, shadowDrift_ = 0;
  std::array<double, 2> earlierDrifts_{};

  /// Whether the result's orbits are far enough apart for the lanes.
  bool fitsLanes_;
  Approach result_;
};

}  // namespace

Approach approach(const Launch& start, const Reference* reference, const Wide& offset) {
  return Walk(start, reference, offset).finish();
}

}  // namespace tetrazoom

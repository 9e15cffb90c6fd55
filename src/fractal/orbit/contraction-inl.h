// An orbit's contraction, −ln|dzₙ/dz₁|, in the two forms that suit the maps. Both take in the slope of each
// value, and say when the contraction has passed the lane's `pause`.
#if defined(TETRAZOOM_CONTRACTION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CONTRACTION_INL_H
#undef TETRAZOOM_CONTRACTION_INL_H
#else
#define TETRAZOOM_CONTRACTION_INL_H
#endif

#include "fractal/orbit/trail.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// The contraction of an orbit whose attracting cycle has been found.
inline constexpr double kEndless = 1e30;

/// For a map that has the logarithm of its slope for nothing.
class SummedContraction {
 public:
  template <class Visit>
  HWY_INLINE void visit(Visit& visitor) {
    visitor(earlier_);
  }

  /// `logSlope` is that of the present value, which `contraction` includes.
  HWY_INLINE void set(const Pack& contraction, const Pack& logSlope) {
    earlier_ = contraction + logSlope;
    unfloored_ = now_ = contraction;
  }
  template <class Map>
  HWY_INLINE void open(const Map& map, const typename Map::State& state, const Pack& /*pause*/) {
    unfloored_ = earlier_ - map.logSlope(state);
    now_ = map.hasFloor() ? max(unfloored_, map.floor()) : unfloored_;
  }
  template <class Map>
  HWY_INLINE void reopen(const Map& map, const typename Map::State& state) {
    open(map, state, 0);
  }
  /// The lanes in `on` have a new value. For the others this changes nothing, so it needs no more masks.
  template <class Map>
  HWY_INLINE void step(const Map& map, const typename Map::State& state, const Mask& on) {
    earlier_ = select(on, now_, earlier_);
    open(map, state, 0);
  }
  /// The same outside a sprint.
  template <class Map>
  HWY_INLINE void land(const Map& map, const typename Map::State& state, const Mask& on) {
    step(map, state, on);
  }
  /// Steps that spread orbits by e^growth were skipped. land() follows.
  template <class Map>
  HWY_INLINE void skip(const Map& map, const Mask& on, const Pack& growth) {
    unfloored_ = select(on, now_ - growth, unfloored_);
    now_ = map.hasFloor() ? max(unfloored_, map.floor()) : unfloored_;
  }
  HWY_INLINE void makeEndless(const Mask& lanes) { earlier_ = select(lanes, kEndless, earlier_); }

  /// Outside a sprint.
  [[nodiscard]] HWY_INLINE const Pack& exact() const { return now_; }
  template <class Map>
  [[nodiscard]] HWY_INLINE Pack beforeValue(const Map& /*map*/, const typename Map::State& /*state*/) const {
    return earlier_;
  }
  /// Within one, and before the floor is applied.
  [[nodiscard]] HWY_INLINE const Pack& rough() const { return unfloored_; }
  static HWY_INLINE void pauseHere(const Mask& /*lanes*/) {}
  [[nodiscard]] HWY_INLINE Mask isWithin(const Pack& pause) const { return now_ <= pause; }
  [[nodiscard]] HWY_INLINE Mask isCalm() const { return now_ > -kCalmGrowth; }
  /// Perhaps more lanes than those that have not spread by kClearingRise beyond `widest`.
  [[nodiscard]] static HWY_INLINE Mask mayLinger() { return everyLane(); }

 private:
  /// Before the present value. A value near its escape would swamp the sum.
  Pack earlier_;
  Pack now_, unfloored_;
};

/// For a map whose slope is cheap and its logarithm is not. A sprint multiplies the squared slopes.
class MultipliedContraction {
 public:
  template <class Visit>
  HWY_INLINE void visit(Visit& visitor) {
    visitor(base_, growth_);
  }

  HWY_INLINE void set(const Pack& contraction, const Pack& /*logSlope*/) {
    base_ = contraction;
    growthToPause_ = calmGrowth_ = growth_ = 1;
  }
  template <class Map>
  HWY_INLINE void open(const Map& map, const typename Map::State& /*state*/, const Pack& pause) {
    if (!map.hasBasins()) {
      growthToPause_ = calmGrowth_ = 0;
      return;
    }
    base_ = negMulAdd(exponentOf(growth_), kLn2 / 2, base_);
    growth_ = mantissaOf(growth_);
    // The margin covers the rounding between a growth and its logarithm.
    growthToPause_ = exp((base_ - pause) * 2 - kMargin);
    calmGrowth_ = powerOfTwo(floor(mulAdd(base_, 2 / kLn2, 2 * kCalmGrowth / kLn2 + 1)));
  }
  template <class Map>
  HWY_INLINE void reopen(const Map& map, const typename Map::State& /*state*/) {
    if (map.hasBasins()) set(negMulAdd(log(min(growth_, 1 / kTiny)), 0.5, base_), 0);
  }
  template <class Map>
  HWY_INLINE void step(const Map& map, const typename Map::State& state, const Mask& on) {
    if (map.hasBasins()) growth_ = select(on, growth_ * map.squaredSlope(state), growth_);
  }
  template <class Map>
  HWY_INLINE void land(const Map& map, const typename Map::State& state, const Mask& on) {
    if (map.hasBasins()) skip(map, on, map.logSlope(state));
  }
  template <class Map>
  HWY_INLINE void skip(const Map& /*map*/, const Mask& on, const Pack& growth) {
    base_ = select(on, base_ - growth, base_);
    calmGrowth_ = select(base_ > -kCalmGrowth, 2, 0);
  }
  HWY_INLINE void makeEndless(const Mask& lanes) { base_ = select(lanes, kEndless, base_); }
  /// Their `pause` has moved to the present contraction.
  HWY_INLINE void pauseHere(const Mask& lanes) { growthToPause_ = select(lanes, growth_, growthToPause_); }

  [[nodiscard]] HWY_INLINE const Pack& exact() const { return base_; }
  template <class Map>
  [[nodiscard]] HWY_INLINE Pack beforeValue(const Map& map, const typename Map::State& state) const {
    return min(base_, 1e6) + map.logSlope(state);
  }
  [[nodiscard]] HWY_INLINE Pack rough() const { return negMulAdd(roughLog(growth_), 0.5, base_); }
  [[nodiscard]] HWY_INLINE Mask isWithin(const Pack& /*pause*/) const { return growthToPause_ <= growth_; }
  [[nodiscard]] HWY_INLINE Mask isCalm() const { return growth_ < calmGrowth_; }
  [[nodiscard]] HWY_INLINE Mask mayLinger() const { return isCalm(); }

 private:
  static constexpr double kMargin = kFloatLanes ? 1e-4 : 1e-9;

  /// The contraction is base − ½ ln growth.
  Pack base_, growth_;
  Pack growthToPause_, calmGrowth_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

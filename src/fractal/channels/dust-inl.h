// Dust: how far the picture's detail is finer than its samples. Such an orbit need not be followed further.
//
// Between petals it is the greatest distance between neighbouring orbits so far. On slopes it comes from the
// distance estimate at the end, and on the way it only ends what Koebe's theorem makes sure of.
#if defined(TETRAZOOM_DUST_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_DUST_INL_H
#undef TETRAZOOM_DUST_INL_H
#else
#define TETRAZOOM_DUST_INL_H
#endif

#include "fractal/orbit/observer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Dust : public Observer {
 public:
  struct State {
    Pack dust;
  };

  Dust(const Launch& launch, size_t /*points*/)
      : Observer{true},
        limit_(
            static_cast<Real>(std::min(std::pow(launch.patch.dustLimit, 2), kFloatLanes ? 1e8 : kInfinity))),
        firstStep_(static_cast<Real>(launch.center.steps)),
        hasSlopes_(launch.rule->formula->terrain == Terrain::Slopes),
        isNowAndThen_(!kFloatLanes || launch.rule->plane == Plane::Parameter ||
                      launch.patch.summing != nullptr) {}

  template <class Visit>
  static HWY_INLINE void visitState(State& lane, Visit& visit) {
    visit(lane.dust);
  }
  template <class Visit>
  static HWY_INLINE void visitEnd(State& lane, Visit& visit) {
    visit(lane.dust);
  }

  HWY_INLINE void start(State& lane, const Center& center, size_t /*first*/) const {
    lane.dust = hasSlopes_ ? 0 : std::min(center.dust, kMost);
  }
  template <class Map, class Lane>
  static HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& /*on*/) {
    if (!map.hasSlopes()) lane.dust = max(lane.dust, map.squaredRate(lane.map));
  }
  template <class Map, class Lane>
  HWY_INLINE void review(const Map& map, Lane& lane) const {
    if (!map.hasSlopes()) return;
    Mask counts = map.isNearSet(lane.map);
    if (isNowAndThen_) {
      const Pack intervals = (lane.steps - firstStep_) * (1 / kStepsApart);
      counts = counts & (intervals - floor(intervals) < Map::kStride / kStepsApart);
    }
    lane.dust = select(counts, map.squaredRate(lane.map) * (1 / (kKoebeMargin * kKoebeMargin)), 0);
  }
  /// An orbit that settles by itself does so where its cycle is narrowest, and shows no dust there.
  template <class Map, class Lane, class Cycle>
  static HWY_INLINE void found(const Map& map, Lane& lane, const Cycle& cycle) {
    if (map.hasSlopes()) lane.dust = select(cycle.attracts, kNone, lane.dust);
  }

  [[nodiscard]] HWY_INLINE Mask isDust(const State& lane) const { return !(lane.dust <= limit_); }

  template <class Map, class Lane>
  static HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) {
    Pack dust = lane.dust;
    if (map.hasSlopes()) {
      // The 6 thins filaments.
      const Pack level = clamp(map.lastLevel(lane.map, endedAs(lane, Outcome::Escaped)), -1e6, 1e6);
      dust = select(equal(dust, kNone), 0, map.lastSquaredRate(lane.map) / mulAdd(level, level * 6, 6));
      dust = select(endedAs(lane, Outcome::Dust), kMost, dust);
    }
    write(Channel::Dust, select(dust < kMost, dust, kMost));
  }

 private:
  /// An orbit whose neighbours are this many times further than dust's is within dust.
  static constexpr double kKoebeMargin = 100;
  /// The step at which it is given up colours its dust, and released scenes have that at this interval.
  static constexpr double kStepsApart = 16;
  static constexpr double kMost = 1e30, kNone = -1;
  Real limit_, firstStep_;
  bool hasSlopes_, isNowAndThen_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

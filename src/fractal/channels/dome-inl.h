// The surface of a basin of a parameter plane. It changes only where the contraction sets a record, so an
// orbit pauses there, and the surface is kept outside the lanes. basin_surface-inl.h has the shape.
#if defined(TETRAZOOM_DOME_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_DOME_INL_H
#undef TETRAZOOM_DOME_INL_H
#else
#define TETRAZOOM_DOME_INL_H
#endif

#include "fractal/channels/basin_table-inl.h"
#include "fractal/channels/slope-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Dome : public Observer {
 public:
  struct State {};

  Dome(const Launch& launch, size_t points)
      : Observer{launch.rule->channels.has(Channel::Dome)},
        table_(isWanted ? points : 0),
        trust_(launch.limits.trustsDrop ? 1 : 0),
        scale_(static_cast<Real>(kUsualSettle / launch.limits.dropLimit)) {}

  template <class Lane>
  HWY_INLINE void start(Lane& lane, const Center& center, size_t first) const {
    const double widest = center.trail.contraction - center.trail.drop;
    const double record = std::max(center.trail.deepest + widest, trust_ * widest);
    lane.pause = record;
    table_.reset(first, static_cast<Real>(record), static_cast<Real>(widest));
  }

  template <class Map, class Lane>
  HWY_INLINE void pause(const Map& map, Lane& lane, const Mask& on) const {
    BasinTable::Entry entry = table_.at(lane.point);
    Pack before = entry.record;
    if (!map.hasSlopes()) {
      // A spread beyond the widest clears what came before, though not all at once.
      const Pack kept = clamp(mulAdd(lane.widest - entry.widest, 1 / kClearingRise, 1), 0, 1);
      before = max(mulAdd(entry.record - entry.widest, kept, lane.widest), lane.widest * trust_);
      entry.basin.forget(progressOf(entry.record, entry.widest), progressOf(before, lane.widest));
    }
    const Pack record = max(before, lane.contraction.rough());
    const Pack from = progressOf(before, lane.widest), to = progressOf(record, lane.widest);
    entry.basin.raise(from, to, BasinSurface::domeOf(to - from, map.fall(lane.map), map.hasFalls()));
    // The cycle that a search has found stands alone.
    table_.set(on & (entry.record < kEndless), lane.point, {entry.basin, record, lane.widest});
    lane.pause = select(on, record, lane.pause);
  }

  template <class Map, class Lane, class Cycle>
  HWY_INLINE void found(const Map& map, Lane& lane, const Cycle& cycle) const {
    const Pack pull = select(cycle.isParabolic, 0, cycle.pull);
    table_.set(cycle.attracts, lane.point,
               {BasinSurface::domeOf(pull, cycle.fall, map.hasFalls()), kEndless, lane.widest});
  }

  template <class Map, class Lane>
  HWY_INLINE void finish(const Map& map, const Lane& lane, const SampleWriter& write) const {
    const BasinSurface basin = table_.basinAt(lane.point);
    write(Channel::Dome, basin.meanHeight());
    writeDirection(select(endedAs(lane, Outcome::Settled), basin.slope, map.ascent(lane.map)), write);
  }

 private:
  /// A record as the part of the way to kUsualSettle. With `color.settle`, it counts from the widest spread.
  [[nodiscard]] HWY_INLINE Pack progressOf(const Pack& record, const Pack& widest) const {
    return negMulAdd(widest, trust_, record) * scale_;
  }

  BasinTable table_;
  Real trust_, scale_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

// A lane loop for orbits whose steps need few variables, and whose events are dealt with elsewhere.
//
// A pack sprints until half of its lanes have stopped. Those, whatever stopped them, wait
// until they fill a pack, and only then is the reason worked out. An `Orbit` class supplies, much as for
// lanes-inl.h:
//
//   Lane, state(lane, visit), results(lane, visit)
//   start(lane, position, firstPoint)
//   open(lane), running(lane), step(lane, running)
//   kStride                     steps between two counts of the running lanes
//   close(lane, present)        for stopped lanes: sets `outcome`
//   takeReturn(lane)            optional
//   search(lane, present)       optional
//   finish(lane, samples, at)
#if defined(TETRAZOOM_SPRINT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SPRINT_INL_H
#undef TETRAZOOM_SPRINT_INL_H
#else
#define TETRAZOOM_SPRINT_INL_H
#endif

#include "fractal/columns-inl.h"
#include "fractal/launch.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <class Orbit>
class SprintLoop {
 public:
  SprintLoop(const Orbit& orbit, Samples& samples) : orbit_(orbit), samples_(samples) {
    Lane lane;
    ColumnCounter state;
    ColumnCounter results;
    Orbit::state(lane, state);
    Orbit::results(lane, results);
    Columns next = scratchColumns(4 * state.column + results.column);
    for (Queue* queue : {&live_, &stopped_, &returning_, &searching_, &ended_}) {
      queue->columns = next;
      next = next.from(state.column);
    }
  }

  void run(const Points& points, const Cancel& cancel) {
    TETRAZOOM_WARN_IF_SLOW();
    size_t next = 0;
    for (size_t round = 1; next < points.count || inFlight() > 0; ++round) {
      next = start(points, next);
      sprint();
      close();
      if constexpr (kTakesReturns) takeReturns();
      if constexpr (kSearches) search();
      if (round % 64 == 0) cancel.check();
    }
    flush();
  }

 private:
  using Lane = typename Orbit::Lane;
  static constexpr bool kTakesReturns = requires(const Orbit& orbit, Lane& lane) { orbit.takeReturn(lane); };
  static constexpr bool kSearches = requires(const Orbit& orbit, Lane& lane) { orbit.search(lane, Mask()); };
  /// So many stay in the nearest cache.
  static constexpr size_t kMostInFlight = 192, kFlushCount = 64;
  static_assert(kMostInFlight <= Columns::kCapacity);

  struct Queue {
    HWY_INLINE void add(Lane& lane, const Mask& lanes) {
      ColumnPacker packer(columns.row(count), lanes);
      Orbit::state(lane, packer);
      count += packer.count;
    }
    /// Where there are often none.
    HWY_INLINE void addAny(Lane& lane, const Mask& lanes) {
      if (any(lanes)) add(lane, lanes);
    }
    /// Loads up to a pack, and says which lanes are there.
    HWY_INLINE Mask take(Lane& lane) {
      const size_t taken = std::min(count, kPackLanes);
      count -= taken;
      ColumnLoader loader(columns.row(count));
      Orbit::state(lane, loader);
      return countFrom(0) < static_cast<float>(taken);
    }
    Columns columns{};
    size_t count = 0;
  };

  [[nodiscard]] size_t inFlight() const {
    return live_.count + stopped_.count + returning_.count + searching_.count;
  }
  /// A pack that is not full waits for more, while the live orbits can keep the lanes busy.
  [[nodiscard]] bool isDue(const Queue& queue) const {
    return queue.count >= (live_.count < kPackLanes ? 1 : kPackLanes);
  }

  /// Returns the first point that has to wait.
  HWY_NOINLINE size_t start(const Points& points, size_t next) {
    while (next < points.count && inFlight() + kPackLanes <= kMostInFlight) {
      Lane lane;
      lane.point = countFrom(next);
      orbit_.start(lane, ComplexPack(load(&points.x[next]), load(&points.y[next])), next);
      ColumnStorer storer(live_.columns.row(live_.count));
      Orbit::state(lane, storer);
      const size_t added = std::min(kPackLanes, points.count - next);
      live_.count += added;
      next += added;
    }
    return next;
  }

  HWY_NOINLINE void sprint() {
    const Queue before = live_;
    Queue live{before.columns};
    Queue stopped = stopped_;
    for (size_t i = 0; i < before.count; i += kPackLanes) {
      Lane lane;
      ColumnLoader loader(before.columns.row(i));
      Orbit::state(lane, loader);
      const size_t count = std::min(before.count - i, kPackLanes);
      const Mask present = countFrom(0) < static_cast<float>(count);
      orbit_.open(lane);
      Mask running = orbit_.running(lane) & present;
      do {
#pragma GCC unroll 1
        for (size_t k = 0; k < Orbit::kStride; ++k) {
          orbit_.step(lane, running);
          running = orbit_.running(lane) & present;
        }
      } while (2 * countOf(running) > count);
      live.add(lane, running);
      stopped.add(lane, present & !running);
    }
    live_ = live;
    stopped_ = stopped;
  }

  HWY_NOINLINE void close() {
    while (isDue(stopped_)) {
      Lane lane;
      const Mask present = stopped_.take(lane);
      orbit_.close(lane, present);
      live_.addAny(lane, present & equal(lane.outcome, kRunning));
      if constexpr (kTakesReturns) returning_.addAny(lane, present & equal(lane.outcome, kReturning));
      if constexpr (kSearches) searching_.addAny(lane, present & equal(lane.outcome, kSearching));
      ColumnPacker results(ended_.columns.row(ended_.count), present & (Pack(0) <= lane.outcome));
      Orbit::results(lane, results);
      ended_.count += results.count;
      if (ended_.count >= kFlushCount) flush();
    }
  }

  HWY_NOINLINE void takeReturns() {
    while (isDue(returning_)) {
      Lane lane;
      const Mask present = returning_.take(lane);
      const Mask searching = present & orbit_.takeReturn(lane);
      searching_.addAny(lane, searching);
      live_.add(lane, present & !searching);
    }
  }

  /// A search takes as long as many sprints, so a pack that is not full waits until all else is done.
  HWY_NOINLINE void search() {
    while (searching_.count >= (searching_.count == inFlight() ? 1 : kPackLanes)) {
      Lane lane;
      const Mask present = searching_.take(lane);
      orbit_.search(lane, present);
      live_.add(lane, present);
    }
  }

  HWY_NOINLINE void flush() {
    const size_t first = samples_.grow(ended_.count);
    for (size_t i = 0; i < ended_.count; i += kPackLanes) {
      Lane lane;
      ColumnLoader loader(ended_.columns.row(i));
      Orbit::results(lane, loader);
      store(lane.point, samples_[Samples::kPoint] + first + i);
      orbit_.finish(lane, samples_, first + i);
    }
    ended_.count = 0;
  }

  const Orbit& orbit_;
  Samples& samples_;
  Queue live_, stopped_, returning_, searching_, ended_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

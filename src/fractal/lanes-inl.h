// The lane loop, which runs any formula and any test. sprint-inl.h has a faster one for the commonest views.
//
// Orbits live in columns, one for each variable. The loop loads a pack, runs it for a short burst
// in registers, and stores it back without its finished lanes, so packs stay full with no branch
// on any single orbit. An `Orbit` class supplies:
//
//   Lane                        the variables, as packs; `point` is the orbit's index
//   kBurst                      steps between two compactions
//   kJoinsLate                  whether an orbit may start while the clock is not 0
//   state(lane, visit)          visits the packs that last from burst to burst
//   results(lane, visit)        visits the packs that finish() reads
//   memory()                    number of further columns, which step() addresses itself
//   start(lane, position, memory)  sets up new orbits
//   running(lane)               which lanes take the next step
//   step(lane, running, memory, clock)
//   finish(lane, samples, at)   writes one pack of samples
//
// An escape test adds:
//
//   open(lane)                  before a burst
//   close(lane, present)        after it: sets `outcome` to an Outcome, kRunning, kReturning or kSearching
//   resume(lane, ended)         returns the lanes that go on after giving a sample
//   search(lane, present)       optional: for the lanes that were kSearching
//   takeReturn(lane)            optional: for those that were kReturning; says which are now kSearching
//   takeDetour(lane, present)   in its place: sets `outcome` as close() does
//
// Few lanes need those last three at once, so they are set aside until they fill a pack.
#if defined(TETRAZOOM_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LANES_INL_H
#undef TETRAZOOM_LANES_INL_H
#else
#define TETRAZOOM_LANES_INL_H
#endif

#include "fractal/columns-inl.h"
#include "fractal/launch.h"
#include "numeric/complex_math-inl.h"
#include "support/assert.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <class Orbit>
class LaneLoop {
 public:
  LaneLoop(const Orbit& orbit, const Cancel& cancel, Samples& samples)
      : orbit_(orbit), cancel_(cancel), samples_(samples) {
    Lane lane;
    ColumnCounter state;
    ColumnCounter results;
    orbit.state(lane, state);
    orbit.results(lane, results);
    variables_ = state.column;
    live_ = scratchColumns(3 * variables_ + orbit.memory() + results.column);
    returning_.columns = live_.from(variables_ + orbit.memory());
    searching_.columns = returning_.columns.from(variables_);
    ended_ = searching_.columns.from(variables_);
  }

  void run(const Points& points) {
    TETRAZOOM_WARN_IF_SLOW();
    size_t next = 0;
    for (size_t clock = 0; liveCount_ > 0 || next < points.count; clock += Orbit::kBurst) {
      if (liveCount_ == 0) clock = 0;
      if (liveCount_ == 0 || Orbit::kJoinsLate) {
        const size_t room =
            (Columns::kCapacity - liveCount_ - returning_.count - searching_.count) / kPackLanes * kPackLanes;
        const size_t added = std::min(room, points.count - next);
        start(points, next, added);
        next += added;
      }
      burst(clock);
      TETRAZOOM_ASSERT(liveCount_ + returning_.count + searching_.count <= Columns::kCapacity);
      if constexpr (kTakesReturns) takeReturns();
      if constexpr (kTakesDetours) takeDetours();
      if constexpr (kSearches) search();
      if (clock % 1024 == 0) cancel_.check();
    }
    TETRAZOOM_ASSERT(returning_.count == 0 && searching_.count == 0);
    flush();
  }

 private:
  using Lane = typename Orbit::Lane;
  static constexpr bool kIsEscapeTest = requires(const Orbit& orbit, Lane& lane) { orbit.open(lane); };
  static constexpr bool kTakesReturns = requires(const Orbit& orbit, Lane& lane) { orbit.takeReturn(lane); };
  static constexpr bool kTakesDetours = requires(const Orbit& orbit, Lane& lane) {
    orbit.takeDetour(lane, Mask());
  };
  static constexpr bool kSearches = requires(const Orbit& orbit, Lane& lane) { orbit.search(lane, Mask()); };
  static constexpr size_t kFlushCount = 192;

  struct Waiting {
    Columns columns{};
    size_t count = 0;
  };

  template <class Visit>
  HWY_INLINE void visitState(Lane& lane, Visit&& visit) const {
    orbit_.state(lane, visit);
  }

  HWY_NOINLINE void start(const Points& points, size_t first, size_t count) {
    for (size_t i = 0; i < count; i += kPackLanes) {
      Lane lane;
      lane.point = countFrom(first + i);
      orbit_.start(lane, ComplexPack(load(&points.x[first + i]), load(&points.y[first + i])),
                   live_.from(variables_).row(liveCount_ + i));
      visitState(lane, ColumnStorer(live_.row(liveCount_ + i)));
    }
    liveCount_ += count;
  }

  /// Advances the live orbits, and sorts out those that end or need a detour.
  HWY_NOINLINE void burst(size_t clock) {
    const Orbit orbit = orbit_;  // A local copy cannot alias the columns, so its constants stay in registers.
    const Columns live = live_;
    const size_t count = liveCount_;
    size_t kept = 0;
    for (size_t i = 0; i < count; i += kPackLanes) {
      Lane lane;
      visitState(lane, ColumnLoader(live.row(i)));
      const Columns memory = live.from(variables_).row(i);
      const Mask present = countFrom(0) < static_cast<double>(count - i);
      if constexpr (kIsEscapeTest) orbit.open(lane);
      Mask running = orbit.running(lane) & present;
      for (size_t k = 0; k < Orbit::kBurst && any(running); ++k) {
        orbit.step(lane, running, memory, clock + k);
        running = orbit.running(lane) & running;
      }

      Mask ended = present & !running;
      if constexpr (kIsEscapeTest) {
        orbit.close(lane, present);
        running = present & equal(lane.outcome, kRunning);
        ended = present & (Pack(0) <= lane.outcome);
        if constexpr (kTakesReturns || kTakesDetours)
          setAside(lane, present & equal(lane.outcome, kReturning), returning_);
        if constexpr (kSearches) setAside(lane, present & equal(lane.outcome, kSearching), searching_);
      }
      if (any(ended)) {
        keepResults(lane, ended);
        if constexpr (kIsEscapeTest) running = running | orbit.resume(lane, ended);
      }
      if (!any(running)) continue;

      ColumnPacker survivors(live.row(kept), running);
      visitState(lane, survivors);
      if (kept != i || survivors.count != kPackLanes) {
        for (size_t column = 0; column < orbit.memory(); ++column) survivors.take(load(memory[column]));
      }
      kept += survivors.count;
    }
    liveCount_ = kept;
  }

  HWY_INLINE void setAside(Lane& lane, const Mask& lanes, Waiting& waiting) const {
    if (!any(lanes)) return;
    ColumnPacker packer(waiting.columns.row(waiting.count), lanes);
    visitState(lane, packer);
    waiting.count += packer.count;
  }

  /// Loads up to a pack of waiting lanes, and says which are there.
  HWY_INLINE Mask takeUp(Lane& lane, Waiting& waiting) const {
    const size_t count = std::min(waiting.count, kPackLanes);
    waiting.count -= count;
    visitState(lane, ColumnLoader(waiting.columns.row(waiting.count)));
    return countFrom(0) < static_cast<double>(count);
  }

  HWY_INLINE void putBack(Lane& lane, const Mask& lanes) {
    ColumnPacker packer(live_.row(liveCount_), lanes);
    visitState(lane, packer);
    liveCount_ += packer.count;
  }

  HWY_INLINE void keepResults(Lane& lane, const Mask& ended) {
    ColumnPacker results(ended_.row(endedCount_), ended);
    orbit_.results(lane, results);
    endedCount_ += results.count;
    if (endedCount_ >= kFlushCount) flush();
  }

  /// A pack that is not full waits for more, while the live orbits can keep the lanes busy.
  HWY_NOINLINE void takeReturns() {
    const Orbit orbit = orbit_;
    while (returning_.count >= (liveCount_ < 2 * kPackLanes ? 1 : kPackLanes)) {
      Lane lane;
      const Mask present = takeUp(lane, returning_);
      const Mask searching = present & orbit.takeReturn(lane);
      setAside(lane, searching, searching_);
      putBack(lane, present & !searching);
    }
  }

  HWY_NOINLINE void takeDetours() {
    while (returning_.count >= (liveCount_ < 2 * kPackLanes ? 1 : kPackLanes)) {
      Lane lane;
      const Mask present = takeUp(lane, returning_);
      orbit_.takeDetour(lane, present);
      Mask stays = present & equal(lane.outcome, kReturning);
      if (const Mask ended = present & (Pack(0) <= lane.outcome); any(ended)) {
        keepResults(lane, ended);
        stays = stays | orbit_.resume(lane, ended);
      }
      setAside(lane, stays, returning_);
      if (const Mask running = present & equal(lane.outcome, kRunning); any(running)) putBack(lane, running);
    }
  }

  /// A search takes as long as many bursts, so a pack that is not full waits until all else is done.
  HWY_NOINLINE void search() {
    const size_t least = liveCount_ == 0 ? 1 : kPackLanes;
    while (searching_.count >= least) {
      Lane lane;
      const Mask present = takeUp(lane, searching_);
      orbit_.search(lane, present);
      putBack(lane, present);
    }
  }

  HWY_NOINLINE void flush() {
    const size_t first = samples_.grow(endedCount_);
    for (size_t i = 0; i < endedCount_; i += kPackLanes) {
      Lane lane{};
      ColumnLoader loader(ended_.row(i));
      orbit_.results(lane, loader);
      store(lane.point, samples_[Samples::kPoint] + first + i);
      orbit_.finish(lane, samples_, first + i);
    }
    endedCount_ = 0;
  }

  const Orbit& orbit_;
  const Cancel& cancel_;
  Samples& samples_;
  Columns live_{}, ended_{};
  Waiting returning_, searching_;
  size_t variables_ = 0;
  size_t liveCount_ = 0, endedCount_ = 0;
};

template <class Orbit>
void runLanes(const Launch& launch, const Points& points, Samples& samples) {
  const Orbit orbit(launch);
  LaneLoop<Orbit>(orbit, *launch.cancel, samples).run(points);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

// The scheduler, which keeps the lanes of a pack full for any kind of orbit.
//
// Orbits wait in queues, with a column for each variable. A pack of running ones *sprints*: it steps in
// registers until half of its lanes have stopped. Those, whatever stopped them, wait until they fill a pack,
// and only then is the reason worked out. So the innermost loop has no branch on any single orbit.
//
//     start ─► running ─ sprint ─► stopped ─ close ─► ended ─ finish ─► samples
//                 ▲                             │
//                 └── detour, search, measure ◄─┘
#if defined(TETRAZOOM_SCHEDULER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SCHEDULER_INL_H
#undef TETRAZOOM_SCHEDULER_INL_H
#else
#define TETRAZOOM_SCHEDULER_INL_H
#endif

#include "fractal/orbit/columns-inl.h"
#include "fractal/orbit/launch.h"
#include "support/assert.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// What a step may need beside its lane.
struct Track {
  /// The orbit's memory columns.
  Columns memory;
  /// Counts the steps of all sprints, for orbits with memory, which keep in step.
  size_t clock;
};

/// A `Lane` holds the variables as packs, among them `point`. If an orbit may stop without having ended, it
/// supplies close() too, which sets the `outcome` of stopped lanes; and then any of detour(), search(),
/// measure() and resume().
template <class Orbit>
concept Schedulable = requires(const Orbit& orbit, typename Orbit::Lane& lane, const ComplexPack& position,
                               const Mask& lanes, const Track& track, ColumnCounter& visit,
                               const SampleWriter& write) {
  // The steps between two counts of the running lanes, and the most in a sprint.
  Orbit::kStride + Orbit::kLongestSprint;
  orbit.visitState(lane, visit);  // The packs that last from one queue to the next.
  orbit.visitEnd(lane, visit);    // Those that finish() reads.
  orbit.start(lane, position, size_t{}, track);
  orbit.open(lane);  // Works out what follows from the state.
  { orbit.running(lane) } -> std::same_as<Mask>;
  { orbit.stride(lane, lanes, track) } -> std::same_as<Mask>;  // Returns the lanes that still run.
  orbit.finish(lane, write);
};

template <Schedulable Orbit>
class Scheduler {
 public:
  Scheduler(const Orbit& orbit, Samples& samples) : orbit_(orbit), samples_(samples) {
    Lane lane;
    ColumnCounter state;
    ColumnCounter end;
    orbit.visitState(lane, state);
    orbit.visitEnd(lane, end);
    Columns next = scratchColumns(5 * state.column + 2 * end.column + memoryColumns());
    for (Queue* queue : {&running_, &stopped_, &detouring_, &searching_, &measuring_, &ended_}) {
      queue->columns = next;
      next = next.from(queue == &ended_ ? end.column : state.column);
    }
    endsOfMeasuring_ = next;
    memory_ = next.from(end.column);
  }

  void run(const Points& points, const Cancel& cancel) {
    size_t next = 0;
    for (size_t round = 1; next < points.count || inFlight() > 0; ++round) {
      next = start(points, next);
      sprint(round * Orbit::kLongestSprint);
      if constexpr (kCloses) close();
      if constexpr (kDetours) detour();
      if constexpr (kSearches) search();
      if constexpr (kMeasures) measure();
      TETRAZOOM_ASSERT(inFlight() <= Columns::kCapacity);
      if (round % 64 == 0) cancel.check();
    }
    flush();
  }

 private:
  using Lane = typename Orbit::Lane;
  static constexpr bool kHasMemory = requires(const Orbit& orbit) { orbit.memoryColumns(); };
  static constexpr bool kCloses = requires(const Orbit& orbit, Lane& lane) { orbit.close(lane, Mask()); };
  static constexpr bool kDetours = requires(const Orbit& orbit, Lane& lane) { orbit.detour(lane, Mask()); };
  static constexpr bool kSearches = requires(const Orbit& orbit, Lane& lane) { orbit.search(lane, Mask()); };
  static constexpr bool kMeasures = requires(const Orbit& orbit, Lane& lane) { orbit.measure(lane, Mask()); };
  static constexpr bool kResumes = requires(const Orbit& orbit, Lane& lane) { orbit.resume(lane, Mask()); };
  static constexpr size_t kFlushCount = 64;

  struct Queue {
    Columns columns{};
    size_t count = 0;
  };

  [[nodiscard]] size_t memoryColumns() const {
    if constexpr (kHasMemory) return orbit_.memoryColumns();
    return 0;
  }
  [[nodiscard]] size_t inFlight() const {
    return running_.count + stopped_.count + detouring_.count + searching_.count + measuring_.count;
  }
  /// A pack that is not full waits for more, while the running orbits can keep the lanes busy.
  [[nodiscard]] bool isDue(const Queue& queue) const {
    return queue.count >= (running_.count < kPackLanes ? 1 : kPackLanes);
  }
  /// The same for work that takes as long as many sprints: it waits until all else is done.
  [[nodiscard]] bool isDueAtLast(const Queue& queue) const {
    return queue.count >= (searching_.count + measuring_.count == inFlight() ? 1 : kPackLanes);
  }

  HWY_INLINE void add(Queue& queue, Lane& lane, const Mask& lanes) const {
    ColumnPacker packer(queue.columns.row(queue.count), lanes);
    orbit_.visitState(lane, packer);
    queue.count += packer.count;
    TETRAZOOM_DEBUG_ASSERT(queue.count <= Columns::kCapacity);
  }
  /// For a queue that most packs have no lane for.
  HWY_INLINE void addAny(Queue& queue, Lane& lane, const Mask& lanes) const {
    if (any(lanes)) add(queue, lane, lanes);
  }
  /// Loads up to a pack, and says which lanes are there.
  HWY_INLINE Mask take(Queue& queue, Lane& lane) const {
    const size_t taken = std::min(queue.count, kPackLanes);
    queue.count -= taken;
    ColumnLoader loader(queue.columns.row(queue.count));
    orbit_.visitState(lane, loader);
    return countFrom(0) < static_cast<double>(taken);
  }

  HWY_INLINE void end(Lane& lane, const Mask& lanes) {
    ColumnPacker packer(ended_.columns.row(ended_.count), lanes);
    orbit_.visitEnd(lane, packer);
    ended_.count += packer.count;
    if (ended_.count >= kFlushCount) flush();
  }

  /// Sends each lane where its outcome says.
  HWY_INLINE void route(Lane& lane, const Mask& present) {
    TETRAZOOM_DEBUG_ASSERT(!any(
        present & !((Pack(kMeasuring) <= lane.outcome) & (lane.outcome <= outcomeCode(Outcome::Glitched)))));
    const Mask ended = present & (Pack(0) <= lane.outcome);
    Mask running = present & equal(lane.outcome, kRunning);
    if (any(ended)) end(lane, ended);
    if constexpr (kResumes) running = running | orbit_.resume(lane, ended);
    addAny(running_, lane, running);
    if constexpr (kDetours) addAny(detouring_, lane, present & equal(lane.outcome, kDetour));
    if constexpr (kSearches || kMeasures) {
      if (!any(present & (lane.outcome <= kSearching))) return;
      if constexpr (kMeasures) {
        ColumnPacker packer(endsOfMeasuring_.row(measuring_.count),
                            present & equal(lane.outcome, kMeasuring));
        orbit_.visitEnd(lane, packer);
      }
      // One copy of the code serves both.
      for (const auto& [queue, outcome] : {std::pair(&searching_, kSearching), {&measuring_, kMeasuring}})
        addAny(*queue, lane, present & equal(lane.outcome, outcome));
    }
  }

  /// Returns the first point that has to wait.
  HWY_NOINLINE size_t start(const Points& points, size_t next) {
    while (next < points.count && inFlight() + kPackLanes <= Columns::kCapacity) {
      Lane lane;
      lane.point = countFrom(next);
      orbit_.start(lane, ComplexPack(load(&points.x[next]), load(&points.y[next])), next,
                   {memory_.row(running_.count), 0});
      ColumnStorer storer(running_.columns.row(running_.count));
      orbit_.visitState(lane, storer);
      const size_t added = std::min(kPackLanes, points.count - next);
      running_.count += added;
      next += added;
    }
    return next;
  }

  HWY_NOINLINE void sprint(size_t clock) {
    const Queue before = running_;
    Queue running{before.columns};
    Queue stopped = stopped_;
    for (size_t i = 0; i < before.count; i += kPackLanes) {
      Lane lane;
      ColumnLoader loader(before.columns.row(i));
      orbit_.visitState(lane, loader);
      const size_t count = std::min(before.count - i, kPackLanes);
      const Mask present = countFrom(0) < static_cast<double>(count);
      orbit_.open(lane);
      Mask on = orbit_.running(lane) & present;
      size_t steps = 0;
      do {
        on = orbit_.stride(lane, on, {memory_.row(i), clock + steps});
        steps += Orbit::kStride;
      } while (steps < Orbit::kLongestSprint && 2 * countOf(on) > (kHasMemory ? 0 : count));

      if constexpr (kHasMemory) {
        ColumnPacker packer(memory_.row(running.count), on);
        const bool moves = running.count != i || packer.count != kPackLanes;
        for (size_t column = 0; moves && column < memoryColumns(); ++column)
          packer.take(load(memory_.row(i)[column]));
      }
      addAny(running, lane, on);
      if constexpr (kCloses) {
        addAny(stopped, lane, present & !on);
      } else {
        end(lane, present & !on);
      }
    }
    running_ = running;
    stopped_ = stopped;
  }

  HWY_NOINLINE void close() {
    while (isDue(stopped_)) {
      Lane lane;
      const Mask present = take(stopped_, lane);
      orbit_.close(lane, present);
      route(lane, present);
    }
  }

  HWY_NOINLINE void detour() {
    while (isDue(detouring_)) {
      Lane lane;
      const Mask present = take(detouring_, lane);
      orbit_.detour(lane, present);
      route(lane, present);
    }
  }

  HWY_NOINLINE void search() {
    while (isDueAtLast(searching_)) {
      Lane lane;
      const Mask present = take(searching_, lane);
      orbit_.search(lane, present);
      add(running_, lane, present);
    }
  }

  HWY_NOINLINE void measure() {
    while (isDueAtLast(measuring_)) {
      Lane lane;
      const Mask present = take(measuring_, lane);
      ColumnLoader loader(endsOfMeasuring_.row(measuring_.count));
      orbit_.visitEnd(lane, loader);
      orbit_.measure(lane, present);
      end(lane, present);
    }
  }

  HWY_NOINLINE void flush() {
    const size_t first = samples_.grow(ended_.count);
    for (size_t i = 0; i < ended_.count; i += kPackLanes) {
      Lane lane;
      ColumnLoader loader(ended_.columns.row(i));
      orbit_.visitEnd(lane, loader);
      const SampleWriter write{samples_, first + i};
      write(Channel::Point, lane.point);
      orbit_.finish(lane, write);
    }
    ended_.count = 0;
  }

  const Orbit& orbit_;
  Samples& samples_;
  Queue running_, stopped_, detouring_, searching_, measuring_, ended_;
  /// Beside `measuring_`: how its orbits ended, which their state may not tell.
  Columns endsOfMeasuring_{};
  Columns memory_{};
};

/// Runs `points` as `Orbit`s, and appends to `samples`.
template <class Orbit>
void schedule(const Launch& launch, const Points& points, Samples& samples) {
  const Orbit orbit(launch, points.count);
  Scheduler<Orbit>(orbit, samples).run(points, *launch.cancel);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

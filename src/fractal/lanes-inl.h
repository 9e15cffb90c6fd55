// The one lane loop. Every formula and every test runs through it.
//
// Orbits live in columns, one for each variable. The loop loads a pack, runs it for a short burst
// in registers, and stores it back without its finished lanes, so packs stay full with no branch
// on any single orbit. An `Orbit` class supplies:
//
//   Lane                        the variables, as packs; `point` is the orbit's index
//   kBurst                      steps between two compactions
//   kJoinsLate                  whether an orbit may start while the clock is not 0
//   results(lane, visit)        visits the packs that finish() reads
//   others(lane, visit)         visits the rest
//   memory()                    number of further columns, which step() addresses itself
//   start(lane, position, memory)  sets up new orbits
//   running(lane)               which lanes go on
//   step(lane, running, memory, clock)
//   finish(lane, samples, at)   writes one pack of samples
//   rescue(lane, ended, samples)   optional: takes lanes that only paused out of `ended`; returns those that
//   go on resume(lane, ended)         optional: returns the lanes that go on after giving a sample
#if defined(TETRAZOOM_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LANES_INL_H
#undef TETRAZOOM_LANES_INL_H
#else
#define TETRAZOOM_LANES_INL_H
#endif

#include <hwy/aligned_allocator.h>

#include "fractal/launch.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A place in a table of columns.
struct Columns {
  /// Orbits in flight at once; their columns stay in the nearest caches.
  static constexpr size_t kCapacity = size_t{8} * 48;
  /// An odd number of cache lines, so that columns do not crowd the same sets.
  static constexpr size_t kStride = kCapacity + 64 + 64 / sizeof(Real);
  static_assert(kCapacity % kPackLanes == 0 && kPackLanes <= kVectorPadding);

  [[nodiscard]] HWY_INLINE Real* operator[](size_t column) const { return first + column * kStride; }
  [[nodiscard]] HWY_INLINE Columns row(size_t offset) const { return {first + offset}; }
  [[nodiscard]] HWY_INLINE Columns from(size_t column) const { return {(*this)[column]}; }
  Real* first;
};

/// Storage for `columns` columns, kept from call to call.
inline Columns scratchColumns(size_t columns) {
  thread_local hwy::AlignedFreeUniquePtr<Real[]> storage;
  thread_local size_t held = 0;
  if (held < columns) {
    storage = hwy::AllocateAligned<Real>(columns * Columns::kStride);
    std::fill_n(storage.get(), columns * Columns::kStride, Real{0});
    held = columns;
  }
  return {storage.get()};
}

struct ColumnCounter {
  HWY_INLINE void operator()(Pack& /*pack*/) { ++column; }
  size_t column = 0;
};

struct ColumnLoader {
  HWY_INLINE void operator()(Pack& pack) { pack = load(columns[column++]); }
  Columns columns;
  size_t column = 0;
};

struct ColumnStorer {
  HWY_INLINE void operator()(const Pack& pack) { store(pack, columns[column++]); }
  Columns columns;
  size_t column = 0;
};

/// Stores only the lanes in a mask, side by side.
struct ColumnPacker {
  HWY_INLINE ColumnPacker(Columns target, const Mask& lanes) : columns(target), mask(lanes) {
    TETRAZOOM_EACH_VECTOR {
      starts[k] = count;
      count += hn::CountTrue(Reals(), mask.v[k]);
    }
  }
  HWY_INLINE void operator()(const Pack& pack) {
    TETRAZOOM_EACH_VECTOR hn::StoreU(hn::Compress(pack.v[k], mask.v[k]), Reals(),
                                     columns[column] + starts[k]);
    ++column;
  }
  Columns columns;
  Mask mask;
  size_t starts[kPackVectors] = {};
  size_t count = 0;
  size_t column = 0;
};

template <class Orbit, class Visit>
HWY_INLINE void visitLane(typename Orbit::Lane& lane, Visit&& visit) {
  Orbit::results(lane, visit);
  Orbit::others(lane, visit);
}

template <class Orbit>
class LaneLoop {
 public:
  LaneLoop(const Orbit& orbit, const Launch& launch, Samples& samples)
      : orbit_(orbit), launch_(launch), samples_(samples) {
    Lane lane;
    ColumnCounter counter;
    visitLane<Orbit>(lane, counter);
    variables_ = counter.column;
    live_ = scratchColumns(2 * variables_ + orbit.memory());
    ended_ = live_.from(variables_ + orbit.memory());
  }

  void run(const Points& points) {
    size_t next = 0, count = 0;
    for (size_t clock = 0; count > 0 || next < points.count; clock += Orbit::kBurst) {
      if (count == 0) clock = 0;
      if (count == 0 || Orbit::kJoinsLate) {
        const size_t added =
            std::min((Columns::kCapacity - count) / kPackLanes * kPackLanes, points.count - next);
        start(points, next, added, count);
        next += added;
        count += added;
      }
      count = burst(count, clock);
      if (clock % 1024 == 0) launch_.cancel->check();
    }
    flush();
  }

 private:
  using Lane = typename Orbit::Lane;

  HWY_NOINLINE void start(const Points& points, size_t first, size_t count, size_t row) {
    for (size_t i = 0; i < count; i += kPackLanes) {
      Lane lane;
      lane.point = countFrom(first + i);
      orbit_.start(lane, ComplexPack(load(&points.x[first + i]), load(&points.y[first + i])),
                   live_.from(variables_).row(row + i));
      visitLane<Orbit>(lane, ColumnStorer{live_.row(row + i)});
    }
  }

  /// Advances `count` orbits, and returns how many are left.
  HWY_NOINLINE size_t burst(size_t count, size_t clock) {
    const Orbit orbit = orbit_;  // A local copy cannot alias the columns, so its constants stay in registers.
    const Columns live = live_;
    size_t kept = 0;
    for (size_t i = 0; i < count; i += kPackLanes) {
      Lane lane;
      visitLane<Orbit>(lane, ColumnLoader{live.row(i)});
      const Columns memory = live.from(variables_).row(i);
      const Mask present = countFrom(0) < static_cast<double>(count - i);
      Mask running = orbit.running(lane) & present;
      for (size_t k = 0; k < Orbit::kBurst && any(running); ++k) {
        orbit.step(lane, running, memory, clock + k);
        running = orbit.running(lane) & running;
      }

      Mask ended = present & !running;
      if (any(ended)) {
        if constexpr (requires { orbit.rescue(lane, ended, samples_); })
          running = running | orbit.rescue(lane, ended, samples_);
        ColumnPacker results(ended_.row(endedCount_), ended);
        Orbit::results(lane, results);
        endedCount_ += results.count;
        if constexpr (requires { orbit.resume(lane, ended); }) running = running | orbit.resume(lane, ended);
        if (endedCount_ >= kFlushCount) flush();
        if (!any(running)) continue;
      }
      ColumnPacker survivors(live.row(kept), running);
      if (survivors.count == kPackLanes) {
        visitLane<Orbit>(lane, ColumnStorer{live.row(kept)});
      } else {
        visitLane<Orbit>(lane, survivors);
      }
      if (kept != i || survivors.count != kPackLanes) {
        survivors.column = variables_;
        for (size_t column = 0; column < orbit.memory(); ++column) survivors(load(memory[column]));
      }
      kept += survivors.count;
    }
    return kept;
  }

  HWY_NOINLINE void flush() {
    const size_t first = samples_.grow(endedCount_);
    for (size_t i = 0; i < endedCount_; i += kPackLanes) {
      Lane lane;
      ColumnLoader loader{ended_.row(i)};
      Orbit::results(lane, loader);
      store(lane.point, samples_[Samples::kPoint] + first + i);
      orbit_.finish(lane, samples_, first + i);
    }
    endedCount_ = 0;
  }

  static constexpr size_t kFlushCount = 192;
  const Orbit& orbit_;
  const Launch& launch_;
  Samples& samples_;
  Columns live_{}, ended_{};
  size_t variables_ = 0, endedCount_ = 0;
};

template <class Orbit>
void runLanes(const Launch& launch, const Points& points, Samples& samples) {
  const Orbit orbit(launch);
  LaneLoop<Orbit>(orbit, launch, samples).run(points);
}

HWY_INLINE Pack outcomeCode(Outcome outcome) { return static_cast<double>(outcome); }

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

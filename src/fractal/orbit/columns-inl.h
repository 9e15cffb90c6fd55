// Orbits in flight live in columns, one for each variable. These visitors move packs in and out of them.
#if defined(TETRAZOOM_COLUMNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_COLUMNS_INL_H
#undef TETRAZOOM_COLUMNS_INL_H
#else
#define TETRAZOOM_COLUMNS_INL_H
#endif

#include <hwy/aligned_allocator.h>

#include "fractal/samples.h"
#include "numeric/compress-inl.h"
#include "numeric/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// A place in a table of columns.
struct Columns {
  /// Orbits in flight at once; their columns stay in the nearest caches.
  static constexpr size_t kCapacity = size_t{4} * 48;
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

/// Outcomes within the lanes, beside those of an Outcome: the queue that a lane goes to next.
inline constexpr double kRunning = -1, kDetour = -2, kSearching = -3, kMeasuring = -4;
HWY_INLINE Pack outcomeCode(Outcome outcome) { return static_cast<double>(outcome); }

/// Where a pack of ended orbits goes.
struct SampleWriter {
  HWY_INLINE void operator()(Channel channel, const Pack& values) const {
    store(values, samples[channel] + at);
  }
  HWY_INLINE void end(const Pack& outcome, const Pack& steps, const Pack& level) const {
    (*this)(Channel::Outcome, outcome);
    (*this)(Channel::Steps, steps);
    (*this)(Channel::StepsRest, kFloatLanes ? Pack(0) : steps - load(samples[Channel::Steps] + at));
    (*this)(Channel::Level, level);
  }

  Samples& samples;
  size_t at;
};

/// Lets `Visitor::take(pack)` visit any list of real and complex packs.
template <class Visitor>
struct EachPack {
  template <class... Packs>
  HWY_INLINE void operator()(Packs&... packs) {
    (visit(packs), ...);
  }

 private:
  HWY_INLINE void visit(Pack& pack) { static_cast<Visitor*>(this)->take(pack); }
  HWY_INLINE void visit(ComplexPack& pack) { (*this)(pack.re, pack.im); }
};

struct ColumnCounter : EachPack<ColumnCounter> {
  HWY_INLINE void take(const Pack& /*pack*/) { ++column; }
  size_t column = 0;
};

struct ColumnLoader : EachPack<ColumnLoader> {
  HWY_INLINE explicit ColumnLoader(Columns source) : columns(source) {}
  HWY_INLINE void take(Pack& pack) { pack = load(columns[column++]); }
  Columns columns;
  size_t column = 0;
};

struct ColumnStorer : EachPack<ColumnStorer> {
  HWY_INLINE explicit ColumnStorer(Columns target) : columns(target) {}
  HWY_INLINE void take(const Pack& pack) { store(pack, columns[column++]); }
  Columns columns;
  size_t column = 0;
};

/// Stores only the lanes in a mask, side by side.
struct Compression {
  HWY_INLINE explicit Compression(const Mask& lanes) {
    TETRAZOOM_EACH_VECTOR {
      orders[k] = compressOrder(Reals(), lanes.v[k]);
      starts[k] = count;
      count += hn::CountTrue(Reals(), lanes.v[k]);
    }
  }
  template <class Stored>
  HWY_INLINE void storeTo(const Pack& pack, Stored* to) const {
    TETRAZOOM_EACH_VECTOR storeVector(hn::TableLookupLanes(pack.v[k], orders[k]), to + starts[k]);
  }
  decltype(compressOrder(Reals(), hn::Mask<Reals>())) orders[kPackVectors];
  size_t starts[kPackVectors] = {};
  size_t count = 0;
};

struct ColumnPacker : EachPack<ColumnPacker>, Compression {
  HWY_INLINE ColumnPacker(Columns target, const Mask& lanes) : Compression(lanes), columns(target) {}
  HWY_INLINE void take(const Pack& pack) { storeTo(pack, columns[column++]); }
  Columns columns;
  size_t column = 0;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

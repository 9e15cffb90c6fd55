// Basins that are kept outside the lanes, since few steps change them.
#if defined(TETRAZOOM_BASIN_TABLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_BASIN_TABLE_INL_H
#undef TETRAZOOM_BASIN_TABLE_INL_H
#else
#define TETRAZOOM_BASIN_TABLE_INL_H
#endif

#include <cstring>

#include "fractal/surface-inl.h"
#include "numeric/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// For each point, its basin as of its last record.
class BasinTable {
 public:
  struct Entry {
    BasinSurface basin;
    Pack record, widest;
  };

  explicit BasinTable(size_t points) : spare_(static_cast<uint32_t>(points)) {
    thread_local std::vector<float> storage;
    storage.resize(std::max(storage.size(), (points + kPackLanes) * kWidth));
    rows_ = storage.data();
  }

  /// For a pack of points from `first` on.
  HWY_INLINE void reset(size_t first, float record, float widest) const {
    const std::array<float, kWidth> row = {0, 0, 0, 0, record, widest};
    for (size_t k = 0; k < kPackLanes; ++k) std::memcpy(rows_ + (first + k) * kWidth, row.data(), sizeof row);
  }

  [[nodiscard]] HWY_INLINE Entry at(const Pack& point) const {
    const Rows<kWidth> columns(rows_, point, spare_);
    return {{columns[0], columns[1], columns.pair(2)}, columns[4], columns[5]};
  }
  [[nodiscard]] HWY_INLINE BasinSurface basinAt(const Pack& point) const {
    const Rows<4, kWidth> columns(rows_, point, spare_);
    return {columns[0], columns[1], columns.pair(2)};
  }

  HWY_INLINE void set(const Mask& lanes, const Pack& point, const Entry& entry) const {
    const Pack row = select(lanes, point, static_cast<float>(spare_));
    const BasinSurface& basin = entry.basin;
    TETRAZOOM_EACH_VECTOR {
      HWY_ALIGN int32_t rows[kVectorLanes];
      HWY_ALIGN float basins[4 * kVectorLanes];
      HWY_ALIGN float records[2 * kVectorLanes];
      hn::Store(hn::NearestInt(row.v[k]), Integers(), rows);
      hn::StoreInterleaved4(basin.weight.v[k], basin.height.v[k], basin.slope.re.v[k], basin.slope.im.v[k],
                            Reals(), basins);
      hn::StoreInterleaved2(entry.record.v[k], entry.widest.v[k], Reals(), records);
#pragma GCC unroll 8
      for (size_t lane = 0; lane < kVectorLanes; ++lane) {
        std::memcpy(rows_ + rows[lane] * kWidth, basins + 4 * lane, 4 * sizeof(float));
        std::memcpy(rows_ + rows[lane] * kWidth + 4, records + 2 * lane, 2 * sizeof(float));
      }
    }
  }

 private:
  static constexpr size_t kWidth = 8;
  float* rows_;
  /// A row that no point has.
  uint32_t spare_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

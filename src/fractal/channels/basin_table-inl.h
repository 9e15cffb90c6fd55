// Basins that are kept outside the lanes, since few steps change them.
#if defined(TETRAZOOM_BASIN_TABLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_BASIN_TABLE_INL_H
#undef TETRAZOOM_BASIN_TABLE_INL_H
#else
#define TETRAZOOM_BASIN_TABLE_INL_H
#endif

#include <cstring>

#include "fractal/channels/basin_surface-inl.h"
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
    thread_local std::vector<Real> storage;
    storage.resize(std::max(storage.size(), (points + kPackLanes) * kWidth));
    rows_ = storage.data();
  }

  /// For a pack of points from `first` on.
  HWY_INLINE void reset(size_t first, Real record, Real widest) const {
    const std::array<Real, kWidth> row = {0, 0, 0, 0, record, widest};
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
    const Pack row = select(lanes, point, spare_) + kRounder;
    const BasinSurface& basin = entry.basin;
    TETRAZOOM_EACH_VECTOR {
      HWY_ALIGN hn::TFromD<Integers> rows[kVectorLanes];
      HWY_ALIGN Real basins[4 * kVectorLanes];
      HWY_ALIGN Real records[2 * kVectorLanes];
      hn::Store(hn::BitCast(Integers(), row.v[k]) & hn::Set(Integers(), 0x3fffff), Integers(), rows);
      hn::StoreInterleaved4(basin.weight.v[k], basin.height.v[k], basin.slope.re.v[k], basin.slope.im.v[k],
                            Reals(), basins);
      hn::StoreInterleaved2(entry.record.v[k], entry.widest.v[k], Reals(), records);
#pragma GCC unroll 8
      for (size_t lane = 0; lane < kVectorLanes; ++lane) {
        std::memcpy(rows_ + rows[lane] * kWidth, basins + 4 * lane, 4 * sizeof(Real));
        std::memcpy(rows_ + rows[lane] * kWidth + 4, records + 2 * lane, 2 * sizeof(Real));
      }
    }
  }

 private:
  static constexpr size_t kWidth = 8;
  Real* rows_;
  /// A row that no point has.
  uint32_t spare_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

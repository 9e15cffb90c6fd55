// Reads one row of a table for each lane. Loading the rows whole and transposing them is several times
// as fast as a gather for each column.
#if defined(TETRAZOOM_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ROWS_INL_H
#undef TETRAZOOM_ROWS_INL_H
#else
#define TETRAZOOM_ROWS_INL_H
#endif

#include "numeric/pack-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// The first kColumns of rows that have kWidth.
template <size_t kColumns, size_t kWidth = kColumns>
class Rows {
 public:
  /// `index` holds whole numbers. Lanes beyond `last`, as spare ones may be, read that row.
  HWY_INLINE Rows(const Real* table, const Pack& index, uint32_t last) {
    using Word = hwy::MakeUnsigned<Real>;
    const hn::RebindToUnsigned<Reals> words;
    const Pack rounded = select(abs(index) < last, abs(index), last) + kRounder;
    HWY_ALIGN Word offsets[kPackLanes];
    TETRAZOOM_EACH_VECTOR {
      hn::Store(hn::BitCast(words, rounded.v[k]) & hn::Set(words, 0x3fffff), words,
                offsets + k * kVectorLanes);
    }
    for (size_t k = 0; k < kPackVectors; ++k) {
      const Real* rows[kVectorLanes];
#pragma GCC unroll 16
      for (size_t lane = 0; lane < kVectorLanes; ++lane)
        rows[lane] = table + kWidth * offsets[k * kVectorLanes + lane];
#pragma GCC unroll 16
      for (size_t column = 0; column < kColumns; column += kBlock) transpose(rows, column, k);
    }
  }

  HWY_INLINE const Pack& operator[](size_t column) const { return columns_[column]; }
  [[nodiscard]] HWY_INLINE ComplexPack pair(size_t column) const {
    return {columns_[column], columns_[column + 1]};
  }

 private:
  /// Lanes in the 128 bits within which shuffles are cheap.
  static constexpr size_t kBlock = std::min(16 / sizeof(Real), kVectorLanes);
  static_assert(kColumns % kBlock == 0);

  /// One block from each of rows[0], rows[kBlock], …
  template <class Tag>
  static HWY_INLINE hn::Vec<Tag> blocks(Tag tag, const Real* const* rows, size_t column) {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (hn::MaxLanes(Tag()) > kBlock) {
      const hn::Half<Tag> half;
      return hn::Combine(tag, blocks(half, rows + hn::MaxLanes(half), column), blocks(half, rows, column));
    }
#endif
    return hn::LoadU(tag, rows[0] + column);
  }

  HWY_INLINE void transpose(const Real* const* rows, size_t column, size_t k) {
    Vector part[kBlock];
#pragma GCC unroll 4
    for (size_t j = 0; j < kBlock; ++j) part[j] = blocks(Reals(), rows + j, column);
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 2
    for (size_t round = 1; round < kBlock; round *= 2) {
      Vector mixed[kBlock];
#pragma GCC unroll 2
      for (size_t j = 0; j < kBlock / 2; ++j) {
        mixed[2 * j] = hn::InterleaveLower(Reals(), part[j], part[j + kBlock / 2]);
        mixed[2 * j + 1] = hn::InterleaveUpper(Reals(), part[j], part[j + kBlock / 2]);
      }
#pragma GCC unroll 4
      for (size_t j = 0; j < kBlock; ++j) part[j] = mixed[j];
    }
#endif
#pragma GCC unroll 4
    for (size_t j = 0; j < kBlock; ++j) columns_[column + j].v[k] = part[j];
  }

  Pack columns_[kColumns];
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

#include "fractal/depth/bla_table.h"

#include <bit>

namespace tetrazoom {
namespace {

/// Of a size that must suit `own`, and after it has grown by e^gain must suit `later`.
Bla::Validity both(Bla::Validity own, Bla::Validity later, double gain) {
  return {logSum(own.bend, later.bend + gain), std::min(own.reach, later.reach - gain)};
}

Bla chained(const Bla& a, const Bla& b) {
  return {.slope = b.slope * a.slope,
          .push = b.slope * a.push + b.push,
          .offset = both(a.offset, b.offset, a.slope.logSize()),
          .deltaC = both(both(a.deltaC, b.deltaC, 0), b.offset, a.push.logSize()),
          .noise = a.noise > -kInfinity ? logSum(a.noise + b.slope.logSize(), b.noise) : b.noise,
          .length = a.length + b.length};
}

}  // namespace

bool BlaTable::add(const Bla& step) {
  open_ = open_.length == 0 ? step : chained(open_, step);
  if (open_.length < shortest_) return false;
  bool isKept = false;
  for (size_t k = 0; open_.length > 0; ++k) {
    if (k == rows_.size()) rows_.emplace_back();
    Row& row = rows_[k];
    if (row.kept.size() < kMostInRow) {
      row.kept.push_back(open_);
      isKept = true;
    }
    if (row.half.length == 0) {
      std::swap(row.half, open_);
    } else {
      open_ = chained(row.half, open_);
      row.half.length = 0;
    }
  }
  return isKept;
}

const Bla* BlaTable::longest(int64_t place, int64_t most, double offset, double deltaC,
                             double tolerance) const {
  if (!mayStartAt(place)) return nullptr;
  const Bla* best = nullptr;
  auto index = static_cast<size_t>(place) >> std::countr_zero(static_cast<uint64_t>(shortest_));
  for (const Row& row : rows_) {
    if (index < row.kept.size()) {
      const Bla& bla = row.kept[index];
      if (bla.length > most || !bla.offset.allows(offset, tolerance) || !bla.deltaC.allows(deltaC, tolerance))
        break;
      best = &bla;
    }
    if (index % 2 != 0) break;
    index /= 2;
  }
  return best;
}

size_t BlaTable::bytes() const {
  size_t count = 0;
  for (const Row& row : rows_) count += row.kept.capacity();
  return count * sizeof(Bla);
}

size_t BlaTable::countAfter(int64_t steps) const {
  size_t count = 0;
  for (auto inRow = static_cast<size_t>(steps / shortest_); inRow > 0; inRow /= 2)
    count += std::min(inRow, kMostInRow);
  return count;
}

}  // namespace tetrazoom

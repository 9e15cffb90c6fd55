#include "fractal/typed/leaps.h"

namespace tetrazoom {
namespace {

/// Of a size that must suit `own`, and after it has grown by e^gain must suit `later`.
TypedLeap::Validity both(TypedLeap::Validity own, TypedLeap::Validity later, double gain) {
  return {logSum(own.bend, later.bend + gain), std::min(own.reach, later.reach - gain)};
}

TypedLeap chained(const TypedLeap& a, const TypedLeap& b) {
  return {.slope = b.slope * a.slope,
          .push = b.slope * a.push + b.push,
          .offset = both(a.offset, b.offset, a.slope.logSize()),
          .nudge = both(both(a.nudge, b.nudge, 0), b.offset, a.push.logSize()),
          .noise = logSum(a.noise + b.slope.logSize(), b.noise),
          .length = a.length + b.length};
}

}  // namespace

void TypedLeaps::add(const TypedLeap& step) {
  open_ = open_.length == 0 ? step : chained(open_, step);
  if (open_.length < kShortest) return;
  for (size_t k = 0;; ++k) {
    if (k == rows_.size()) rows_.emplace_back();
    BudgetedVector<TypedLeap>& row = rows_[k];
    row.push_back(open_);
    if (row.size() % 2 != 0) break;
    open_ = chained(row[row.size() - 2], row.back());
  }
  open_.length = 0;
}

const TypedLeap* TypedLeaps::longest(int place, int most, double offset, double nudge,
                                     double tolerance) const {
  if (place % kShortest != 1) return nullptr;
  const TypedLeap* best = nullptr;
  auto index = static_cast<size_t>(place / kShortest);
  for (const BudgetedVector<TypedLeap>& row : rows_) {
    if (index >= row.size()) break;
    const TypedLeap& leap = row[index];
    if (leap.length > most || !leap.offset.allows(offset, tolerance) || !leap.nudge.allows(nudge, tolerance))
      break;
    best = &leap;
    if (index % 2 != 0) break;
    index /= 2;
  }
  return best;
}

}  // namespace tetrazoom

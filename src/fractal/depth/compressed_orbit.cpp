#include "fractal/depth/compressed_orbit.h"

#include "support/assert.h"

namespace tetrazoom {

void CompressedOrbit::add(const Wide& value, bool isEntry) {
  const int64_t place = size_++;
  if (place < kWholeValues) {
    if (whole_.size() == whole_.capacity()) whole_.reserve(std::min(2 * place + 64, kWholeValues));
    return whole_.push_back(value);
  }
  if (place > kWholeValues && !isEntry) {
    advance(end_);
    if (isSmaller(end_.value - value, dynamics_->linearScale(value) * kMostError)) return;
  }
  waypoints_.push_back({place, value});
  end_ = {place, value, 0, value, waypoints_.size()};
}

CompressedOrbit::Cursor CompressedOrbit::at(int64_t place) const {
  if (place < kWholeValues) return {place, whole_[place]};
  const auto found = std::ranges::lower_bound(waypoints_, place, {}, &Waypoint::place);
  TETRAZOOM_ASSERT(found != waypoints_.end() && found->place == place);
  return {place, found->value, 0, found->value, static_cast<size_t>(found - waypoints_.begin()) + 1};
}

void CompressedOrbit::advance(Cursor& cursor) const {
  ++cursor.place;
  TETRAZOOM_DEBUG_ASSERT(cursor.place < size_);
  if (cursor.place < kWholeValues) {
    cursor.value = whole_[cursor.place];
  } else if (cursor.nextWaypoint < waypoints_.size() &&
             waypoints_[cursor.nextWaypoint].place == cursor.place) {
    cursor.value = cursor.offset = waypoints_[cursor.nextWaypoint++].value;
    cursor.beside = 0;
  } else {
    dynamics_->advanceOffset(cursor.value, cursor.offset, whole_[cursor.beside], whole_[cursor.beside + 1],
                             Wide(), parameter_);
    if (++cursor.beside + 1 < singularValues_ && !isSmaller(cursor.value, cursor.offset)) return;
    cursor.offset = cursor.value;
    cursor.beside = 0;
  }
}

}  // namespace tetrazoom

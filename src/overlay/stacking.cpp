#include "overlay/stacking.h"

#include "overlay/handles.h"

namespace tetrazoom {
namespace {

/// The room that an overlay takes in the frame, and in time.
struct Room {
  size_t index;
  double start, end;
  bool growsUp;
  double left = kInfinity, top = kInfinity, right = -kInfinity, bottom = -kInfinity;

  [[nodiscard]] bool showsWith(const Room& other) const {
    return index != other.index && start < other.end && other.start < end;
  }
};

/// Live values change a caption's size, so it is drawn at a few moments.
void measure(Room& room, const Timeline& timeline, const Cancel& cancel) {
  const double last = std::clamp(timeline.scene().video.duration, room.start, room.end);
  for (const double part : {0.0, 0.5, 1.0}) {
    for (const Handle& handle :
         handlesOf(timeline, room.index, std::lerp(room.start, last, part), 0, cancel)) {
      if (handle.key != keys::kPosition.name) continue;
      room.left = std::min(room.left, handle.box.corner.real());
      room.top = std::min(room.top, handle.box.corner.imag());
      room.right = std::max(room.right, handle.box.at(1, 1).real());
      room.bottom = std::max(room.bottom, handle.box.at(1, 1).imag());
    }
  }
}

/// The least shift up or down that clears `others`, if that stays in a frame of this size.
std::optional<double> shiftClearOf(const Room& room, std::vector<Room> others, bool upwards, Size frame) {
  const double gap = 0.01 * std::min(frame.width, frame.height);
  std::erase_if(others, [&](const Room& other) {
    return !room.showsWith(other) || other.right <= room.left || room.right <= other.left;
  });
  std::ranges::sort(others, {}, [&](const Room& other) { return upwards ? -other.bottom : other.top; });
  double shift = 0;
  for (const Room& other : others) {
    if (other.bottom <= room.top + shift || room.bottom + shift <= other.top) continue;
    shift = upwards ? other.top - gap - room.bottom : other.bottom + gap - room.top;
  }
  if (shift != 0 && (room.top + shift < 0 || room.bottom + shift > frame.height)) return std::nullopt;
  return shift;
}

/// In the order in which they choose: the first to appear keeps its place, and those that appear together
/// read downwards as the scene lists them.
std::vector<Room> roomsOf(const Scene& scene) {
  std::vector<Room> rooms;
  for (size_t k = 0; k < scene.overlays.size(); ++k) {
    const Values& overlay = scene.overlays[k];
    // One that was given a position of its own stays there.
    if (!overlay.has(keys::kPosition) || overlay.get(keys::kPosition).freedom > 0 ||
        scene.overlayTracks.contains(trackOfOverlay(overlay.get(keys::kName), keys::kPosition)))
      continue;
    rooms.push_back({k, overlay.get(keys::kStart), overlay.getOr(keys::kEnd, kInfinity),
                     overlay.get(keys::kPosition).at.imag() == 1});
  }
  std::ranges::sort(rooms, {}, [](const Room& room) {
    const auto index = static_cast<int64_t>(room.index);
    return std::pair(room.start, room.growsUp ? -index : index);
  });
  return rooms;
}

}  // namespace

Stacking stackingOf(const Timeline& timeline, const Cancel& cancel) {
  const Scene& scene = timeline.scene();
  const Size frame = scene.video.size;
  const std::vector<Room> rooms = roomsOf(scene);
  Stacking stacking{std::vector<double>(scene.overlays.size())};
  std::vector<Room> taken;
  for (Room room : rooms) {
    cancel.check();
    if (std::ranges::none_of(rooms, [&](const Room& other) { return room.showsWith(other); })) continue;
    measure(room, timeline, cancel);
    if (room.left > room.right) continue;
    std::optional<double> found = shiftClearOf(room, taken, room.growsUp, frame);
    if (!found) found = shiftClearOf(room, taken, !room.growsUp, frame);
    if (!found) stacking.crowded.push_back(room.index);
    const double shift = found.value_or(0);
    stacking.shifts[room.index] = shift;
    room.top += shift;
    room.bottom += shift;
    taken.push_back(room);
  }
  return stacking;
}

}  // namespace tetrazoom

// One entry of `react`: a value that follows the music.
#pragma once

#include "music/envelope.h"
#include "scene/value.h"

namespace tetrazoom {

/// What a reaction of the camera's speed has in place of a track.
inline constexpr const char* kSpeed = "speed";

struct Reaction {
  /// What it makes of its track's value, where the envelope has that height.
  [[nodiscard]] Value moved(const Value& value, double height) const;

  std::string track;
  /// It is real, but for a track of points.
  Complex amount;
  std::shared_ptr<const Envelope> envelope;
};

}  // namespace tetrazoom

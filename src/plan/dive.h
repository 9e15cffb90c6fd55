// A straight dive from the overview to one view.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

/// Doublings a second that are comfortable to watch.
inline constexpr double kDiveSpeed = 1.25;

/// The view with which a film of this plane begins.
View openingOf(const FrameState& overview);

/// The overview, widened until `point` is in it.
View widenedFor(View overview, const BigComplex& point);

/// A view on the way, with a comment for the scene.
using Waypoint = std::pair<View, std::string>;

/// If so, each keyframe of the dive that has a centre needs its stretch too.
bool hasStretch(const View& end, const std::vector<Waypoint>& way);

/// The `video` and `keyframes` of a dive to `end`, which `lastLines` describe in block style.
std::string diveTo(const View& overview, const View& end, const std::string& lastLines,
                   const std::vector<Waypoint>& way = {});

}  // namespace tetrazoom

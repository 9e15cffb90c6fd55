// The parts that many of the page's requests share.
#pragma once

#include "support/json.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// Throws UsageError for JSON that is nested more deeply than any of ours.
Json parseShallow(const std::string& text);
/// Throws UsageError outside the range.
double numberIn(const Json& value, double low, double high);
double timeOf(const Json& request);
std::string textOf(const Json& request);
Size sizeOf(const Json& request, int longestSide);

/// The request's camera: its `view`, or else the scene's own, moved by its `move`. The page knows only
/// screen positions s, in radii with y down; `move` = [a, b] says that s now shows what a·s + b did.
View cameraOf(const Json& request, const Timeline& timeline);
bool hasOwnCamera(const Json& request);
/// With the request's own camera, if it has one.
Scene sceneSeenIn(const Scene& scene, const Json& request);
/// As a request's `view`, with the radius as text too.
Json jsonOf(const View& view);

}  // namespace tetrazoom

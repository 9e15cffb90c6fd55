// Flashes as WCAG 2 defines them: a quarter of the picture goes brighter and darker again, by a tenth of
// white.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// More than this many a second can bring on a seizure.
inline constexpr int kMostFlashes = 3;

/// A time at which there are more. It looks at the few seconds in which the scene's values are the most
/// restless.
std::optional<double> timeOfFlashing(const Timeline& timeline, const Cancel& cancel);

}  // namespace tetrazoom

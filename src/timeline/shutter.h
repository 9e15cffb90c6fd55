// Motion blur: the moments that a frame averages.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

inline constexpr int kMostMoments = 16;

std::vector<double> momentsOfFrame(const Timeline& timeline, double time);

}  // namespace tetrazoom

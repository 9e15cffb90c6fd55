#pragma once

#include "music/features.h"
#include "music/music.h"

namespace tetrazoom {

/// The first starts at 0, and the others on bars, where there are any.
std::vector<MusicSection> sectionsOf(const Features& features, const std::vector<double>& bars);

}  // namespace tetrazoom

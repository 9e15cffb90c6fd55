#pragma once

#include "music/cues.h"

namespace tetrazoom {

/// The beats on which bars begin. A bar has three or four, or now and then fewer.
std::vector<double> barsOf(const std::vector<double>& beats, const Features& features, const Cues& cues);

}  // namespace tetrazoom

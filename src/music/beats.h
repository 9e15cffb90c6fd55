#pragma once

#include "music/cues.h"

namespace tetrazoom {

/// In seconds. There are none in silence, speech or free time. The count runs on through a break.
std::vector<double> beatsOf(const Cues& cues);

}  // namespace tetrazoom

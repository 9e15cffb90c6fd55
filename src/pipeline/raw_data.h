// The raw data of a scene or a film.
#pragma once

#include "field/points_ends.h"
#include "field/raw.h"
#include "pipeline/run.h"

namespace tetrazoom {

/// Throws UsageError if the scene has no one orbit for each pixel.
void requireRawData(const Scene& scene);
/// What stands for the scene at that time.
FrameState leadingStateAt(const Scene& scene, double time);
RawFrame rawFrameAt(const Scene& scene, double time, const RawChannels& channels, Run& run);

}  // namespace tetrazoom

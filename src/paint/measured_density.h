// The density at which a video has little enough noise, measured on fixed pixels of fixed moments.
#pragma once

#include "field/anchors.h"
#include "field/sampling_plan.h"
#include "support/stats.h"

namespace tetrazoom {

/// Below the least, edges crawl though the noise is low.
inline constexpr double kLeastMeasuredDensity = 1.25, kMostMeasuredDensity = 2.7;

double measuredDensity(const Timeline& timeline, SamplingPlan::Reuse reuse, Anchors& anchors,
                       const Cancel& cancel, Stats& stats);

}  // namespace tetrazoom

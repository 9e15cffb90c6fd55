// The density at which a video has little enough noise, measured on fixed pixels of fixed moments.
#pragma once

#include "field/anchors.h"
#include "field/sampling_plan.h"
#include "support/stats.h"

namespace tetrazoom {

/// The parts of a MeasureDensity. Without `anchors`, each moment has its own reference.
double densityOfVideo(const Timeline& timeline, std::span<const double> times, Anchors* anchors,
                      const Cancel& cancel, Stats& stats);
double densityOfMip(const Timeline& timeline, std::span<const double> times, int64_t iterations,
                    Anchors& anchors, const Cancel& cancel, Stats& stats);

}  // namespace tetrazoom

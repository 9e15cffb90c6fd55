// Which steps of an orbit count in a sum, by the size of the detail that they reach.
#pragma once

namespace tetrazoom::window {

/// Steps come in from detail of 1/kCoarsest radii, over so many octaves.
inline constexpr double kCoarsest = 0.3, kOctavesIn = 2.5;
/// They go out towards detail of 1/kFinest pixels.
inline constexpr double kFinest = 0.42, kOctavesOut = 2.5;

}  // namespace tetrazoom::window

// The height of the ground, from one orbit and with no neighbours.
//
// A finger is π/rate wide, where the rate is the greatest so far at which the orbit has moved with the point.
// A petal, a fall or a basin is a dome of half that width. On slopes the set is made of balls, and the ground
// falls away from it.
#pragma once

#include "fractal/samples.h"
#include "shading/mode.h"

namespace tetrazoom {

/// Those that findSizes() reads.
Channels channelsOfHeights(const OrbitRule& rule);

/// Writes the bits of a float for each sample: its height, or for a petal the most that any bailout would
/// give it. The rest of `shaded` is already made.
void findSizes(const Samples& samples, const Shading& shading, ShadedSamples& shaded, uint32_t* sizes);
/// Writes each sample's height_word at a bailout.
void findHeights(const ShadedSamples& shaded, const uint32_t* sizes, const Shading& shading, float logBailout,
                 uint32_t* words);

}  // namespace tetrazoom

// How the orbits of a frame end, from a few thousand of its points.
#pragma once

#include "fractal/sampler.h"
#include "timeline/view.h"

namespace tetrazoom {

/// The parts of a frame in which orbits end each way.
struct Census {
  double undecided = 0, settled = 0, dust = 0;
};

/// `density` is the samples a pixel along one axis, which decides what counts as dust.
Census censusOf(const Sampler& sampler, const View& view, double density, int iterations);

/// The steps of the points that escape and are no dust. The limit rises from `least` to `most` as needed.
std::vector<int> visibleEscapes(const Sampler& sampler, const View& view, int least, int most);

/// An iteration limit of at least `least`, beyond which too few orbits end to change the picture.
/// Orbits that settle count only if the picture tells them from undecided ones.
int measuredIterations(const Sampler& sampler, const View& view, double density, int least,
                       bool showsSettled);

}  // namespace tetrazoom

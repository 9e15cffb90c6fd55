// How the orbits of a frame end, from a few thousand of its points.
#pragma once

#include "fractal/sampler.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// A survey's point, as parts of the frame's width and height from its middle.
Complex surveyPlace(int index);
Samples surveySamples(const Sampler& sampler, const View& view, int points, int64_t iterations);

/// The parts of a frame in which orbits end each way.
struct OutcomeShares {
  double undecided = 0, settled = 0, dust = 0;
};

/// `density` is the samples a pixel along one axis, which decides what counts as dust.
OutcomeShares outcomeSharesOf(const Sampler& sampler, const View& view, double density, int64_t iterations);

/// The steps of the points that escape and that are no dust. The limit rises
/// from `least` to `most` as needed.
std::vector<int64_t> visibleEscapes(const Sampler& sampler, const View& view, int64_t least, int64_t most);

/// An iteration limit of at least `least`, beyond which too few orbits end to change the picture.
/// Orbits that settle count only if the picture tells them from undecided ones.
int64_t measuredIterations(const Sampler& sampler, const View& view, double density, int64_t least,
                           bool showsSettled);

/// The frame's own iteration limit, or for `auto` one within which most of its orbits end.
int64_t roughIterations(const FrameState& state, const Sampler& sampler);

inline constexpr const char* kMeasuringIterations = "measuring the iteration limit";
/// The frame's own iteration limit, or for `auto` one that is measured on it.
int64_t iterationsOf(const FrameState& state, const Sampler& sampler, double density);

}  // namespace tetrazoom

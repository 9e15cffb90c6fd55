#include "paint/landscape/pick.h"

#include "field/scattered_points.h"
#include "paint/landscape/raster.h"

namespace tetrazoom {

GroundPoint spotAt(FrameState state, Complex screen, const Cancel& cancel) {
  constexpr int kSteps = 512;
  const Perspective camera(state.view);
  const Relief relief(state);
  const auto rayHeight = [&](int step) { return relief.ceiling * (1 - 2.0 * step / (kSteps - 1)); };
  const Complex first = camera.flatOf(screen, rayHeight(0)),
                last = camera.flatOf(screen, rayHeight(kSteps - 1));
  const Complex middle = (first + last) / 2.0;
  Points points;
  for (int step = 0; step < kSteps; ++step) {
    const Complex offset = std::conj(camera.flatOf(screen, rayHeight(step)) - middle);
    points.add(static_cast<float>(offset.real()), static_cast<float>(offset.imag()));
  }
  // A view with the same pixels, which holds the ground under the ray.
  const int side = 2 + static_cast<int>(std::abs(last - first));
  state.view = {state.view.pointAt(middle),
                state.view.logPixel() + std::log(side / 2.0),
                state.view.rotation,
                {side, side},
                0,
                state.view.stretch};
  const std::shared_ptr<const Sampler> sampler = samplerFor(state, 1, cancel);
  const ScatteredPoints seen(state, *sampler, 1, iterationsOf(state, *sampler, 1), points);
  const uint32_t* const words = &seen.facets[(state.style.facetPlanes() - 1) * seen.texels.size()];
  int step = 0;
  while (step + 1 < kSteps && relief(height_word::samplesOf(words[step])) < rayHeight(step)) ++step;
  return {camera.flatOf(screen, rayHeight(step)), height_word::samplesOf(words[step])};
}

View zoomedAbout(const FrameState& state, Complex screen, Complex factor, const Cancel& cancel) {
  const Perspective camera(state.view);
  const Relief relief(state);
  const GroundPoint spot = spotAt(state, screen, cancel);
  const auto offsetWith = [&](double height) {
    return camera.flatOf(screen, relief(static_cast<float>(height))) - camera.middle;
  };
  View view = state.view;
  view.center = view.pointAt(camera.middle + offsetWith(spot.height) -
                             factor * offsetWith(spot.height / std::abs(factor)));
  view.logRadius += std::log(std::abs(factor));
  view.rotation -= std::arg(factor) * 180 / kPi;
  return view;
}

}  // namespace tetrazoom

#include "field/scattered_points.h"

namespace tetrazoom {

ScatteredPoints::ScatteredPoints(const FrameState& state, const Sampler& sampler, double density,
                                 int64_t iterations, const Points& points, bool isFleeting)
    : shader(state.style, state.rule, scalesOf(state.view, density, density)),
      texels(points.count + kVectorPadding),
      facets(texels.size() * std::max<size_t>(state.style.facetPlanes(), 1)) {
  constexpr double kMargin = 8;
  const View& view = state.view;
  const Patch patch{.center = (view.center - sampler.anchor()).wide(),
                    .step = view.pixelStep() / density,
                    .reach = std::hypot(view.size.width, view.size.height) * density / 2 + kMargin,
                    .iterations = iterations,
                    .dustLimit = state.style.dustEnd() / density,
                    .summing = shader.summing(),
                    .isFleeting = isFleeting,
                    .stretch = view.stretch};
  PatchSampler(sampler, patch).sample(points, samples);
  shader.shade(samples, shaded);
  shader.resolve(shaded, state.rule.logBailout, {texels.data(), facets.data(), texels.size()}, points.count);
}

}  // namespace tetrazoom

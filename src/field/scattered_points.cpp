#include "field/scattered_points.h"

#include "field/frame_patch.h"

namespace tetrazoom {

ScatteredPoints::ScatteredPoints(const FrameState& state, const Sampler& sampler, double density,
                                 int64_t iterations, const Points& points, bool isFleeting)
    : shader(state.style, state.rule, scalesOf(state.view, density, density)),
      texels(points.count + kVectorPadding),
      facets(texels.size() * std::max<size_t>(state.style.facetPlanes(), 1)) {
  constexpr double kMargin = 8;
  Patch patch = patchOf(state.view, sampler.anchor(), density);
  patch.reach += kMargin;
  patch.iterations = iterations;
  patch.dustLimit = state.style.dustEnd() / density;
  patch.summing = shader.summing();
  patch.isFleeting = isFleeting;
  PatchSampler(sampler, patch).sample(points, samples);
  shader.shade(samples, shaded);
  shader.resolve(shaded, state.rule.logBailout, {texels.data(), facets.data(), texels.size()}, points.count);
}

}  // namespace tetrazoom

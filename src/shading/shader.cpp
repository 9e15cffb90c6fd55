#include "shading/shader.h"

#include "fractal/typed/expressions.h"
#include "shading/heights.h"
#include "support/assert.h"

namespace tetrazoom {

Shader::Shader(const Style& style, const OrbitRule& rule, const Scales& scales)
    : style_(style),
      kernel_(style.hasFacets ? style.mode->facetKernel() : style.mode->kernel()),
      shading_{.terrain = rule.formula->terrain,
               .plane = rule.plane,
               .turnsPerStep = static_cast<float>(1 / style.span),
               .logDegree = std::log(static_cast<float>(rule.formula->degree)),
               .timesInside = style.timesInside,
               .darkensSlowStarts = style.darkensSlowStarts,
               .fadesDust = style.fadesDust,
               .hasPetals = rule.channels.has(Channel::ExponentSize),
               .takesRoots = rule.formula->takesRoots(),
               .hasAttractors = rule.arrives(),
               .timesAttractors =
                   rule.arrives() && !rule.formula->typed->convergence.value_or(Convergence()).hasSeveral,
               .hasExactHeights = rule.formula->typed && rule.plane == Plane::Parameter,
               .heightPlane = style.hasHeights ? style.facetPlanes() - (style.countsSteps ? 2 : 1) : 0,
               .stepPlane = style.countsSteps ? style.facetPlanes() - 1 : 0,
               .scale = style.scale},
      scales_(scales),
      summing_{.densities = scales.densities, .radius = scales.radius} {
  TETRAZOOM_ASSERT(style.mode->suits(rule) && style.span > 0);
  if (style.layers) rule_ = std::make_shared<const OrbitRule>(rule);
  for (const size_t index : style.shownLayers) {
    const std::optional<Sum>& sum = style.layer(index).sum;
    if (sum && placeOf(*sum) == summing_.sums.size()) summing_.sums.push_back(&*sum);
  }
}

size_t Shader::placeOf(const Sum& sum) const {
  const auto serves = [&](const Sum* known) {
    Sum wanted = sum;
    wanted.hasSlope |= known->hasSlope;
    return *known == wanted;
  };
  return std::ranges::find_if(summing_.sums, serves) - summing_.sums.begin();
}

void Shader::shade(const Samples& samples, ShadedSamples& shaded, bool leavesSums) const {
  shaded.count = samples.size();
  if (const size_t room = shaded.count + kVectorPadding; shaded.point.size() < room) {
    shaded.point.resize(room);
    shaded.texel.resize(room);
    shaded.height.resize(room);
    shaded.inverseSize.resize(room);
    shaded.previous.resize(room);
  }
  shaded.facet.resize(style_.facetPlanes() * shaded.point.size());
  kernel_.shade(samples, shading_, shaded);
  const size_t pitch = shaded.point.size();
  size_t plane = 1;
  shaded.planesSet.assign(style_.hasFacets ? 1 : 0, 0);
  forEachLayer(samples, shaded, [&](size_t index, size_t sum, const LayerSource& source) {
    const Layer& layer = style_.layer(index);
    const LayerScale scale = style_.layerFit ? style_.layerFit->scales[index]
                                             : LayerScale{.span = layer.span > 0 ? layer.span : 1};
    if (!layer.sum || !leavesSums) {
      packLayer(layer, sum, scale, source, &shaded.facet[plane * pitch], pitch);
      for (size_t own = 0; own < layer.planes(); ++own) shaded.planesSet.push_back(plane + own);
    }
    plane += layer.planes();
  });
  if (style_.countsSteps) shaded.planesSet.push_back(shading_.stepPlane);
  if (!style_.hasHeights) return;
  findSizes(samples, shading_, shaded, &shaded.facet[plane * pitch]);
  shaded.planesSet.push_back(plane);
}

void Shader::forEachLayer(const Samples& samples, const ShadedSamples& shaded,
                          const LayerVisit& visit) const {
  static const Attractors none;
  std::vector<uint32_t> texels, facets;
  for (const size_t index : style_.shownLayers) {
    const Layer& layer = style_.layer(index);
    if (layer.reads(&RawChannel::needsFacet) && facets.empty()) {
      // There are no more points than samples.
      texels.resize(samples.size() + 1);
      facets.resize(texels.size());
      kernel_.resolveShaded(shaded, shading_, static_cast<float>(rule_->logBailout),
                            {texels.data(), facets.data()}, samples.size());
    }
    visit(index, layer.sum ? placeOf(*layer.sum) : 0,
          {samples, *rule_, scales_, style_.layerFit ? style_.layerFit->attractors : none, facets.data()});
  }
}

void Shader::resolve(const Sweep& sweep, double logBailout, Planes planes) const {
  kernel_.resolveSweep(sweep, shading_, std::min(static_cast<float>(logBailout), sweep.top()), planes);
}

void Shader::resolve(const ShadedSamples& shaded, double logBailout, Planes planes, size_t spare) const {
  kernel_.resolveShaded(shaded, shading_, static_cast<float>(logBailout), planes, spare);
  for (const size_t plane : shaded.planesSet) {
    if (plane == 0) continue;
    const uint32_t* from = &shaded.facet[plane * shaded.point.size()];
    if (plane == shading_.heightPlane) {
      thread_local std::vector<uint32_t> heights;
      heights.resize(std::max(heights.size(), shaded.point.size()));
      findHeights(shaded, from, shading_, static_cast<float>(logBailout), heights.data());
      from = heights.data();
    }
    uint32_t* const to = planes.facets + plane * planes.pitch;
    // Backwards, so that of a point's samples the earliest beyond the bailout is written last.
    for (size_t i = shaded.count; i-- > 0;)
      to[static_cast<float>(logBailout) <= shaded.height[i] ? shaded.point[i] : spare] = from[i];
  }
}

}  // namespace tetrazoom

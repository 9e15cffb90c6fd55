#include "shading/shader.h"

#include "support/assert.h"

namespace tetrazoom {

Shader::Shader(const Style& style, const OrbitRule& rule)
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
               .scale = style.scale} {
  TETRAZOOM_ASSERT(style.mode->suits(rule) && style.span > 0);
}

void Shader::shade(const Samples& samples, ShadedSamples& shaded) const {
  shaded.count = samples.size();
  if (const size_t room = shaded.count + kVectorPadding; shaded.point.size() < room) {
    shaded.point.resize(room);
    shaded.texel.resize(room);
    shaded.height.resize(room);
    shaded.inverseSize.resize(room);
    shaded.previous.resize(room);
  }
  shaded.facet.resize(style_.hasFacets ? shaded.point.size() : 0);
  kernel_.shade(samples, shading_, shaded);
}

void Shader::resolve(const Sweep& sweep, double logBailout, Planes planes) const {
  kernel_.resolveSweep(sweep, shading_, std::min(static_cast<float>(logBailout), sweep.top()), planes);
}

void Shader::resolve(const ShadedSamples& shaded, double logBailout, Planes planes, size_t spare) const {
  kernel_.resolveShaded(shaded, shading_, static_cast<float>(logBailout), planes, spare);
}

}  // namespace tetrazoom

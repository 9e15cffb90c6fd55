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
               .scale = style.scale} {
  TETRAZOOM_ASSERT(style.mode->suits(rule) && style.span > 0);
}

void Shader::mark(const Samples& samples, Marks& marks) const {
  marks.count = samples.size();
  if (const size_t room = marks.count + kVectorPadding; marks.point.size() < room) {
    marks.point.resize(room);
    marks.texel.resize(room);
    marks.height.resize(room);
    marks.inverseSize.resize(room);
    marks.previous.resize(room);
  }
  marks.facet.resize(style_.hasFacets ? marks.point.size() : 0);
  kernel_.mark(samples, shading_, marks);
}

void Shader::resolve(const Sweep& sweep, double logBailout, Planes planes) const {
  kernel_.resolveSweep(sweep, shading_, std::min(static_cast<float>(logBailout), sweep.top()), planes);
}

void Shader::resolve(const Marks& marks, double logBailout, Planes planes, size_t spare) const {
  kernel_.resolveMarks(marks, shading_, static_cast<float>(logBailout), planes, spare);
}

}  // namespace tetrazoom

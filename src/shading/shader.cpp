#include "shading/shader.h"

#include "fractal/dynamics.h"
#include "support/assert.h"

namespace tetrazoom {
namespace {

float logDegreeOf(const Formula& formula) {
  return formula.dynamics == nullptr ? 0 : std::log(static_cast<float>(formula.dynamics->traits.order));
}

}  // namespace

Shader::Shader(const Style& style, const OrbitRule& rule)
    : mode_(style.mode),
      kernel_(mode_->kernel()),
      shading_{.terrain = rule.formula->terrain,
               .turnsPerStep = static_cast<float>(1 / style.span),
               .logDegree = logDegreeOf(*rule.formula),
               .timesInside = style.timesInside,
               .darkensSlowStarts = style.darkensSlowStarts} {
  TETRAZOOM_ASSERT(mode_->suits(rule) && style.span > 0);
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
  kernel_.mark(samples, shading_, marks);
}

void Shader::resolve(const Sweep& sweep, double logBailout, Texel* texels) const {
  kernel_.resolveSweep(sweep, shading_, std::min(static_cast<float>(logBailout), sweep.top), texels);
}

void Shader::resolve(const Marks& marks, double logBailout, Texel* texels, size_t spare) const {
  kernel_.resolveMarks(marks, shading_, static_cast<float>(logBailout), texels, spare);
}

}  // namespace tetrazoom

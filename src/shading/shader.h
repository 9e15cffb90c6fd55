// Samples to texels, in two stages, so that a bailout sweep repeats only the second.
#pragma once

#include "shading/style.h"

namespace tetrazoom {

class Shader {
 public:
  Shader(const Style& style, const OrbitRule& rule);

  [[nodiscard]] const Style& style() const { return style_; }

  /// Replaces the content of `shaded`. Point indices are below 65536.
  void shade(const Samples& samples, ShadedSamples& shaded) const;
  /// Writes each point's texel at the given bailout at the index `point`; that of `spare` is scratch.
  void resolve(const ShadedSamples& shaded, double logBailout, Planes planes, size_t spare) const;
  void resolve(const Sweep& sweep, double logBailout, Planes planes) const;

 private:
  Style style_;
  ShadingKernel kernel_;
  Shading shading_;
};

}  // namespace tetrazoom

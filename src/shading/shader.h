// Samples to texels, in two stages, so that a bailout sweep repeats only the second.
#pragma once

#include "shading/style.h"

namespace tetrazoom {

class Shader {
 public:
  Shader(const Style& style, const OrbitRule& rule);

  [[nodiscard]] const ColorMode& mode() const { return *mode_; }

  /// Replaces the content of `marks`. Point indices are below 65536.
  void mark(const Samples& samples, Marks& marks) const;
  /// Writes each point's texel at the given bailout to texels[point]; texels[spare] is scratch.
  void resolve(const Marks& marks, double logBailout, Texel* texels, size_t spare) const;
  void resolve(const Sweep& sweep, double logBailout, Texel* texels) const;

 private:
  const ColorMode* mode_;
  ShadingKernel kernel_;
  Shading shading_;
};

}  // namespace tetrazoom

// The colour of every tone at one moment of a scene.
#pragma once

#include "shading/texel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// toLinear by table: a frame needs thousands.
Rgb quickLinear(Rgb color);

/// A texel's dust times `scale` plus `offset` is 1 where it starts to fade, and 0 where it is gone.
struct DustFade {
  /// A pixel is `density` samples wide.
  explicit DustFade(double density);
  float scale, offset;
};

class ColorTable {
 public:
  explicit ColorTable(const FrameState& state);

  /// Each tone's light less the background's, so that shading and dust are one multiplication.
  [[nodiscard]] const Light* contrasts() const { return contrasts_.data(); }
  [[nodiscard]] Light background() const { return background_; }
  /// A tone in sRGB, for a legend.
  [[nodiscard]] Rgb color(int tone) const;

 private:
  std::vector<Light> contrasts_;
  Light background_;
};

}  // namespace tetrazoom

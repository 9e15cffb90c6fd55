// Samples to texels, in two stages, so that a bailout sweep repeats only the second.
#pragma once

#include <functional>

#include "shading/layer_values.h"
#include "shading/style.h"

namespace tetrazoom {

class Shader {
 public:
  Shader(const Style& style, const OrbitRule& rule, const Scales& scales = {});

  [[nodiscard]] const Style& style() const { return style_; }
  [[nodiscard]] const Scales& scales() const { return scales_; }
  /// What a patch must sum for the layers. Null for nothing.
  [[nodiscard]] const Summing* summing() const { return summing_.sums.empty() ? nullptr : &summing_; }

  /// Replaces the content of `shaded`. Point indices are below 65536.
  void shade(const Samples& samples, ShadedSamples& shaded, bool leavesSums = false) const;
  /// Writes each point's texel at the given bailout at the index `point`; that of `spare` is scratch.
  void resolve(const ShadedSamples& shaded, double logBailout, Planes planes, size_t spare) const;
  void resolve(const Sweep& sweep, double logBailout, Planes planes) const;

  /// Calls `visit` for each layer that is shown, with its index in the scene, that of its sum, and what
  /// findLayerValues() needs. `shaded` is what shade() made of the samples.
  using LayerVisit = std::function<void(size_t layer, size_t sum, const LayerSource&)>;
  void forEachLayer(const Samples& samples, const ShadedSamples& shaded, const LayerVisit& visit) const;

 private:
  /// Among those of summing(), or after them. Layers that show the same sum share it.
  [[nodiscard]] size_t placeOf(const Sum& sum) const;

  Style style_;
  ShadingKernel kernel_;
  Shading shading_;
  Scales scales_;
  Summing summing_;
  /// Only with layers.
  std::shared_ptr<const OrbitRule> rule_;
};

}  // namespace tetrazoom

// A layer paints one value of each orbit over what the colour mode draws.
#pragma once

#include <optional>

#include "fractal/sums/sum.h"
#include "shading/raw_channels.h"
#include "shading/step_scale.h"

namespace tetrazoom {

/// What stays the same through a film. Its palette, offset, opacity and emboss are tracks of the scene.
struct Layer {
  enum class Blend : uint8_t { Normal, Add, Multiply, Screen, Overlay };
  struct Where {
    bool petals = true, basins = true, dust = true;
  };

  [[nodiscard]] bool isMarks() const { return sum && sum->isMarks(); }
  [[nodiscard]] bool hasSlope() const { return sum && sum->hasSlope; }
  /// Its words for each sample: see layer_word in texel.h.
  [[nodiscard]] size_t planes() const { return hasSlope() ? 2 : 1; }
  [[nodiscard]] bool reads(bool RawChannel::*property) const {
    return std::ranges::any_of(channels, [&](const RawChannel* channel) { return channel->*property; });
  }

  /// No two of a scene have the same.
  std::string name;
  /// Where a film changes its look, the look that it comes and goes with.
  std::string look;
  /// Its value is either a sum, or a formula with a channel for each variable.
  std::optional<Sum> sum;
  std::shared_ptr<const ColumnFormula> formula;
  RawChannels channels;
  RawChannel::Counts counts = RawChannel::Counts::Amounts;
  /// The values in one turn of its palette. It is 0 where that has to be measured.
  double span = 0;
  Where where;
  Blend blend = Blend::Normal;
  bool cycles = true;
};
using Layers = std::vector<Layer>;

/// Those of the sums, and of the channels.
inline std::vector<std::string> layerValueNames() {
  std::vector<std::string> names;
  for (const SumKind& kind : sumKinds()) names.push_back(kind.name);
  for (const RawChannel* channel : layerChannels()) names.emplace_back(channel->name);
  return names;
}

/// From a layer's value to turns of its palette.
struct LayerScale {
  double origin = 0, span = 1;
  /// If it is there, the value counts steps, and this replaces the other two.
  std::shared_ptr<const StepScale> steps;
};

/// What `span: auto` and the channel `root` need to have measured.
struct LayerFit {
  /// For each of the scene's layers.
  std::vector<LayerScale> scales;
  Attractors attractors;
};

/// Layers change with the size of a pixel. Samples hold them at two scales, and a frame blends those.
struct Scales {
  /// How far a frame is from the first to the second. It may lie a little beyond them.
  [[nodiscard]] double fractionAt(double density) const {
    return densities[0] == densities[1]
               ? 0
               : std::log(density / densities[0]) / std::log(densities[1] / densities[0]);
  }

  /// Samples a pixel, along one axis.
  std::array<double, 2> densities = {1, 1};
  /// The view's, in pixels.
  double radius = 1;
};

}  // namespace tetrazoom

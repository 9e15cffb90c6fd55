// How samples become texels at one moment of a scene.
#pragma once

#include "shading/layer.h"
#include "shading/mode.h"

namespace tetrazoom {

struct Style {
  const ColorMode* mode = nullptr;
  /// Steps in one turn of the palette.
  double span = 16;
  /// The span is `auto`. Until the scene has been measured for its `scale`, the plain span stands in.
  bool fitsSpan = false;
  std::shared_ptr<const StepScale> scale;
  /// Detail finer than a pixel fades: to the background, or with facets to its own glow.
  bool fadesDust = false;
  /// Under layers the dust has a picture of its own, so with `dust: calm` small shapes give way to it this
  /// much sooner.
  double leastDustiness = 1;
  /// Each texel has a Facet.
  bool hasFacets = false;
  /// And a height, in a plane after those of the layers.
  bool hasHeights = false;
  /// A plane after all those has each sample's steps, from which its tone at any span follows.
  bool countsSteps = false;
  /// Points that settle are coloured by how long they take.
  bool timesInside = false;
  /// Orbits of a typed formula have the colour of the fixed point that they arrive at.
  bool showsAttractors = false;
  /// Level curves are drawn between steps.
  bool curves = false;
  bool darkensSlowStarts = true;
  /// All of the scene's, and the indices of those that this moment has. With any, it has facets.
  std::shared_ptr<const Layers> layers;
  std::vector<size_t> shownLayers;
  /// Null until the scene has been measured.
  std::shared_ptr<const LayerFit> layerFit;

  [[nodiscard]] const Layer& layer(size_t index) const { return (*layers)[index]; }
  /// It has sums, and none draws fine lines or has a formula, which might. They then change too slowly to be
  /// worth finding at every sample.
  [[nodiscard]] bool hasSmoothSums() const {
    const auto hasSum = [&](size_t index) { return layer(index).sum.has_value(); };
    const auto isFine = [&](size_t index) {
      const std::optional<Sum>& sum = layer(index).sum;
      return sum && (sum->isMarks() || sum->formula);
    };
    return std::ranges::any_of(shownLayers, hasSum) && std::ranges::none_of(shownLayers, isFine);
  }
  /// The words that each sample has beside its texel: a facet, those of the layers, a height, and its steps.
  [[nodiscard]] size_t facetPlanes() const {
    size_t planes = (hasFacets ? 1 : 0) + (hasHeights ? 1 : 0) + (countsSteps ? 1 : 0);
    for (const size_t index : shownLayers) planes += layer(index).planes();
    return planes;
  }

  [[nodiscard]] bool canCountSteps() const {
    return hasFacets && mode->hasSurfaces() && !fitsSpan && !showsAttractors;
  }

  /// The dust in a pixel beyond which nothing shows of an orbit.
  [[nodiscard]] double dustEnd() const {
    if ((layers || hasHeights) && !fadesDust) return kInfinity;
    return hasFacets ? kLitDustEnd / leastDustiness : kDustFadeEnd;
  }
  /// Whether points that settle look different from undecided ones.
  [[nodiscard]] bool showsSettled() const {
    return timesInside || mode->showsSettled || layers || hasHeights;
  }
};

}  // namespace tetrazoom

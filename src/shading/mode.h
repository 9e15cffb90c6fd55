// The table of colour modes. Each lives in one file under modes/ and has one row in modes/table.inc.
#pragma once

#include <string>

#include "fractal/formula.h"
#include "shading/step_scale.h"
#include "shading/sweep.h"

namespace tetrazoom {

/// The part of the second palette that a lit basin of a parameter plane shows, from its edge to its centre.
inline constexpr float kTurnsAtDomeFoot = 0.04F, kTurnsUpDome = 0.4F;

/// What the tones of a mode stand for.
enum class Scale : uint8_t { Steps, SmoothSteps, Turns, Periods, Roots };

/// What a mode's vector code needs of the style and the formula.
struct Shading {
  Terrain terrain;
  Plane plane;
  float turnsPerStep;
  /// On slopes, ln of the factor by which a step multiplies a large level.
  float logDegree;
  bool timesInside, darkensSlowStarts, fadesDust;
  /// The samples have Channel::ExponentSize.
  bool hasPetals;
  bool takesRoots;
  /// The samples have Channel::Attractor; and the colour of an attractor goes by the steps too.
  bool hasAttractors, timesAttractors;
  /// Between petals, basins have Channel::Height.
  bool hasExactHeights;
  /// Counted from the facet; 0 for none.
  size_t heightPlane, stepPlane;
  /// If it is there, it replaces turnsPerStep.
  std::shared_ptr<const StepScale> scale;
};

/// A mode's code for one SIMD target; kernelOf() in mode-inl.h makes it.
struct ShadingKernel {
  void (*shade)(const Samples&, const Shading&, ShadedSamples&);
  void (*resolveShaded)(const ShadedSamples&, const Shading&, float logBailout, Planes planes, size_t spare);
  void (*resolveSweep)(const Sweep&, const Shading&, float logBailout, Planes planes);
};

struct ColorMode {
  [[nodiscard]] bool takes(std::string_view key) const { return std::ranges::count(keys, key) > 0; }
  /// Without layers, only such a mode ever has facets.
  [[nodiscard]] bool hasSurfaces() const { return takes("dust") || takes("material"); }

  std::string_view name;
  /// For the reference.
  std::string_view shows;
  /// A rule's default is the first mode in the table that suits it.
  bool (*suits)(const OrbitRule&) = nullptr;
  /// Those that it reads, beyond what every sample has.
  Channels (*channels)(const OrbitRule&, bool hasFacets) = nullptr;
  ShadingKernel (*kernel)() = nullptr;
  /// The same for a style with facets.
  ShadingKernel (*facetKernel)() = nullptr;
  /// The keys of `color` that it takes, of those that not every mode does.
  std::vector<std::string_view> keys;
  Scale scale = Scale::Steps;
  Detail detail = Detail::Exact;
  std::string_view palette = "ember", background = "black";
  /// Neighbouring texels may be interpolated, even where they differ.
  bool blends = false;
  /// Points that settle always look different from undecided ones.
  bool showsSettled = false;
};

const std::vector<ColorMode>& colorModes();
const ColorMode* findColorMode(std::string_view name);

inline bool isEscapeTest(const OrbitRule& rule) {
  return !rule.formula->takesRoots() && rule.test == OrbitTest::Escape;
}
inline bool escapesGradually(const OrbitRule& rule) {
  return isEscapeTest(rule) && rule.formula->terrain == Terrain::Slopes;
}

}  // namespace tetrazoom

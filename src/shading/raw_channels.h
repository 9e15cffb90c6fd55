// The table of channels that users ask for by name.
#pragma once

#include "shading/attractors.h"
#include "shading/texel.h"

namespace tetrazoom {

/// What one pixel's channels are made of.
struct RawSample {
  float operator[](Channel channel) const { return samples[channel][index]; }

  const Samples& samples;
  size_t index;
  const OrbitRule& rule;
  /// Only for a channel that `needsFacet`.
  Facet facet;
  const Attractors& attractors;
  /// Steps of the patch in a pixel.
  float density = 1;
};

struct RawChannel {
  /// An exact orbit is followed to its very end. That of the surface ends where a lit picture's does.
  enum class Orbit : uint8_t { Exact, Surface };

  /// What its numbers are, which decides the `span: auto` of a layer.
  enum class Counts : uint8_t { Amounts, Steps, Kinds, Turns };

  std::string_view name;
  /// The names of its floats in a file.
  std::vector<std::string> planes;
  Orbit orbit = Orbit::Exact;
  /// Of the kernel.
  Channels needs;
  bool needsFacet = false;
  void (*write)(const RawSample& sample, float* planes) = nullptr;

  // For layers. In their formulas, its first two planes are one complex number.
  /// The formula that a layer shows which has its bare name, where that is not the name itself.
  std::string_view shown;
  Counts counts = Counts::Amounts;
  bool isOfBasins = false, dependsOnPixel = false, dependsOnBailout = false;
};

using RawChannels = std::vector<const RawChannel*>;

const std::vector<RawChannel>& rawChannelTable();
/// Those, and `dome` and `contours`, which only a picture has.
const RawChannels& layerChannels();
const RawChannel* findLayerChannel(std::string_view name);
/// From names parted by commas or spaces, or `all`. With none, those that a raw file has by default. Throws
/// UsageError for an unknown name.
RawChannels rawChannelsNamed(const std::string& names);
/// With `steps.rest` after `steps`, if a float may not hold so many.
RawChannels withExactSteps(RawChannels channels, int64_t iterations);

}  // namespace tetrazoom

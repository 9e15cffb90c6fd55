// The table of channels that users ask for by name.
#pragma once

#include "field/attractors.h"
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
};

struct RawChannel {
  /// An exact orbit is followed to its very end. That of the surface ends where a lit picture's does.
  enum class Orbit : uint8_t { Exact, Surface };

  std::string_view name;
  /// The names of its floats in a file.
  std::vector<std::string> planes;
  Orbit orbit = Orbit::Exact;
  /// Of the kernel.
  Channels needs;
  bool needsFacet = false;
  void (*write)(const RawSample& sample, float* planes) = nullptr;
};

using RawChannels = std::vector<const RawChannel*>;

const std::vector<RawChannel>& rawChannelTable();
/// From names parted by commas or spaces, or `all`. With none, those that a raw file has by default. Throws
/// UsageError for an unknown name.
RawChannels rawChannelsNamed(const std::string& names);
/// With `steps.rest` after `steps`, if a float may not hold so many.
RawChannels withExactSteps(RawChannels channels, int64_t iterations);

}  // namespace tetrazoom

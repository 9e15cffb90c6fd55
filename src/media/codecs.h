// What each video codec and container accepts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/quantities.h"

namespace tetrazoom {

struct Codec {
  [[nodiscard]] bool fits(std::string_view container) const;
  [[nodiscard]] bool holdsAlphaIn(std::string_view container) const {
    return !alphaBits.empty() && container != "mp4";
  }
  /// Whether its segments can be joined. A GIF's frames depend on the one before, and YUV4MPEG has no
  /// packets.
  [[nodiscard]] bool joins() const { return name != "gif" && name != "y4m"; }

  std::string name;
  std::string encoder;                  ///< libavcodec's name for it.
  std::vector<std::string> containers;  ///< The first is its usual one.
  bool evenWidth, evenHeight;
  int leastSide;
  int defaultBits;
  std::vector<int> bits;
  /// Those that it has with alpha. The first is the usual one.
  std::vector<int> alphaBits;
  int defaultCrf, mostCrf;  ///< −1 for a codec without that setting.
  double mostFps = 1000;
  /// Pictures of this many pixels or more need `slowestWhenLarge`, an index into presets(), or faster.
  int64_t largePixels = INT64_MAX;
  size_t slowestWhenLarge = 0;
};

/// The transfer curve that a video is tagged with. Its pixels are the same with either.
enum class Transfer : uint8_t { Bt709, Srgb };

/// How a video is encoded.
struct VideoFormat {
  [[nodiscard]] double timeOf(int64_t frame) const {
    return static_cast<double>(frame * fps.denominator) / static_cast<double>(fps.numerator);
  }

  Size size;
  Fraction fps{30, 1};
  std::string container;
  const Codec* codec = nullptr;
  double crf = -1;
  size_t preset = 2;  ///< Index into presets().
  int bits = 8;
  Transfer transfer = Transfer::Bt709;
  bool hasAlpha = false;
};

const std::vector<Codec>& codecs();
/// The codec for a container when the scene names none, or null for an extension that is no container.
/// It holds alpha if that is wanted, and any does.
const Codec* defaultCodec(std::string_view container, bool wantsAlpha = false);
/// From fastest to slowest; x264's names serve every codec.
const std::vector<std::string>& presets();

}  // namespace tetrazoom

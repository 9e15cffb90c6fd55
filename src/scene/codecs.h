// What each video codec and container accepts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tetrazoom {

struct Codec {
  std::string name;
  std::string encoder;                  ///< libavcodec's name for it.
  std::vector<std::string> containers;  ///< The first is its usual one.
  bool evenWidth, evenHeight;
  int leastSide;
  int defaultBits;
  std::vector<int> bits;
  int defaultCrf, mostCrf;  ///< −1 for a codec without that setting.
};

const std::vector<Codec>& codecs();
/// The codec for a container when the scene names none, or null for an extension that is no container.
const Codec* defaultCodec(std::string_view container);
/// From fastest to slowest; x264's names serve every codec.
const std::vector<std::string>& presets();

}  // namespace tetrazoom

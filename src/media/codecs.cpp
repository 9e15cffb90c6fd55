#include "media/codecs.h"

#include <algorithm>

namespace tetrazoom {

const std::vector<Codec>& codecs() {
  static const std::vector<Codec> table = {
      {"h264", "libx264", {"mp4", "mov", "mkv"}, true, true, 2, 8, {8, 10}, {}, 18, 51},
      {"h265", "libx265", {"mp4", "mov", "mkv"}, true, true, 16, 10, {8, 10}, {}, 20, 51},
      {"ffv1", "ffv1", {"mkv"}, false, false, 1, 10, {8, 10, 16}, {10, 8, 16}, -1, -1},
      {"vp9", "libvpx-vp9", {"webm", "mp4", "mkv"}, false, false, 1, 10, {8, 10}, {8}, 24, 63},
      {"av1", "libsvtav1", {"mp4", "mkv", "webm"}, true, true, 64, 10, {8, 10}, {}, 26, 63, 240, 0xadc000, 4},
      {"prores", "prores_ks", {"mov", "mkv"}, true, false, 2, 10, {10}, {}, -1, -1},
      {"prores4444", "prores_ks", {"mov", "mkv"}, false, false, 2, 10, {10}, {10}, -1, -1},
      {"gif", "gif", {"gif"}, false, false, 1, 8, {8}, {}, -1, -1, 50},
      {"y4m", "", {"y4m"}, false, false, 1, 8, {8, 10}, {8}, -1, -1},
  };
  return table;
}

bool Codec::fits(std::string_view container) const { return std::ranges::count(containers, container) > 0; }

const Codec* defaultCodec(std::string_view container, bool wantsAlpha) {
  for (const Codec& codec : codecs()) {
    if (codec.fits(container) && (!wantsAlpha || codec.holdsAlphaIn(container))) return &codec;
  }
  return wantsAlpha ? defaultCodec(container) : nullptr;
}

const std::vector<std::string>& presets() {
  static const std::vector<std::string> names = {"ultrafast", "superfast", "veryfast", "faster",  "fast",
                                                 "medium",    "slow",      "slower",   "veryslow"};
  return names;
}

}  // namespace tetrazoom

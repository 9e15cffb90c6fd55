#pragma once

#include <vector>

#include "support/files.h"

namespace tetrazoom {

/// A sound file, and how it is fitted to a video. Times are in seconds.
struct Sound {
  fs::path file;
  /// How much of the file to skip.
  double start = 0;
  double fadeIn = 0, fadeOut = 1;
};

/// Throws with the cause unless the file has sound that can be decoded.
void checkSound(const fs::path& file);
/// Seconds, by decoding it; it stops counting beyond `most`.
double lengthOfSound(const fs::path& file, double most);

inline constexpr int kListeningRate = 24000;
/// For listening: up to `seconds` from `start`, as 16-bit left and right samples at kListeningRate.
std::vector<int16_t> samplesOfSound(const fs::path& file, double start, double seconds);

}  // namespace tetrazoom

#pragma once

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

}  // namespace tetrazoom

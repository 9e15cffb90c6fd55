#pragma once

#include <memory>
#include <span>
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

class SoundReader;

/// A sound file as one channel at kListeningRate.
class MonoSound {
 public:
  explicit MonoSound(const fs::path& file);

  /// Fills `samples`, with silence after the end. Returns whether there were any left.
  bool read(std::span<float> samples);
  /// Its length, as far as the file states it or it has been read.
  [[nodiscard]] double leastSeconds() const;

 private:
  std::shared_ptr<SoundReader> reader_;
  int64_t samples_ = 0;
};

}  // namespace tetrazoom

// A sound file as stereo samples at one rate, on the file's own clock.
#pragma once

#include <array>
#include <deque>

#include "media/libav.h"

extern "C" {
#include <libswresample/swresample.h>
}

namespace tetrazoom {

class SoundReader {
 public:
  static constexpr int kRate = 48000;
  using Sample = std::array<float, 2>;

  explicit SoundReader(const fs::path& file);

  /// Silence after the end.
  Sample next();
  /// Returns how many there were.
  int64_t skip(int64_t samples);
  [[nodiscard]] bool hasEnded() const { return exhausted_ && pending_.empty(); }
  /// 0 if the file does not state its length.
  [[nodiscard]] double statedSeconds() const;

 private:
  void refill();
  /// The samples of silence that belong before a frame.
  int64_t gapBefore(const AVFrame& frame);
  /// Null gives what the resampler still holds.
  void convert(const AVFrame* frame);

  std::string name_;
  libav::Input source_;
  Owned<SwrContext, swr_free> resampler_;
  /// Of the resampler's input: the rate, the sample format and the channels.
  std::array<int, 3> shape_{};
  /// Where the last frame ended, in the file's seconds.
  double clock_ = 0;
  int64_t silence_ = 0;
  std::deque<Sample> pending_;
  bool exhausted_ = false;
};

}  // namespace tetrazoom

// A scene's sound: decoded, trimmed, faded, padded with silence, and encoded beside the video.
#pragma once

#include <deque>
#include <functional>

#include "output/libav.h"
#include "scene/scene.h"

extern "C" {
#include <libswresample/swresample.h>
}

namespace tetrazoom {

class Soundtrack {
 public:
  /// Covers the scene from `firstFrame` on.
  Soundtrack(const Scene& scene, int64_t firstFrame);

  [[nodiscard]] const AVCodecContext& encoder() const { return *encoder_; }
  /// Encodes up to `seconds` from its start; with `last`, exactly that far.
  void encodeUntil(double seconds, bool last, const std::function<void(AVPacket&)>& take);

 private:
  static constexpr int kRate = 48000;

  /// The next value of the source, left and right in turn; 0 after its end.
  float next();
  void refill();
  [[nodiscard]] float gainAt(int64_t sample) const;

  Audio audio_;
  double offset_, duration_;  // Of this part within the scene, and of the scene.
  libav::Input source_;
  Owned<SwrContext, swr_free> resampler_;
  libav::Coder encoder_;
  std::deque<float> pending_;
  bool exhausted_ = false;
  int64_t written_ = 0;
};

}  // namespace tetrazoom

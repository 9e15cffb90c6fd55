// A video's sound: trimmed, faded, padded with silence, and encoded beside the frames.
#pragma once

#include <functional>

#include "media/sound_reader.h"
#include "media/video_file.h"

namespace tetrazoom {

class Soundtrack {
 public:
  /// The target has a sound.
  explicit Soundtrack(const VideoTarget& target);

  [[nodiscard]] const AVCodecContext& encoder() const { return *encoder_; }
  /// Encodes up to `seconds` from its start; with `last`, exactly that far.
  void encodeUntil(double seconds, bool last, const std::function<void(AVPacket&)>& take);

 private:
  static constexpr int kRate = SoundReader::kRate;

  [[nodiscard]] float gainAt(int64_t sample) const;

  Sound sound_;
  /// The start and the length of this stretch, and the length of the whole video.
  double offset_, length_, duration_;
  double fadeFromCut_ = 0, fadeToCut_ = 0;
  SoundReader source_;
  libav::Coder encoder_;
  int64_t written_ = 0;
};

}  // namespace tetrazoom

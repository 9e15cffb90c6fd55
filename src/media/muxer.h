// Writes encoded video, sound and a comment into a container.
#pragma once

#include "media/soundtrack.h"
#include "media/video_file.h"

namespace tetrazoom {

class Muxer {
 public:
  Muxer(const VideoTarget& target, const AVCodecParameters& video);

  /// Takes packets in decoding order, with `pts` counting frames from the file's start.
  void write(AVPacket& packet);
  void finish();

 private:
  struct Closer {
    void operator()(AVFormatContext* format) const;
  };
  void writeSound(bool last);
  void send(AVPacket& packet, int stream, AVRational unit);

  VideoFormat video_;
  std::string failure_;
  std::unique_ptr<AVFormatContext, Closer> format_;
  std::optional<Soundtrack> sound_;
  int64_t frames_ = 0;
};

inline AVRational frameTime(const VideoFormat& video) {
  return {static_cast<int>(video.fps.denominator), static_cast<int>(video.fps.numerator)};
}

}  // namespace tetrazoom

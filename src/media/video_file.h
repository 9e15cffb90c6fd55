// Video files: encoding frames, joining segments, and reading back what a file holds.
#pragma once

#include <optional>
#include <span>

#include "media/codecs.h"
#include "media/picture.h"
#include "media/sound.h"
#include "support/cancel.h"

namespace tetrazoom {

struct VideoTarget {
  fs::path path;  ///< Where the bytes go.
  fs::path name;  ///< What errors call it.
  VideoFormat format;
  /// The file starts at this frame of a video that has `wholeFrames`.
  int64_t firstFrame = 0, wholeFrames = 0;
  /// A part to be joined later, which need not start fast.
  bool isSegment = false;
  std::optional<Sound> sound;
  std::string comment;
};

PictureFormat pictureFormatOf(const VideoFormat& video);
/// About what the encoder holds in memory.
size_t encoderBytes(const VideoFormat& video, int threads);

class VideoEncoder {
 public:
  VideoEncoder(const VideoTarget& target, int threads);
  ~VideoEncoder();

  void write(std::shared_ptr<const Picture> picture);
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Copies the segments' packets, in order, without encoding them again. `frames` counts them from 0.
void joinSegments(std::span<const fs::path> segments, const VideoTarget& target, const Cancel& cancel,
                  std::atomic<int64_t>& frames);
int64_t countFrames(const fs::path& video);
std::string readVideoComment(const fs::path& video);

}  // namespace tetrazoom

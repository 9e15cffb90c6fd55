// Video files: encoding frames, joining segments, and reading back what a file holds.
#pragma once

#include <optional>
#include <span>

#include "media/codecs.h"
#include "media/picture.h"
#include "media/sound.h"
#include "support/cancel.h"

namespace tetrazoom {

/// Some of a video's frames, as a file of their own.
struct Excerpt {
  [[nodiscard]] int64_t size() const { return end - first; }

  int64_t first = 0, end = 0;
  /// Where it is cut from the rest. Without that, the sounds of neighbouring stretches join.
  bool fadesSound = false;
};

struct VideoTarget {
  fs::path path;  ///< Where the bytes go.
  fs::path name;  ///< What errors call it.
  VideoFormat format;
  /// Of a video that has `wholeFrames`.
  Excerpt excerpt;
  int64_t wholeFrames = 0;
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
  /// `cancel` ends a wait for a pipe's reader.
  static std::unique_ptr<VideoEncoder> of(const VideoTarget& target, int threads, const Cancel& cancel);
  virtual ~VideoEncoder() = default;

  virtual void write(std::shared_ptr<const Picture> picture) = 0;
  virtual void finish() = 0;
};

/// Copies the segments' packets, in order, without encoding them again. `frames` counts them from 0.
void joinSegments(std::span<const fs::path> segments, const VideoTarget& target, const Cancel& cancel,
                  std::atomic<int64_t>& frames);
int64_t countFrames(const fs::path& video);
std::string readVideoComment(const fs::path& video);

}  // namespace tetrazoom

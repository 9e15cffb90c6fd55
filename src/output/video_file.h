// Video files: encoding frames, joining segments, and reading back what a file holds.
#pragma once

#include <span>

#include "output/picture.h"
#include "scene/scene.h"
#include "support/cancel.h"

namespace tetrazoom {

struct VideoTarget {
  fs::path path;  ///< Where the bytes go.
  fs::path name;  ///< What errors call it.
  int64_t firstFrame = 0;
  /// A part to be joined later: it gets no sound and no scene text.
  bool isSegment = false;
};

PictureFormat pictureFormatOf(const VideoSettings& video);
/// About what the encoder holds in memory.
size_t encoderBytes(const VideoSettings& video, int threads);

class VideoEncoder {
 public:
  VideoEncoder(const Scene& scene, const VideoTarget& target, int threads);
  ~VideoEncoder();

  void write(std::shared_ptr<const Picture> picture);
  void finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Copies the segments' packets, in order, without encoding them again.
void joinSegments(const Scene& scene, std::span<const fs::path> segments, const VideoTarget& target,
                  const Cancel& cancel);
int64_t countFrames(const fs::path& video);
std::string readVideoComment(const fs::path& video);
/// Throws with the cause unless the scene's sound can be decoded.
void checkSound(const Scene& scene);

}  // namespace tetrazoom

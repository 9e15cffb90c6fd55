// YUV4MPEG: a line of text, and then the frames as they are. It is what encoders read from a pipe.
#pragma once

#include "media/video_file.h"

namespace tetrazoom {

/// libav has a writer too, but nothing could stop that while a pipe is full.
std::unique_ptr<VideoEncoder> createY4m(const VideoTarget& target, const Cancel& cancel);

}  // namespace tetrazoom

#include "media/video_file.h"

#include <algorithm>

#include "media/muxer.h"

namespace tetrazoom {

void joinSegments(std::span<const fs::path> segments, const VideoTarget& target, const Cancel& cancel,
                  std::atomic<int64_t>& frames) {
  std::optional<Muxer> muxer;
  std::vector<uint8_t> headers;
  for (const fs::path& segment : segments) {
    libav::Input input(segment, AVMEDIA_TYPE_VIDEO);
    AVCodecParameters& parameters = *input.stream().codecpar;
    const std::vector<uint8_t> own(parameters.extradata, parameters.extradata + parameters.extradata_size);
    if (!muxer) {
      // VP9's headers are built from the pixel format, which only decoding reveals.
      libav::Input probe(segment, AVMEDIA_TYPE_VIDEO);
      if (const AVFrame* frame = probe.decode()) parameters.format = frame->format;
      muxer.emplace(target, parameters);
      headers = own;
    }
    if (own != headers)
      throw std::runtime_error("cannot join " + segment.string() +
                               ": another version of the encoder made it; delete it and run again");
    const int64_t first = frames;
    while (AVPacket* packet = input.read()) {
      cancel.check();
      packet->pts = first + av_rescale_q(packet->pts, input.stream().time_base, frameTime(target.format));
      muxer->write(*packet);
      ++frames;
    }
  }
  if (!muxer || frames != target.excerpt.size())
    throw std::runtime_error("the segments of " + target.name.string() + " do not add up to its frames");
  muxer->finish();
}

int64_t countFrames(const fs::path& video) {
  libav::Input input(video, AVMEDIA_TYPE_VIDEO);
  int64_t count = 0;
  while (input.read() != nullptr) ++count;
  return count;
}

std::string readVideoComment(const fs::path& video) {
  const libav::Input input(video, AVMEDIA_TYPE_VIDEO);
  const AVDictionaryEntry* comment = av_dict_get(input.format().metadata, "comment", nullptr, 0);
  return comment == nullptr ? "" : comment->value;
}

}  // namespace tetrazoom

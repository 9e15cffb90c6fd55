#include "media/y4m_output.h"

#include "support/streams.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

class Y4mOutput final : public VideoEncoder {
 public:
  Y4mOutput(const VideoTarget& target, const Cancel& cancel) : stream_(target.path, target.name, cancel) {
    const VideoFormat& video = target.format;
    const char* const layout = video.hasAlpha ? "444alpha" : (video.bits > 8 ? "420p10" : "420mpeg2");
    stream_.write(formatted("YUV4MPEG2 W%d H%d F%" PRId64 ":%" PRId64 " Ip A1:1 C%s XCOLORRANGE=LIMITED\n",
                            video.size.width, video.size.height, video.fps.numerator, video.fps.denominator,
                            layout));
  }

  void write(std::shared_ptr<const Picture> picture) override {
    bytes_ = "FRAME\n";
    for (int plane = 0; plane < picture->format.planes(); ++plane) {
      const auto [width, height] = picture->sizeOf(plane);
      for (int y = 0; y < height; ++y)
        bytes_.append(reinterpret_cast<const char*>(picture->row(plane, y)),
                      width * picture->format.sampleBytes());
    }
    stream_.write(bytes_);
  }

  void finish() override {}

 private:
  OutputStream stream_;
  std::string bytes_;
};

}  // namespace

std::unique_ptr<VideoEncoder> createY4m(const VideoTarget& target, const Cancel& cancel) {
  return std::make_unique<Y4mOutput>(target, cancel);
}

}  // namespace tetrazoom

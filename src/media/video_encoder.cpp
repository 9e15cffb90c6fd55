#include <libimagequant.h>

#include "media/muxer.h"
#include "media/y4m_output.h"
#include "support/text.h"

extern "C" {
#include <libavutil/opt.h>
}

namespace tetrazoom {
namespace {

using Layout = PictureFormat::Layout;

AVPixelFormat pixelFormatOf(const VideoFormat& video) {
  const auto [layout, bits, hasAlpha] = pictureFormatOf(video);
  if (video.codec->name == "gif") return AV_PIX_FMT_PAL8;
  if (layout == Layout::Rgb && bits == 8) return hasAlpha ? AV_PIX_FMT_RGB32 : AV_PIX_FMT_0RGB32;
  if (layout == Layout::Rgb && bits == 10) return hasAlpha ? AV_PIX_FMT_GBRAP10 : AV_PIX_FMT_GBRP10;
  if (layout == Layout::Rgb) return hasAlpha ? AV_PIX_FMT_GBRAP16 : AV_PIX_FMT_GBRP16;
  if (layout == Layout::Yuv444) return hasAlpha ? AV_PIX_FMT_YUVA444P10 : AV_PIX_FMT_YUV444P10;
  if (layout == Layout::Yuv422) return AV_PIX_FMT_YUV422P10;
  if (hasAlpha) return AV_PIX_FMT_YUVA420P;
  return bits == 8 ? AV_PIX_FMT_YUV420P : AV_PIX_FMT_YUV420P10;
}

/// Every GOP is closed and every stream's headers depend only on its settings, so segments join.
std::vector<std::pair<std::string, std::string>> optionsOf(const VideoFormat& video, int threads) {
  const std::string& name = video.codec->name;
  const std::string crf = formatted("%g", video.crf), wholeCrf = formatted("%.0f", std::max(video.crf, 1.0)),
                    preset = presets()[video.preset];
  const auto speed = [&](int fastest, int least) {
    return std::to_string(std::max(fastest - static_cast<int>(video.preset), least));
  };
  // Without cpu-independent, x264's AVX-512 code reads stale memory, and two runs differ.
  // A look-ahead that runs apart holds more frames and gives the same stream, and pays only with many cores.
  if (name == "h264")
    return {{"preset", preset},
            {"crf", crf},
            {"x264-params",
             std::string("stitchable=1:cpu-independent=1") + (threads <= 4 ? ":sync-lookahead=0" : "")}};
  if (name == "h265")
    return {{"preset", preset},
            {"crf", crf},
            {"x265-params", formatted("log-level=none:open-gop=0:info=0:pools=%d", std::min(threads, 64))}};
  if (name == "vp9")
    return {{"crf", wholeCrf},
            {"b", "0"},
            {"row-mt", "1"},
            {"deadline", video.preset <= 2 ? "realtime" : "good"},
            {"cpu-used", speed(8, 0)}};
  if (name == "av1")
    return {{"crf", wholeCrf}, {"preset", speed(12, 4)}, {"svtav1-params", formatted("lp=%d", threads)}};
  // Its comparison with the frame before is by index, which fails where the palette has changed.
  if (name == "gif") return {{"gifflags", "0"}};
  if (name == "prores") return {{"profile", "hq"}, {"vendor", "apl0"}};
  if (name == "prores4444") return {{"profile", "4444"}, {"vendor", "apl0"}};
  if (name == "ffv1")
    return {{"level", video.size.width < 16 || video.size.height < 16 ? "1" : "3"}, {"g", "1"}};
  return {};
}

libav::Frame blankFrame(const AVCodecContext& coder) {
  libav::Frame frame(av_frame_alloc());
  frame->format = coder.pix_fmt;
  frame->width = coder.width;
  frame->height = coder.height;
  frame->colorspace = coder.colorspace;
  frame->color_primaries = coder.color_primaries;
  // A ProRes frame header has no number for sRGB, so only the container names that.
  const bool isUndefined = coder.codec_id == AV_CODEC_ID_PRORES && coder.color_trc == AVCOL_TRC_IEC61966_2_1;
  frame->color_trc = isUndefined ? AVCOL_TRC_UNSPECIFIED : coder.color_trc;
  frame->color_range = coder.color_range;
  return frame;
}

/// Lends the picture's own planes to the frame.
void lend(std::shared_ptr<const Picture> picture, AVFrame& frame) {
  for (int plane = 0; plane < picture->format.planes(); ++plane) {
    const int from = picture->format.isYuv() || plane == 3
                         ? plane
                         : (plane + 1) % 3;  // libav's planar RGB starts with green.
    frame.data[plane] = picture->row(from, 0);
    frame.linesize[plane] = static_cast<int>(picture->stride(from));
  }
  using Holder = std::shared_ptr<const Picture>;
  const auto release = [](void* holder, uint8_t* /*data*/) { delete static_cast<Holder*>(holder); };
  frame.buf[0] =
      av_buffer_create(frame.data[0], 1, release, new Holder(std::move(picture)), AV_BUFFER_FLAG_READONLY);
}

uint32_t packed(uint32_t r, uint32_t g, uint32_t b, uint32_t alpha = 255) {
  return alpha << 24 | r << 16 | g << 8 | b;
}

void pack(const Picture& picture, AVFrame& frame) {
  for (int y = 0; y < picture.height; ++y) {
    auto* row = reinterpret_cast<uint32_t*>(frame.data[0] + static_cast<ptrdiff_t>(y) * frame.linesize[0]);
    const uint8_t *r = picture.row(0, y), *g = picture.row(1, y), *b = picture.row(2, y);
    for (int x = 0; x < picture.width; ++x)
      row[x] = packed(r[x], g[x], b[x], picture.format.hasAlpha ? picture.row(3, y)[x] : 255);
  }
}

/// Each GIF frame gets its own best 256 colours.
void quantize(const Picture& picture, AVFrame& frame) {
  const std::vector<uint8_t> rgba = picture.rgba();
  const Owned<liq_attr, liq_attr_destroy> settings(liq_attr_create());
  liq_set_speed(settings.get(), 6);
  const Owned<liq_image, liq_image_destroy> image(
      liq_image_create_rgba(settings.get(), rgba.data(), picture.width, picture.height, 0));
  liq_result* made = nullptr;
  if (liq_image_quantize(image.get(), settings.get(), &made) != LIQ_OK)
    throw std::runtime_error("cannot choose a GIF frame's colours");
  const Owned<liq_result, liq_result_destroy> result(made);
  std::vector<uint8_t*> rows(picture.height);
  for (size_t y = 0; y < rows.size(); ++y) rows[y] = frame.data[0] + y * frame.linesize[0];
  liq_set_dithering_level(made, 0.7F);
  liq_write_remapped_image_rows(made, image.get(), rows.data());
  const liq_palette& palette = *liq_get_palette(made);
  for (unsigned k = 0; k < AVPALETTE_COUNT; ++k) {
    const liq_color color = palette.entries[std::min(k, palette.count - 1)];
    reinterpret_cast<uint32_t*>(frame.data[1])[k] = packed(color.r, color.g, color.b);
  }
}

/// A frame-parallel encoder keeps every core busy with half as many threads again.
int encoderThreads(const Codec& codec, int threads) {
  // For x265 these are frames at once, of which it allows 15; its pool has the other threads.
  return std::min(threads == 1 ? 1 : threads * 3 / 2, codec.name == "h265" ? 8 : 24);
}

class LibavEncoder final : public VideoEncoder {
 public:
  LibavEncoder(const VideoTarget& target, int threads);

  void write(std::shared_ptr<const Picture> picture) override;
  void finish() override;

 private:
  void encode(const AVFrame* frame) {
    libav::encode(*coder_, frame, [&](AVPacket& packet) { muxer_->write(packet); });
  }

  libav::Coder coder_;
  std::unique_ptr<Muxer> muxer_;
  int64_t frames_ = 0;
};

LibavEncoder::LibavEncoder(const VideoTarget& target, int threads)
    : coder_(libav::newEncoder(target.format.codec->encoder)) {
  const VideoFormat& video = target.format;
  AVCodecContext& coder = *coder_;
  coder.width = video.size.width;
  coder.height = video.size.height;
  coder.time_base = frameTime(video);
  coder.framerate = av_inv_q(coder.time_base);
  coder.sample_aspect_ratio = {1, 1};
  coder.pix_fmt = pixelFormatOf(video);
  coder.thread_count = encoderThreads(*video.codec, threads);
  const bool yuv = pictureFormatOf(video).isYuv();
  coder.colorspace = yuv ? AVCOL_SPC_BT709 : AVCOL_SPC_RGB;
  coder.color_primaries = AVCOL_PRI_BT709;
  coder.color_trc = video.transfer == Transfer::Srgb ? AVCOL_TRC_IEC61966_2_1 : AVCOL_TRC_BT709;
  coder.color_range = yuv ? AVCOL_RANGE_MPEG : AVCOL_RANGE_JPEG;
  if (yuv) coder.chroma_sample_location = AVCHROMA_LOC_LEFT;

  AVDictionary* options = nullptr;
  for (const auto& [key, value] : optionsOf(video, threads))
    av_dict_set(&options, key.c_str(), value.c_str(), 0);
  const int status = avcodec_open2(&coder, nullptr, &options);
  av_dict_free(&options);
  libav::check(status, "cannot start the " + video.codec->name + " encoder");
  const Owned<AVCodecParameters, avcodec_parameters_free> parameters(avcodec_parameters_alloc());
  libav::check(avcodec_parameters_from_context(parameters.get(), &coder), "cannot describe the video");
  muxer_ = std::make_unique<Muxer>(target, *parameters);
}

void LibavEncoder::write(std::shared_ptr<const Picture> picture) {
  const libav::Frame frame = blankFrame(*coder_);
  frame->pts = frames_++;
  if (picture->format.isYuv() || picture->format.bits > 8) {
    lend(std::move(picture), *frame);
  } else {
    libav::check(av_frame_get_buffer(frame.get(), 0), "cannot hold a frame");
    (frame->format == AV_PIX_FMT_PAL8 ? quantize : pack)(*picture, *frame);
  }
  encode(frame.get());
}

void LibavEncoder::finish() {
  encode(nullptr);
  muxer_->finish();
}

}  // namespace

PictureFormat pictureFormatOf(const VideoFormat& video) {
  const std::string& name = video.codec->name;
  Layout layout = Layout::Yuv420;
  if (name == "ffv1" || name == "gif") layout = Layout::Rgb;
  if (name == "prores") layout = Layout::Yuv422;
  if (name == "prores4444" || (name == "y4m" && video.hasAlpha)) layout = Layout::Yuv444;
  return {layout, video.bits, video.hasAlpha};
}

size_t encoderBytes(const VideoFormat& video, int threads) {
  // Measured bytes a pixel: frames held for look-ahead and by each thread.
  const std::string& name = video.codec->name;
  const double slowness = static_cast<double>(std::max<size_t>(video.preset, 2) - 2);
  double perPixel = 30;
  if (name == "h264")
    perPixel = (60 + 30 * slowness + 12 * encoderThreads(*video.codec, threads)) * (video.bits > 8 ? 1.7 : 1);
  if (name == "h265" || name == "vp9") perPixel = (220 + 30 * slowness) * (video.hasAlpha ? 2 : 1);
  if (name == "av1") perPixel = 700;
  return static_cast<size_t>(perPixel * video.size.width * video.size.height);
}

std::unique_ptr<VideoEncoder> VideoEncoder::of(const VideoTarget& target, int threads, const Cancel& cancel) {
  if (target.format.codec->name == "y4m") return createY4m(target, cancel);
  return std::make_unique<LibavEncoder>(target, threads);
}

}  // namespace tetrazoom

#include <algorithm>

#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void checkEncoding(Reading& reading, const Section& section) {
  const VideoSettings& video = reading.scene.video;
  const Codec& codec = *video.codec;
  if (!codec.fits(video.container)) {
    reading.fail(section.positionOf("codec"), "codec " + codec.name + " does not fit a ." + video.container +
                                                  " file; write ." + joined(codec.containers, " or ."));
  }
  const auto [width, height] = video.size;
  const auto nearest = [&](int side, bool even) {
    return std::clamp(even ? side + side % 2 : side, codec.leastSide, limits::kVideoSide);
  };
  if (const Size fit{nearest(width, codec.evenWidth), nearest(height, codec.evenHeight)};
      fit.width != width || fit.height != height) {
    reading.fail(
        section.positionOf("size"),
        formatted(
            "%s cannot encode %dx%d: it needs %ssides from %d to %d; the nearest size that works is %dx%d",
            codec.name.c_str(), width, height, codec.evenWidth ? "even " : "", codec.leastSide,
            limits::kVideoSide, fit.width, fit.height));
  }
  if (video.hasAlpha && !codec.holdsAlphaIn(video.container)) {
    reading.fail(section.positionOf("codec"),
                 "the background is transparent, and " + codec.name + " in a ." + video.container +
                     " file has no alpha; write .mov (codec prores4444), .mkv (ffv1), .webm (vp9) or images, "
                     "or add --set color.background=black");
  } else if (std::ranges::count(video.hasAlpha ? codec.alphaBits : codec.bits, video.bits) == 0) {
    reading.fail(section.positionOf("bits"), formatted("%s has no %d-bit form%s", codec.name.c_str(),
                                                       video.bits, video.hasAlpha ? " with alpha" : ""));
  }
  if (video.fps.value() > codec.mostFps) {
    reading.fail(section.positionOf("fps"),
                 formatted("%s has at most %g frames a second", codec.name.c_str(), codec.mostFps));
  }
  if (int64_t{width} * height >= codec.largePixels && video.preset > codec.slowestWhenLarge) {
    reading.fail(
        section.positionOf("preset"),
        formatted("%s cannot encode %dx%d with preset %s: use %s or a faster one", codec.name.c_str(), width,
                  height, presets()[video.preset].c_str(), presets()[codec.slowestWhenLarge].c_str()));
  }
  if (codec.name == "gif" && reading.scene.audio)
    reading.fail(section.positionOf("codec"), "a GIF cannot hold the scene's audio");
}

}  // namespace

void readVideo(Reading& reading, const Section& section) {
  const LoadOptions& options = reading.options;
  VideoSettings& video = reading.scene.video;
  const Values values = section.values();
  video.size = values.get(keys::kSize);
  video.fps = values.get(keys::kFps);
  video.shutter = values.get(keys::kShutter);
  video.duration =
      std::max(values.getOr(keys::kDuration, video.duration), reading.surroundings.leastDuration);
  video.samples = values.has(keys::kSamples) ? values.integer(keys::kSamples) : 0;
  video.preset = findKey("video", "preset")->indexOf(values.get(keys::kPreset));

  // The container has only that codec, and the scene may well name the one for its other outputs.
  const bool isPiped = options.container == "y4m";
  // A draft is for looking at, so it has alpha only where that comes by itself.
  const bool isTransparent = reading.scene.values.isTransparent, needsAlpha = isTransparent && !options.draft;
  video.codec =
      values.has(keys::kCodec) && !isPiped
          ? &codecs()[findKey("video", "codec")->indexOf(values.get(keys::kCodec))]
          : defaultCodec(options.container.empty() ? (needsAlpha ? "mov" : "mp4") : options.container,
                         isTransparent);
  const bool fitsMp4 = !needsAlpha && video.codec->fits("mp4");
  video.container =
      options.container.empty() ? (fitsMp4 ? "mp4" : video.codec->containers.front()) : options.container;
  const bool holdsAlpha = video.codec->holdsAlphaIn(video.container);
  video.hasAlpha = needsAlpha || (isTransparent && holdsAlpha);
  video.crf = values.getOr(keys::kCrf, video.codec->defaultCrf);
  // A codec without a crf has its one quality; a scene stays usable with --set video.codec=ffv1.
  if (video.codec->mostCrf >= 0 && video.crf > video.codec->mostCrf)
    reading.fail(section.positionOf("crf"), formatted("crf must be from 0 to %d for %s", video.codec->mostCrf,
                                                      video.codec->name.c_str()));
  video.bits = values.has(keys::kBits) ? std::stoi(values.get(keys::kBits))
                                       : (isTransparent && holdsAlpha ? video.codec->alphaBits.front()
                                                                      : video.codec->defaultBits);
  video.imageBits = values.has(keys::kBits) ? video.bits : 8;
  video.transfer = values.is(keys::kTransfer, "srgb") ? Transfer::Srgb : Transfer::Bt709;

  video.frames = std::max<int64_t>(video.framesIn(video.duration), 1);
  if (video.frames > limits::kFrames) {
    reading.fail(section.positionOf("duration"),
                 formatted("the video has %" PRId64 " frames, more than the limit of %" PRId64, video.frames,
                           limits::kFrames));
  }
  const bool isVideo = options.purpose == Purpose::Video ||
                       (options.purpose == Purpose::AsWritten && (video.frames > 1 || section.has("codec")));
  if (isVideo) checkEncoding(reading, section);
}

}  // namespace tetrazoom

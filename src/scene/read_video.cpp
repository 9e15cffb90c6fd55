#include <algorithm>

#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

const Codec* readCodec(const Node& node) {
  std::string name = replaced(replaced(lowercase(readText(node)), ".", ""), "x26", "h26");
  if (name == "hevc") name = "h265";
  if (name == "avc") name = "h264";
  const std::vector<std::string>& names = findKey("video", "codec")->choices;
  return &codecs()[readChoice(
      std::find(names.begin(), names.end(), name) == names.end() ? node : textNode(name), names)];
}

void checkEncoding(Reading& reading, const Section& section) {
  const VideoSettings& video = reading.scene.video;
  const Codec& codec = *video.codec;
  if (std::find(codec.containers.begin(), codec.containers.end(), video.container) ==
      codec.containers.end()) {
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
  if (section.has("bits") &&
      std::find(codec.bits.begin(), codec.bits.end(), video.bits) == codec.bits.end()) {
    reading.fail(section.positionOf("bits"),
                 formatted("%s has no %d-bit form", codec.name.c_str(), video.bits));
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
  section.read("size", [&](const Node& node) { video.size = readSize(node); });
  section.read("fps", [&](const Node& node) { video.fps = readFrameRate(node); });
  section.read("shutter",
               [&](const Node& node) { video.shutter = isWord(node, "off") ? 0 : readReal(node, 0, 1); });
  section.read("duration", [&](const Node& node) {
    video.duration = readTime(node);
    if (video.duration == 0) throw BadValue("must be greater than 0");
  });
  section.read("samples", [&](const Node& node) {
    video.samples = isWord(node, "auto") ? 0 : static_cast<int>(readInteger(node, 1, limits::kSamples));
  });
  section.choose("preset", video.preset);

  video.codec = defaultCodec(options.container.empty() ? "mp4" : options.container);
  section.read("codec", [&](const Node& node) { video.codec = readCodec(node); });
  const std::vector<std::string>& containers = video.codec->containers;
  const bool fitsMp4 = std::find(containers.begin(), containers.end(), "mp4") != containers.end();
  video.container = options.container.empty() ? (fitsMp4 ? "mp4" : containers.front()) : options.container;
  video.crf = video.codec->defaultCrf;
  video.bits = video.codec->defaultBits;
  // A codec without a crf has its one quality; a scene stays usable with --set video.codec=ffv1.
  section.read("crf", [&](const Node& node) {
    video.crf = readReal(node, 0, video.codec->mostCrf < 0 ? 63 : video.codec->mostCrf);
  });
  section.read("bits", [&](const Node& node) {
    video.bits = std::array{8, 10, 16}[readChoice(node, {"8", "10", "16"})];
    video.deepImages = video.bits > 8;
  });

  const double frames = std::floor(video.duration * static_cast<double>(video.fps.numerator) /
                                       static_cast<double>(video.fps.denominator) +
                                   0.5);
  video.frames = std::max<int64_t>(std::llround(frames), 1);
  if (video.frames > limits::kFrames) {
    reading.fail(
        section.positionOf("duration"),
        formatted("the video has %ld frames, more than the limit of %ld", video.frames, limits::kFrames));
  }
  const bool isVideo = options.purpose == Purpose::Video ||
                       (options.purpose == Purpose::AsWritten && (video.frames > 1 || section.has("codec")));
  if (isVideo) checkEncoding(reading, section);
}

void readAudio(Reading& reading, Node& node) {
  Audio& audio = reading.scene.audio.emplace();
  // The scene's own text gets the whole path, so that it means the same from any folder.
  const auto readFile = [&](Node& value) {
    const bool needed = reading.options.purpose != Purpose::Images;
    audio.file = absolutePath(needed ? reading.locate(readText(value)) : reading.folder / readText(value));
    audio.position = value.position;
    value.text = audio.file.string();
  };
  if (node.kind == Node::Kind::Map) {
    const Section section(reading, &node, "audio");
    if (!section.has("file")) throw BadValue("needs a 'file'");
    section.read("file", readFile);
    section.read("start", [&](const Node& value) { audio.start = readTime(value); });
    section.read("fade_in", [&](const Node& value) { audio.fadeIn = readTime(value); });
    section.read("fade_out", [&](const Node& value) { audio.fadeOut = readTime(value); });
  } else {
    readFile(node);
  }
  audio.node = node;
}

}  // namespace tetrazoom

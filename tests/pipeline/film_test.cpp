// Films against their scenes, each rendered alone.
#include "scene/film.h"

#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

const std::string kDiveShot =
    "{fractal: {type: tetration, iterations: 100}, keyframes: [{radius: 2}, {time: 3, center: 2+1i, radius: "
    "0.5}]}";
const std::string kCycleShot = "{fractal: exp, color: {cycle: 0.3}, video: {duration: 2}}";

Scene filmOf(const std::string& shots, const std::string& size = "150x70") {
  return sceneOf("video: {size: " + size + ", fps: 10}\nshots: [" + shots + "]");
}

Bytes aloneAt(const std::string& scene, double time, Size size = {150, 70}) {
  return frameOf(sceneOf(scene, {formatted("video.size=%dx%d", size.width, size.height), "video.fps=10"}),
                 time);
}

Bytes partOf(const Bytes& frame, int width, Rectangle part) {
  Bytes bytes;
  for (int y = part.top; y < part.top + part.size.height; ++y)
    std::copy_n(&frame[3 * (y * width + part.left)], 3 * part.size.width, std::back_inserter(bytes));
  return bytes;
}

TEST(Films, ATrimmedShotHasTheFramesOfItsScene) {
  const Scene film = filmOf("{scene: " + kDiveShot + ", from: 0.7, to: 2}, {scene: " + kCycleShot +
                            "}, {scene: {fractal: newton}}");
  EXPECT_EQ(film.video.frames, 13 + 20 + 50);
  EXPECT_EQ(frameOf(film, 0), aloneAt(kDiveShot, 0.7));
  EXPECT_EQ(frameOf(film, 1.2), aloneAt(kDiveShot, 1.9));
  EXPECT_EQ(frameOf(film, 1.3), aloneAt(kCycleShot, 0));
  EXPECT_EQ(frameOf(film, 3.2), aloneAt(kCycleShot, 1.9));
  EXPECT_EQ(frameOf(filmOf("{scene: {shots: [{scene: " + kDiveShot + ", from: 1}]}, from: 0.5}"), 0.2),
            aloneAt(kDiveShot, 1.7));
}

TEST(Films, ADissolveMixesLightAndAFadeEndsInBlack) {
  const Scene film = filmOf("{scene: " + kDiveShot + ", fade_in: 1}, {scene: " + kCycleShot +
                            ", dissolve: 1, fade_out: 0.5}");
  EXPECT_EQ(film.video.frames, 40);
  Bytes mixed = aloneAt(kDiveShot, 2.5);
  const Bytes other = aloneAt(kCycleShot, 0.5);
  const auto light = [](uint8_t byte) { return toLinear(fromPacked(byte)).b; };
  for (size_t k = 0; k < mixed.size(); ++k)
    mixed[k] = static_cast<uint8_t>(std::lround(255 * toEncoded((light(mixed[k]) + light(other[k])) / 2)));
  EXPECT_GT(psnr(frameOf(film, 2.5), mixed), 48);
  EXPECT_EQ(frameOf(film, 2), aloneAt(kDiveShot, 2));
  EXPECT_EQ(frameOf(film, 3), aloneAt(kCycleShot, 1));
  for (const double time : {0.0, 3.9}) EXPECT_THAT(frameOf(film, time), testing::Each(0));
}

TEST(Films, EachPaneIsItsSceneInAWideFrameOrATallOne) {
  for (const Size size : {Size{190, 70}, Size{70, 190}}) {
    const Scene film = filmOf(joined({"{panes: [", kDiveShot, ", ", kCycleShot, "]}"}, ""),
                              formatted("%dx%d", size.width, size.height));
    const std::vector<Rectangle> panes = panesIn(size, 2);
    EXPECT_EQ(panes[1].left + panes[1].top, 95);
    const Bytes frame = frameOf(film, 1);
    // Only the dither differs.
    EXPECT_GT(psnr(partOf(frame, size.width, panes[0]), aloneAt(kDiveShot, 1, panes[0].size)), 50);
    EXPECT_GT(psnr(partOf(frame, size.width, panes[1]), aloneAt(kCycleShot, 1, panes[1].size)), 50);
  }
}

TEST(Films, PanesStayInTheFrameAndApart) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Size frame{static_cast<int>(9 + random() % 3000), static_cast<int>(9 + random() % 3000)};
    const std::vector<Rectangle> panes = panesIn(frame, 1 + random() % 9);
    for (const Rectangle& pane : panes) {
      const int right = pane.left + pane.size.width, bottom = pane.top + pane.size.height;
      EXPECT_TRUE(right <= frame.width && bottom <= frame.height);
      for (const Rectangle* later = &pane + 1; later != panes.data() + panes.size(); ++later)
        EXPECT_TRUE(later->left >= right || later->top >= bottom);
    }
  }
}

TEST(Films, ALinkedPaneIsTheJuliaSetOfTheMarkedC) {
  const std::string julia = "{fractal: {type: julia, iterations: 60}}";
  const auto expectC = [&](const std::string& plane, const std::string& c) {
    const Scene film =
        filmOf("{link: true, panes: [" + julia + ", {fractal: mandelbrot, " + plane + "}]}", "160x70");
    const Bytes fixed =
        aloneAt("{fractal: {type: julia, iterations: 60, c: " + c + "}, video: {duration: 2}}", 1, {80, 70});
    EXPECT_GT(psnr(partOf(frameOf(film, 1), 160, {0, 0, {80, 70}}), fixed), 45) << plane;
    EXPECT_EQ(frameOf(sceneOf(film.text), 1), frameOf(film, 1));
  };
  expectC("keyframes: [{center: -1}, {time: 2, center: -0.6+0.4i, ease: linear}]", "-0.8+0.2i");
  // Half way round, the cardioid is at −3/4.
  expectC(
      "overlays: [{type: orbit, from: {angle: 0.25}}], keyframes: [{time: 2, ease: linear, overlays: {orbit: "
      "{from: {angle: 0.75}}}}]",
      "-0.75");
}

TEST(Films, ItsOverlaysGoByItsClockAndLieOnItsShots) {
  const std::string mark = "{type: points, at: 2+1i, size: 9}";
  const Scene film =
      sceneOf("video: {size: 150x70, fps: 10}\nshots: [{scene: " + kCycleShot + "}, {scene: " + kDiveShot +
              ", from: 1}]\noverlays: [" + mark + ", {type: caption, text: '{time}', size: 6, start: 2}]");
  EXPECT_EQ(frameOf(film, 2.5), aloneAt(kDiveShot.substr(0, kDiveShot.size() - 1) + ", overlays: [" + mark +
                                            ", {type: caption, text: '2.5', size: 6}]}",
                                        1.5));
}

TEST(Films, MistakesAreNamed) {
  const auto faultOf = [](const std::string& shots) { return errorsOf("shots: [" + shots + "]"); };
  const std::string shot = "{scene: " + kCycleShot;
  EXPECT_THAT(faultOf(shot + ", from: 5}"), HasSubstr("this shot is empty"));
  EXPECT_THAT(faultOf(shot + ", to: 1, duration: 1}"), HasSubstr("keep one"));
  EXPECT_THAT(faultOf(shot + "}, " + shot + ", dissolve: 1.5}, " + shot + ", dissolve: 1}"),
              HasSubstr("at most 0.5 s"));
  EXPECT_THAT(faultOf("{fractal: exp}"), HasSubstr("belongs in the shot's scene"));
  EXPECT_THAT(faultOf("{scene: {fractal: {type: exp, bailuot: 1}}}"), HasSubstr("did you mean 'bailout'"));
  EXPECT_THAT(faultOf("{panes: [" + kCycleShot + ", " + kDiveShot + "], link: true}"),
              HasSubstr("link needs two panes"));
  EXPECT_THAT(faultOf(""), HasSubstr("at least 1"));
  EXPECT_THAT(errorsOf("fractal: exp\nshots: [" + shot + "}]"), HasSubstr("a shot's scene"));
  EXPECT_THAT(errorsOf("keyframes: [{radius: 1}]\nshots: [" + shot + "}]"),
              HasSubstr("move only its overlays"));
  std::string nested = kCycleShot;
  for (int films = 1; films <= 5; ++films) {
    nested = joined({"{shots: [{scene: ", nested, "}]}"}, "");
    EXPECT_EQ(errorsOf(nested).find("limit of 4 films") != std::string::npos, films == 5) << errorsOf(nested);
  }
}

}  // namespace
}  // namespace tetrazoom

#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

/// What was heard: a beat every 0.47 s from 0.2 s, and a loudness that is full from 3 s to 5 s.
std::string withMusic(const std::string& text) {
  std::string beats, bars, loudness(1000, 0);
  for (int k = 0; k < 24; ++k) {
    beats += formatted(" %g", 0.2 + 0.47 * k);
    if (k % 4 == 0) bars += formatted(" %g", 0.2 + 0.47 * k);
  }
  std::fill_n(loudness.begin() + 150, 100, '\xff');
  return "heard: {audio: a, digest: b, beats: " + beats + ", bars: " + bars + ", loudness: '" +
         toBase64(loudness) + "'}\n" + text;
}

const std::string kDive =
    "fractal: tetration\nvideo: {size: 96x54}\nkeyframes: [{time: 0, center: 2.58173546+3.66141505i, radius: "
    "1e-2}, "
    "{time: 4, radius: 1e-3, ease: linear}, {time: 8, radius: 1e-4, ease: linear}]\n";

TEST(MusicalTime, CountsFromOneAndGoesOnAfterTheLastBeat) {
  for (const auto& [time, seconds] : {std::pair{"beat 1", 0.2},
                                      {"Beat 3.5", 1.375},
                                      {"bar 2", 2.08},
                                      {"bar 2 beat 3", 3.02},
                                      {"2 bars", 3.96},
                                      {"beat 101", 47.2},
                                      {"'bar 2, beat 2'", 2.55}})
    EXPECT_NEAR(sceneOf(withMusic(formatted("fractal: exp\nkeyframes: [{time: %s}]", time))).video.duration,
                seconds, 1e-9)
        << time;
  EXPECT_THAT(errorsOf(withMusic("fractal: exp\nkeyframes: [{time: bar 0}]")), HasSubstr("counted from 1"));
  EXPECT_THAT(errorsOf("fractal: exp\nkeyframes: [{time: bar 2}]"), HasSubstr("2:20: time needs music"));
  EXPECT_THAT(errorsOf("fractal: exp\nheard: {audio: a, digest: b, beats: 2 1, bars: 1 2}"),
              HasSubstr("heard is damaged"));
}

TEST(React, EveryBeatHasTheSameHeightOnItsNearestFrame) {
  const Scene scene = sceneOf(
      withMusic(kDive + "color: {exposure: 1}\nreact: [{key: exposure, to: beat, amount: 0.6, decay: 0.2}]"));
  const Timeline timeline(scene);
  for (int beat = 0; beat < 16; ++beat) {
    const double time = std::round((0.2 + 0.47 * beat) * 30) / 30;
    EXPECT_NEAR(timeline.at(time).values.get(keys::kExposure), 1.6, 1e-5);
    EXPECT_NEAR(timeline.at(time + 0.2).values.get(keys::kExposure), 1 + 0.6 / std::numbers::e, 1e-5);
  }
}

TEST(React, EveryNumberThatCanBeKeyframedFollows) {
  const std::string head =
      "fractal: {formula: z^2 + c + k, plane: dynamic, c: -0.5, parameters: {k: 0}, iterations: 100}\n"
      "color: {look: marble, span: 10}\nvideo: {duration: 8}\n";
  std::vector<std::string> names = keysThatCanReact(sceneOf(head));
  names.emplace_back("parameters.k");
  EXPECT_THAT(names,
              testing::IsSupersetOf({"c", "bailout", "span", "rotation", "light", "layers.grain.opacity"}));
  for (const std::string& name : names) {
    if (name == "speed" || name == "zoom" || name == "radius") continue;
    const bool isFull = name == "glow" || name.ends_with("opacity");
    const Scene scene = sceneOf(withMusic(head + formatted("react: [{key: %s, to: loudness, amount: %g}]",
                                                           name.c_str(), isFull ? -0.25 : 0.25)));
    const Timeline timeline(scene);
    EXPECT_EQ(timeline.at(1).values.at(name) == timeline.at(2).values.at(name), true) << name;
    EXPECT_EQ(timeline.at(1).values.at(name) == timeline.at(4).values.at(name), false) << name;
  }
}

TEST(React, SpeedMeetsEveryKeyframeWithoutAJump) {
  const Scene scene = sceneOf(withMusic(kDive + "react: [{key: speed, to: loudness, amount: 0.5}]"));
  const Timeline timeline(scene);
  const auto speedAt = [&](double time) {
    return 30 * (timeline.viewAt(time).logRadius - timeline.viewAt(time + 1.0 / 30).logRadius);
  };
  EXPECT_NEAR(timeline.viewAt(4).logRadius, std::log(1e-3), 1e-12);
  EXPECT_NEAR(speedAt(3.4) / speedAt(1.5), std::sqrt(8), 0.01);
  for (int frame = 1; frame < 239; ++frame) {
    EXPECT_GT(speedAt(frame / 30.0), 0);
    EXPECT_LT(std::abs(speedAt(frame / 30.0) - speedAt((frame - 1) / 30.0)), 0.25) << frame;
  }
}

TEST(React, KeptSamplesGiveThePictureOfFreshOnesInAnyOrder) {
  std::mt19937 random(1);
  for (const char* reaction : {"{key: zoom, amount: 0.8}", "{key: speed, to: loudness, amount: 1}",
                               "{key: bailout, amount: 2}", "{key: rotation, amount: 20}",
                               "{key: light, amount: 90}", "{key: layers.basins.emboss, amount: 1}"}) {
    const Scene scene = sceneOf(withMusic(kDive + "color: {look: marble}\nreact: [" + reaction + "]"));
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {});
    for (int trial = 0; trial < 2; ++trial) {
      const double time = static_cast<double>(random() % 240) / 30;
      const Bytes kept = renderer.picture(time, {})->interleaved();
      EXPECT_EQ(kept, frameOf(scene, time)) << reaction;
      EXPECT_GT(psnr(kept, frameOf(scene, time, {.direct = true})), 32) << reaction;
    }
  }
}

TEST(React, AMistakeIsNamed) {
  for (const auto& [reaction, message] : {std::pair{"{key: exposur}", "did you mean 'exposure'"},
                                          {"{key: palette}", "cannot react"},
                                          {"{key: iterations}", "has no number to start from"},
                                          {"{key: c}", "does not apply here"},
                                          {"{key: speed, amount: 9}", "from -4 to 4"},
                                          {"{key: bloom, amount: 1i}", "a real number"},
                                          {"{to: beat}", "needs a key"},
                                          {"{key: bloom, to: bass}", "needs music"},
                                          {"{key: bloom, decay: beat 2}", "must be a length"}})
    EXPECT_THAT(errorsOf(withMusic(kDive + "react: [" + reaction + "]")), HasSubstr(message));
}

}  // namespace
}  // namespace tetrazoom

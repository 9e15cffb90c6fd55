#include "location/samples.h"

namespace tetrazoom {
namespace {

/// The step at which Fractint's `tetrate` finds that a point escapes, or 0.
int tetrateStep(Complex c, int iterations) {
  Complex z = c;
  for (int step = 1; step < iterations; ++step) {
    z = std::exp(z * std::log(c));
    if (std::norm(z) >= 4) return step;
  }
  return 0;
}

TEST(Fractint, TetrateEscapesWhereItDoesInFractint) {
  // The first view reaches past |c| = 2, where a test of c itself would end every orbit.
  for (const std::string view : {"0/0/0.6667", "-0.6/0.3/2"}) {
    const Scene scene = sceneIn("a.par", "tower { reset=2004 type=tetrate center-mag=" + view + " }");
    const FrameState state = Timeline(scene).at(0);
    const std::vector<RawPixel> pixels = rawOf(state);
    int escaping = 0, differing = 0;
    for (int y = 0; y < 90; ++y) {
      for (int x = 0; x < 160; ++x) {
        const bool escapes = tetrateStep(state.view.pointAt({x + 0.5, y + 0.5}).narrow(), 150) > 0;
        escaping += escapes ? 1 : 0;
        differing += escapes != (pixels[y * 160 + x].outcome == 1) ? 1 : 0;
      }
    }
    EXPECT_GT(escaping, 160 * 90 / 4) << view;
    EXPECT_LT(differing, 10) << view;
  }
}

TEST(Fractint, UprightCornersGiveShortNumbers) {
  EXPECT_EQ(LocationScene(parseLocation(par("corners=-0.121/0.144456789/-0.1/0.1"), "a.par")).view,
            "    radius: 0.1\n    center: 0.0117283945+0i\n");
}

TEST(Fractint, ColoursAreLettersOrHexadecimal) {
  const auto decoded = [](const std::string& code) {
    return colorsIn(sceneIn("a.par", par("reset colors=" + code)));
  };
  const auto startOf = [&](const std::string& code, size_t count) {
    std::vector<std::string> colors = decoded(code);
    colors.resize(count);
    return joined(colors, " ");
  };
  EXPECT_EQ(startOf("000<2>z0\\\n zA_a", 5), "#550055 #aa00aa #ff00ff #28929a #a2a2a2");
  EXPECT_EQ(startOf("#000000#FF8000<4>#0080ff", 7),
            "#ff8000 #cc8033 #998066 #668099 #3380cc #0080ff #282828");
  EXPECT_EQ(decoded("000zzz").size(), 255);
  EXPECT_EQ(decoded("000<14>zzz").size(), 15);
  for (const std::string code : {"#00000", "#00000g", "000z", "000z!z", "<2>000"})
    EXPECT_THAT(refusalOf("a.par", par("reset colors=" + code)), HasSubstr("'colors' is damaged")) << code;
}

TEST(Fractint, ThePaletteWrapsWithoutColourZero) {
  const Scene scene = sceneIn("a.par", par("reset inside=0 colors=000z00<253>00z"));
  const std::vector<std::string> colors = colorsIn(scene);
  EXPECT_EQ(scene.values.get(keys::kSpan), 255);
  ASSERT_EQ(colors.size(), 255);
  EXPECT_EQ(colors.front(), "#ff0000");
  EXPECT_EQ(colors.back(), "#0000ff");
  EXPECT_THAT(colorsIn(scene, keys::kBasins), testing::ElementsAre("#000000"));
}

TEST(Fractint, AColourLiesWhereItsStepDoes) {
  // Only colour 20 is red.
  const std::string entry = "reset center-mag=0.27/0/100 colors=000<18>000z00000<233>000 bailout=";
  for (const std::string bailout : {"4", "10000"}) {
    const Scene scene = sceneIn("a.par", par(entry + bailout));
    const Bytes frame = frameOf(scene, 0);
    int reddest = 0;
    const auto redness = [&](int x) { return frame[(45 * 160 + x) * 3] - frame[(45 * 160 + x) * 3 + 1]; };
    for (int x = 0; x < 160; ++x) reddest = redness(x) > redness(reddest) ? x : reddest;
    const Complex c = Timeline(scene).viewAt(0).pointAt({reddest + 0.5, 45.5}).narrow();
    int step = 0;
    for (Complex z = c; std::norm(z) < std::stod(bailout) && step < 99; z = z * z + c) ++step;
    EXPECT_EQ(step, 20) << bailout;
  }
}

}  // namespace
}  // namespace tetrazoom

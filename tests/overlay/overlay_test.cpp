#include <random>

#include "helpers.h"
#include "overlay/context.h"

namespace tetrazoom {
namespace {

constexpr int kWidth = 400, kHeight = 240;

Scene withOverlays(const std::string& overlays, const std::string& type = "exp") {
  return sceneOf("fractal: {type: " + type +
                 "}\nvideo: {size: 400x240}\nkeyframes: [{time: 0, center: 0, radius: 2, rotation: 0}, "
                 "{time: 2, center: 0.5, radius: 1, rotation: 90}]\noverlays: [" +
                 overlays + "]");
}

struct Ink {
  double amount = 0;
  Complex middle;
};

Bitmap overlaysOf(const Scene& scene, double time) {
  tetrazoom::Run run;
  const Overlays overlays(Timeline(scene), run.cancel,
                          [&](const Scene& inset) { return renderBitmap(inset, inset.video.size, 0, run); });
  const std::optional<Drawing> drawing = overlays.draw(Timeline(scene).at(time));
  return drawing ? drawing->rows(0, kHeight) : Drawing(scene.video.size).rows(0, kHeight);
}

std::vector<std::string> warningsOf(const Scene& scene) {
  return Overlays(Timeline(scene), Cancel()).warnings();
}

/// How much the overlays cover, and where.
Ink inkOf(const Scene& scene, double time) {
  Ink ink;
  const Bitmap bitmap = overlaysOf(scene, time);
  for (int i = 0; i < kWidth * kHeight; ++i) {
    const double cover = (bitmap.pixels[i] >> 24) / 255.0;
    ink.amount += cover;
    ink.middle += cover * Complex(i % kWidth + 0.5, std::floor(1.0 * i / kWidth) + 0.5);
  }
  ink.middle /= ink.amount;
  return ink;
}

TEST(Overlays, APointFollowsTheCamera) {
  const Scene scene = withOverlays("{type: points, at: [0.5+0.5i], size: 3}");
  EXPECT_LT(std::abs(inkOf(scene, 0).middle - Complex(230, 90)), 0.1);
  EXPECT_LT(std::abs(inkOf(scene, 2).middle - Complex(260, 120)), 0.1);
}

TEST(Overlays, Fade) {
  const Scene scene = withOverlays("{type: caption, text: hello, start: 1, end: 5, fade: 1}");
  EXPECT_EQ(inkOf(scene, 0.9).amount, 0);
  EXPECT_NEAR(inkOf(scene, 1.5).amount / inkOf(scene, 3).amount, 0.5, 0.02);
  EXPECT_EQ(inkOf(scene, 5).amount, 0);
}

TEST(Overlays, CaptionsAreNeverMarkup) {
  const double plain = inkOf(withOverlays("{type: caption, text: a}"), 0).amount;
  EXPECT_GT(inkOf(withOverlays("{type: caption, text: '<span size=\"1\">a</span> & <'}"), 0).amount,
            5 * plain);
}

TEST(Overlays, AnEmojiIsWholeAndInItsOwnColours) {
  // A yellow disc, about as wide as the text is high.
  const Bitmap bitmap = overlaysOf(withOverlays("{type: caption, text: 🟡, size: 8}"), 0);
  const auto yellow = std::ranges::count_if(bitmap.pixels, [](uint32_t pixel) {
    return (pixel >> 16 & 255) > 200 && (pixel >> 8 & 255) > 150 && (pixel & 255) < 120;
  });
  EXPECT_GT(yellow, 2500);
}

TEST(Overlays, CharactersThatNoFontHasAreNamed) {
  EXPECT_THAT(warningsOf(withOverlays("{type: caption, text: \"é 漢字 👍 a\\u200db\\n\\tc\"}")),
              testing::IsEmpty());
  for (const char* overlay :
       {"{type: caption, text: \"\\U00050000\"}", "{type: points, at: 0, labels: [\"\\U00050000\"]}"})
    EXPECT_THAT(warningsOf(withOverlays(overlay)), testing::ElementsAre(HasSubstr("U+50000")));
}

TEST(Overlays, TextOfAnyColourStandsOutFromWhatIsAroundIt) {
  for (const std::string color : {"black", "navy", "blue", "red", "gray", "white"}) {
    const Bitmap bitmap =
        overlaysOf(withOverlays("{type: caption, text: HHH, size: 6, color: " + color + "}"), 0);
    double least = 1, most = 0;
    for (const uint32_t pixel : bitmap.pixels) {
      if (pixel >> 24 < 160) continue;
      const auto light = [&](int shift) { return std::pow((pixel >> shift & 255) / 255.0, 2.2); };
      const double luminance = 0.2126 * light(16) + 0.7152 * light(8) + 0.0722 * light(0);
      least = std::min(least, luminance);
      most = std::max(most, luminance);
    }
    EXPECT_GT((most + 0.05) / (least + 0.05), 3) << color;
  }
}

TEST(Overlays, NoTwoPanelsCoverEachOtherAndNoneMoves) {
  std::mt19937 random(7);
  const std::vector<std::string>& positions = findKey("overlay", "position")->choices;
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<std::string> items;
    double separately = 0;
    for (int k = 0; k < 5; ++k) {
      items.push_back(formatted("{type: caption, text: %s, position: %s, start: %d, end: %d}",
                                std::string(5 + random() % 40, 'x').c_str(),
                                positions[random() % 3 + trial % 3 * 3].c_str(), k % 2, k < 3 ? 3 : 2));
      separately += inkOf(withOverlays(items.back()), 1.5).amount;
    }
    const Scene scene = withOverlays(joined(items, ", "));
    EXPECT_NEAR(inkOf(scene, 1.5).amount, separately, 1e-3 * separately) << scene.text;
    const Bitmap all = overlaysOf(scene, 1.5), fewer = overlaysOf(scene, 2.5);
    EXPECT_TRUE(std::ranges::equal(fewer.pixels, all.pixels,
                                   [](uint32_t a, uint32_t b) { return a == 0 || a == b; }));
  }
}

TEST(Overlays, CaptionsInTurnShareTheirPlaceAndACrowdIsReported) {
  const Scene inTurn = withOverlays("{type: caption, text: a, end: 1}, {type: caption, text: a, start: 1}");
  EXPECT_EQ(inkOf(inTurn, 0).middle, inkOf(inTurn, 1).middle);
  const std::string large = "{type: caption, text: a, size: 10}";
  EXPECT_THAT(warningsOf(withOverlays(large + "," + large)),
              testing::ElementsAre(HasSubstr("cover each other")));
}

TEST(Overlays, FixedPointsTakeTheLabelsAfterThoseOfGivenPoints) {
  // The fixed points of exp that repel least are −W(−1) and its conjugate.
  const Scene fixed = withOverlays("{type: points, at: 0, fixed_points: 2, labels: [o, x, x], size: 3}");
  const Scene given = withOverlays(
      "{type: points, at: [0, 0.3181315+1.3372357i, 0.3181315-1.3372357i], labels: [o, x, x], size: 3}");
  EXPECT_LT(std::abs(inkOf(fixed, 0).middle - inkOf(given, 0).middle), 0.01);
  EXPECT_THAT(errorsOf("fractal: exp\noverlays: [{type: points, fixed_points: 1, labels: [a, b]}]"),
              HasSubstr("mark only 1"));
}

TEST(Overlays, LiveValues) {
  const Scene scene = sceneOf(
      "fractal: {type: quadratic, plane: dynamic, c: -0.5+0.25i, bailout: 2.5e300}\nkeyframes: [{radius: 2}, "
      "{time: 1, radius: 0.04}]");
  EXPECT_EQ(captionText("{bailout} {magnification} {c} {other} %s", scene, Timeline(scene).at(1)),
            "2.5×10³⁰⁰ 50.0 −0.5000 + 0.2500i {other} %s");
}

TEST(Overlays, AxesCrossAtZero) {
  EXPECT_LT(std::abs(inkOf(withOverlays("{type: axes}"), 0).middle - Complex(200, 120)), 6);
}

TEST(Overlays, AnOrbitOnAParameterPlaneGoesInAnInset) {
  const Ink ink = inkOf(withOverlays("{type: orbit, position: bottom_left}", "quadratic"), 0);
  EXPECT_NEAR(ink.amount, 88 * 88, 300);
  EXPECT_LT(std::abs(ink.middle - Complex(52, 188)), 2);
}

}  // namespace
}  // namespace tetrazoom

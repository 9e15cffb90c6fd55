#include <random>

#include "helpers.h"
#include "overlay/context.h"

namespace tetrazoom {
namespace {

constexpr int kWidth = 400, kHeight = 240;

Scene withKeys(const std::string& overlays, const std::string& changes, const std::string& type = "exp") {
  return sceneOf("fractal: {type: " + type +
                 "}\nvideo: {size: 400x240}\nkeyframes: [{time: 0, center: 0, radius: 2}, {time: 2, ease: "
                 "linear, overlays: " +
                 changes + "}]\noverlays: [" + overlays + "]");
}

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
  const Timeline timeline(scene);
  const Overlays overlays(timeline, run.cancel,
                          [&](const Scene& inset) { return renderBitmap(inset, inset.video.size, 0, run); });
  const std::optional<Drawing> drawing = overlays.draw(time, std::array{backdropAt(timeline, time)});
  return drawing ? drawing->rows(0, kHeight) : Drawing(scene.video.size).rows(0, kHeight);
}

std::vector<std::string> warningsOf(const Scene& scene) {
  return Overlays(Timeline(scene), Cancel()).warnings();
}

std::string filledAt(const std::string& text, const Scene& scene, double time) {
  const Timeline timeline(scene);
  return LiveValues(timeline, time, backdropAt(timeline, time), Cancel()).filled(text);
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
  EXPECT_EQ(filledAt("{bailout} {magnification} {c} {other} %s", scene, 1),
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

TEST(Overlays, AnInsetFramesItsOrbitAndStandsStill) {
  // The cycle of seven reaches far beyond the usual view of the dynamic plane.
  const Scene scene = withKeys("{type: orbit, from: 2.5+4i, steps: 0}", "{orbit: {steps: 30}}", "tetration");
  const Timeline timeline(scene);
  std::vector<View> views;
  const Cancel cancel;
  const Overlays overlays(timeline, cancel, [&](const Scene& inset) {
    views.push_back(Timeline(inset).viewAt(0));
    return Bitmap{{1, 1}, {0}};
  });
  for (const double time : {0, 2}) ASSERT_TRUE(overlays.draw(time, std::array{backdropAt(timeline, time)}));
  EXPECT_LT(pixelsMoved(views.at(0), views.at(1)), 1e-9);
  double furthest = 0;
  Complex z = 1;
  for (int step = 0; step <= 30; ++step, z = std::pow(Complex(2.5, 4), z)) {
    const Complex off = (views[0].positionOf(BigComplex(z)) - views[0].middle()) / views[0].middle().real();
    furthest = std::max({furthest, std::abs(off.real()), std::abs(off.imag())});
  }
  EXPECT_THAT(furthest, testing::AllOf(testing::Gt(0.6), testing::Lt(0.9)));
}

TEST(Overlays, EveryValueThatMovesShowsItsKeyAtItsTime) {
  const TemporaryFolder folder;
  writeFile(folder / "a.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'><rect width='2' height='1'/></svg>");
  struct Move {
    std::string key, overlay, first, last, fractal = "julia, c: -0.1+0.7i";
  };
  const std::vector<Move> moves = {
      {"color", "axes", "red", "blue"},
      {"opacity", "axes", "1", "0.2"},
      {"size", "legend", "1", "2"},
      {"inset", "orbit, from: 0.3", "true", "false", "quadratic"},
      {"position", "math, text: x", "top_left", "[0.5, 0.7]"},
      {"align", "caption, text: \"a\\nbbb\"", "left", "right"},
      {"text", "title", "a", "b"},
      {"subtitle", "title, text: a", "b", "c"},
      {"box", "caption, text: a", "true", "false"},
      {"width", "image, file: " + (folder / "a.svg").string(), "0.1", "0.4"},
      {"at", "points", "[0, 1]", "[1i, -1]"},
      {"drawn", "curve, at: 't'", "0.2", "1"},
      {"fixed_points", "points", "0", "2"},
      {"labels", "points, at: 0", "[a]", "[b]"},
      {"from", "orbit", "0.1", "0.5i"},
      {"to", "arrow", "0", "1"},
      {"steps", "orbit", "1", "3"},
      {"direction", "orbit", "forward", "backward"},
      {"branch", "orbit, direction: backward, from: -1-1i", "principal", "adjusted"},
      {"smooth", "orbit", "false", "true", "tetration, plane: dynamic, c: 1i"},
      {"angles", "rays", "[1/7]", "[2/7, 4/7]"}};
  for (const ValueSpec* spec : keysOf("overlay"))
    EXPECT_EQ(std::ranges::count(moves, spec->name, &Move::key), spec->moves() ? 1 : 0) << spec->name;
  for (const Move& move : moves) {
    SCOPED_TRACE(move.key);
    const auto with = [&](const std::string& value, const std::string& keyed) {
      return withKeys(formatted("{name: it, fade: 0, type: %s, %s: %s}", move.overlay.c_str(),
                                move.key.c_str(), value.c_str()),
                      "{it: {" + keyed + "}}", move.fractal);
    };
    const Scene moving = with(move.first, move.key + ": " + move.last);
    const Ink start = inkOf(with(move.first, ""), 0), end = inkOf(with(move.last, ""), 2);
    for (const auto& [time, fixed] : {std::pair{0, start}, {2, end}}) {
      const Ink ink = inkOf(moving, time);
      EXPECT_NEAR(ink.amount, fixed.amount, 0.05 * fixed.amount);
      EXPECT_FALSE(std::abs(ink.middle - fixed.middle) > 1);
    }
    EXPECT_NE(overlaysOf(moving, 0).pixels, overlaysOf(moving, 2).pixels);
  }
}

TEST(Overlays, AnOrbitGrowsAlongItsNextStep) {
  // From 0, exp goes to 1: sixty pixels.
  const Scene scene = withKeys("{type: orbit, from: 0, steps: 0, size: 3}", "{orbit: {steps: 1}}");
  for (const double time : {1.0, 1.5, 2.0}) {
    const Bitmap bitmap = overlaysOf(scene, time);
    int last = kWidth - 1;
    while (last > 0 && bitmap.pixels[120 * kWidth + last] >> 24 < 128) --last;
    EXPECT_NEAR(last, 200 + 30 * time + 3.5, 1.5);
  }
}

TEST(Overlays, PeriodAndMultiplierAreThoseOfTheOrbitThatShows) {
  const Scene scene = sceneOf(
      "fractal: tetration\nkeyframes: [{center: 9}]\noverlays:\n- {type: caption, text: '{period}'}\n"
      "- {type: orbit, from: 1i, steps: 2, end: 1}\n- {type: orbit, from: 2.5+4i, start: 1, end: 2}\n"
      "- {type: orbit, from: {bulb: 1, angle: 1/4, radius: 0.5}, start: 2, end: 3}");
  // The tower of i goes to 0.43828 + 0.36059i, whose logarithm is the multiplier; i^i is e^(−π/2).
  EXPECT_EQ(filledAt("{period}; {multiplier}; {|multiplier|}; {steps}; {iterate}", scene, 0),
            "1; −0.566 + 0.688i; 0.892; 2; 0.2079 + 0.0000i");
  EXPECT_EQ(filledAt("{period} {c}", scene, 1), "7 2.500 + 4.000i");
  EXPECT_EQ(filledAt("{multiplier}", scene, 2), "0.000 + 0.500i");
  EXPECT_EQ(filledAt("{period}", scene, 3), "none");
}

TEST(Overlays, TheMainBasinOfTetrationEndsAtEulersBounds) {
  const Bitmap named = overlaysOf(withOverlays("{type: curve, at: main_basin, size: 2}", "tetration"), 0);
  EXPECT_EQ(named.pixels,
            overlaysOf(withOverlays("{type: curve, size: 2, at: 'exp(exp(2*pi*i*t) * exp(-exp(2*pi*i*t)))'}",
                                    "tetration"),
                       0)
                .pixels);
  const auto coverAt = [&](double c) {
    return named.pixels[120 * kWidth + static_cast<int>(200 + 60 * c)] >> 24;
  };
  EXPECT_GT(std::min(coverAt(std::exp(-std::numbers::e)), coverAt(std::exp(1 / std::numbers::e) + 0.01)),
            200);
  EXPECT_EQ(coverAt(0.8), 0);
}

TEST(Overlays, ACurveIsBrokenAtAJump) {
  // It leaps from the top of the frame to the bottom.
  const Bitmap bitmap =
      overlaysOf(withOverlays("{type: curve, size: 3, at: 'log(exp(2*pi*i*t)) / 2 + (2*t - 1)^2'}"), 0);
  EXPECT_EQ(bitmap.pixels[120 * kWidth + 200], 0);
  EXPECT_NE(bitmap.pixels[120 * kWidth + 260], 0);
}

TEST(Overlays, ATitleComesGentlyHasNoBoxAndShowsInAStill) {
  const Scene scene = withOverlays("{type: title, text: Tower, end: 2, position: [0.25, 0.5]}");
  double before = 0;
  for (int frame = 0; frame <= 60; ++frame) {
    const double ink = inkOf(scene, frame / 30.0).amount;
    EXPECT_LT(std::abs(ink - before), 0.07 * inkOf(scene, 1).amount);
    before = ink;
  }
  EXPECT_LT(std::abs(inkOf(scene, 1).middle - Complex(100, 120)), 4);
  const Bitmap bitmap = overlaysOf(scene, 1);
  for (int y = 1; y < 106; ++y)
    EXPECT_LT(std::abs(static_cast<int>(bitmap.pixels[y * kWidth + 100] >> 24) -
                       static_cast<int>(bitmap.pixels[(y - 1) * kWidth + 100] >> 24)),
              20);
  EXPECT_GT(inkOf(sceneOf("fractal: exp\nvideo: {size: 400x240}\noverlays: [{type: title, text: Tower}]"), 0)
                .amount,
            500);
}

TEST(Overlays, BadKeysAreNamed) {
  const auto faultOf = [](const std::string& overlays, const std::string& changes = "{}") {
    return errorsOf("fractal: exp\noverlays: [" + overlays + "]\nkeyframes: [{time: 1, overlays: " + changes +
                    "}]");
  };
  EXPECT_THAT(faultOf("{type: orbit, name: path}", "{paht: {steps: 1}}"), HasSubstr("did you mean 'path'"));
  EXPECT_THAT(faultOf("{type: orbit}", "{orbit: {start: 1}}"), HasSubstr("cannot move"));
  EXPECT_THAT(faultOf("{type: points, at: [0, 1]}", "{points: {at: [1]}}"), HasSubstr("as many"));
  EXPECT_THAT(faultOf("{type: axes, name: a}, {type: axes, name: a}"), HasSubstr("earlier overlay"));
  EXPECT_THAT(faultOf("{type: title, text: a, position: [640, 360]}"), HasSubstr("shares of the frame"));
  EXPECT_THAT(faultOf("{type: curve, at: main_basin}"), HasSubstr("does not apply"));
  EXPECT_THAT(faultOf("{type: curve, at: 'sin(x)'}"), HasSubstr("formula of t"));
  EXPECT_THAT(errorsOf("fractal: {type: tetration, plane: dynamic, c: {bulb: 2}}"),
              HasSubstr("only its main basin"));
  EXPECT_THAT(warningsOf(withOverlays("{type: title, text: a, font: No Such Face}")),
              testing::ElementsAre(HasSubstr("No Such Face")));
  EXPECT_THAT(warningsOf(withOverlays("{type: title, text: a, font: DejaVu Serif Bold}")),
              testing::IsEmpty());
}

}  // namespace
}  // namespace tetrazoom

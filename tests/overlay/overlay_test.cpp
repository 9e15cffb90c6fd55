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

/// How much the overlays cover, and where.
Ink inkOf(const Scene& scene, double time) {
  tetrazoom::Run run;
  const Overlays overlays(scene, run.cancel,
                          [&](const Scene& inset) { return renderBitmap(inset, inset.video.size, 0, run); });
  const std::optional<Drawing> drawing = overlays.draw(Timeline(scene).at(time));
  Ink ink;
  if (!drawing) return ink;
  const Bitmap bitmap = drawing->rows(0, kHeight);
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

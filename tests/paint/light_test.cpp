// Normals as the picture shows them, against finite differences of exact orbits; and what else a look does.
#include <numeric>
#include <random>

#include "helpers.h"
#include "scene/looks.h"

namespace tetrazoom {
namespace {

constexpr Size kLitSize{240, 160};

/// Its red and green are 1 + x and 1 + y times its blue, so a white surface shows its normal.
std::string normalMatcap() {
  Matcap matcap;
  for (int k = 0; k < kMatcapSide * kMatcapSide; ++k) {
    const std::div_t at = std::div(k, kMatcapSide);
    const auto coordinate = [](float index) { return ((index + 0.5F) * 2 / kMatcapSide - 1) / 0.97F; };
    for (const float part :
         {coordinate(static_cast<float>(at.rem)), -coordinate(static_cast<float>(at.quot)), 0.0F})
      matcap += static_cast<char>(std::lround(255 * toEncoded(std::max(0.25F * (1 + part), 0.0F))));
  }
  return "color.material={matcap: '" + toBase64(matcap) + "'}";
}

/// The ground at a point: the step that ends its orbit, and its height there. `steps` is 0 to find that step.
using Ground = std::function<std::optional<double>(const BigComplex& point, int& steps)>;

/// `tiltAt` gives the sine of the surface's angle at a point, where that is to be compared too.
void expectNormals(const std::string& text, const Ground& ground, double light = 135,
                   const std::function<double(const BigComplex&)>& tiltAt = {}) {
  const std::vector<std::string> settings = {"video={size: 240x160, samples: 1}", "color.palette=[white]",
                                             "color.background=black", normalMatcap(),
                                             formatted("color.light=%g", light)};
  Scene scene = sceneOf(text, settings);
  scene.hold(keys::kBasins, scene.values.at(keys::kPalette));
  const View view = Timeline(scene).viewAt(0);
  std::vector<std::pair<size_t, Complex>> expected;
  std::mt19937 random(4);
  for (int attempt = 0; attempt < 600 && expected.size() < 60; ++attempt) {
    const std::div_t at =
        std::div(static_cast<int>(random() % (size_t{kLitSize.width} * kLitSize.height)), kLitSize.width);
    const Complex position(at.rem + 0.5, at.quot + 0.5);
    int steps = 0;
    const std::optional<double> height = ground(view.pointAt(position), steps);
    const auto endsAlike = [&](Complex side) {
      int other = 0;
      return ground(view.pointAt(position + side), other) && other == steps;
    };
    if (!height || !endsAlike(2) || !endsAlike(-2) || !endsAlike({0, 2}) || !endsAlike({0, -2})) continue;
    const auto rise = [&](Complex side) {
      return ground(view.pointAt(position + side), steps).value_or(0) -
             ground(view.pointAt(position - side), steps).value_or(0);
    };
    // The frame's y is down.
    const Complex gradient(rise(1e-3), rise({0, -1e-3}));
    const double tilt = tiltAt ? tiltAt(view.pointAt(position)) : 1;
    if (tilt > 0.3)
      expected.emplace_back(3 * (at.quot * kLitSize.width + at.rem),
                            -gradient / std::abs(gradient) * std::polar(tilt, (135 - light) * kPi / 180));
  }
  ASSERT_GE(expected.size(), 20);
  onEveryTarget([&] {
    const Bytes frame = frameOf(scene, 0);
    size_t compared = 0;
    for (const auto& [at, lean] : expected) {
      const Rgb color = toLinear(fromPacked(frame[at] << 16 | frame[at + 1] << 8 | frame[at + 2]));
      const Complex shown(color.r / color.b - 1, color.g / color.b - 1);
      if (color.b < 0.08 || std::abs(shown) < 0.25) continue;
      ++compared;
      EXPECT_NEAR(std::arg(shown / lean), 0, 0.12) << at;
      EXPECT_NEAR(tiltAt ? std::abs(shown) : std::abs(lean), std::abs(lean), 0.06) << at;
    }
    EXPECT_GE(compared, 15);
  });
}

/// Log z at that step.
std::optional<Complex> lastValue(const BigComplex& c, int& steps) {
  const BigComplex logC = log(c);
  BigComplex w = logC;
  for (int n = 1; n < 400 && w.narrow().real() > -1e4; ++n, w = logC * exp(w)) {
    if (steps > 0 ? n < steps : w.narrow().real() <= std::log(1e10)) continue;
    steps = n;
    return w.narrow();
  }
  return std::nullopt;
}

double petalHeight(Complex w) { return (w.real() - std::log(1e10)) / std::abs(w); }

std::optional<double> tetrationPetal(const BigComplex& c, int& steps) {
  const std::optional<Complex> w = lastValue(c, steps);
  return w ? std::optional(petalHeight(*w)) : std::nullopt;
}

/// From how fast the height changes with Log w.
double domeTilt(const BigComplex& c) {
  int steps = 0;
  const Complex w = lastValue(c, steps).value_or(1);
  const auto rise = [&](Complex side) {
    return (petalHeight(w * (1.0 + 1e-6 * side)) - petalHeight(w)) / 1e-6;
  };
  const double steepness = std::hypot(rise(1), rise({0, 1}));
  return steepness * (1.4 - 0.4 * steepness);
}

std::string litView(const std::string& fractal, const std::string& keyframe) {
  return "fractal: {" + fractal + "}\nkeyframes: [{" + keyframe + "}]";
}

TEST(Normals, OfPetals) {
  expectNormals(litView("type: tetration", "center: 3+0.5i, radius: 1"), tetrationPetal, 135, domeTilt);
}
TEST(Normals, OfPetalsOnBothSidesOfTheCut) {
  expectNormals(litView("type: tetration", "center: -2.2, radius: 0.06"), tetrationPetal, 135, domeTilt);
}
TEST(Normals, OfDeepPetalsUnderATurnedCameraAndLight) {
  const std::string center = landingNear("tetration", "2.58173546+3.66141505i", 30);
  expectNormals(litView("type: tetration", "center: " + center + ", radius: 1e-20, rotation: 70"),
                tetrationPetal, 20, domeTilt);
}

TEST(Normals, OfSlopesFallWithThePotential) {
  expectNormals(litView("type: quadratic", "center: -0.5+0.7i, radius: 0.5, rotation: 30"),
                [](const BigComplex& c, int& steps) -> std::optional<double> {
                  BigComplex z = c;
                  for (int n = 1; n < 100; ++n, z = z * z + c) {
                    if (steps > 0 ? n < steps : z.wide().logSize() < 30) continue;
                    steps = n;
                    return -z.wide().logSize();
                  }
                  return std::nullopt;
                });
}

TEST(Normals, OfTheMainCardioidFallWithItsMultiplier) {
  expectNormals(litView("type: quadratic", "center: -0.1, radius: 0.25"),
                [](const BigComplex& c, int& steps) {
                  steps = 1;
                  const double multiplier = std::abs(1.0 - std::sqrt(1.0 - 4.0 * c.narrow()));
                  return multiplier < 0.6 ? std::optional(-multiplier) : std::nullopt;
                });
}

TEST(Normals, OfNewtonsBasinsFallFromTheRoot) {
  expectNormals(litView("type: newton", "center: -0.3, radius: 1"),
                [](const BigComplex& start, int& steps) -> std::optional<double> {
                  Complex z = start.narrow();
                  for (int n = 1; n < 40; ++n) {
                    z -= (z * z * z - 1.0) / (3.0 * z * z);
                    if (steps > 0 ? n < steps : std::abs(z * z * z - 1.0) > 1e-3) continue;
                    steps = n;
                    return -std::abs(z * z * z - 1.0);
                  }
                  return std::nullopt;
                });
}

TEST(Light, StaysOnTheScreenWhileAKeptLatticeTurns) {
  const std::string text =
      "fractal: {type: tetration}\ncolor: {look: jewel}\nvideo: {size: 192x108}\n"
      "keyframes: [{time: 0, center: 3+1i, radius: 1, rotation: 0}, {time: 1, rotation: 110}]";
  EXPECT_GT(psnr(frameOf(sceneOf(text), 1), frameOf(sceneOf(text, {"video.samples=64"}), 1)), 38);
}

double meanOf(const Bytes& frame) {
  return std::accumulate(frame.begin(), frame.end(), 0.0) / static_cast<double>(frame.size());
}

TEST(Looks, EachDrawsEveryFormulaAndDiffersFromTheOthers) {
  ASSERT_GE(looks().size(), 8);
  for (const char* type : {"tetration", "exp", "quadratic", "newton"}) {
    std::vector<Bytes> frames;
    for (const Look& look : looks()) {
      const Bytes frame = frameOf(
          sceneOf(formatted("fractal: {type: %s}", type), {"video.size=128x72", "color.look=" + look.name}),
          0);
      EXPECT_LT(psnr(frame, Bytes(frame.size(), static_cast<uint8_t>(meanOf(frame)))), 25)
          << type << " " << look.name;
      for (const Bytes& other : frames) EXPECT_LT(psnr(frame, other), 21) << type << " " << look.name;
      frames.push_back(frame);
    }
  }
}

TEST(Looks, GiveOnlyTheDefaultsThatApplyAndAnyKeyOverrides) {
  const Scene scene = sceneOf("fractal: {type: tetration}\ncolor: {look: gold, span: 9, background: red}");
  EXPECT_EQ(scene.values.get(keys::kSpan), 9);
  EXPECT_EQ(hexOf(scene.values.get(keys::kBackground)), "#ff0000");
  EXPECT_EQ(scene.values.get(keys::kMaterial).from, builtInMaterial("metal"));
  for (const char* other :
       {"{type: tetration, test: cycle}", "{type: quadratic, plane: dynamic, c: i, method: tree, limit: 9}"})
    EXPECT_GT(meanOf(frameOf(
                  sceneOf(formatted("fractal: %s\ncolor: {look: gold}\nvideo: {size: 64x36}", other)), 0)),
              0)
        << other;
}

TEST(Dust, GlowsInsteadOfLeavingAHoleAndCalmsOtherModes) {
  const std::string place = litView("type: tetration", "center: -1.71202583+0.25301435i, radius: 0.002");
  const auto frame = [&](const std::string& color, int samples) {
    return frameOf(sceneOf(place + "\ncolor: {background: black, " + color + "}",
                           {formatted("video={size: 160x90, samples: %d}", samples)}),
                   0);
  };
  EXPECT_GT(std::ranges::count(frame("material: matte", 4), 0), 2000);
  EXPECT_LT(std::ranges::count(frame("material: matte, dust: glow", 4), 0), 20);
  for (const std::string mode : {"mode: smooth", "mode: steps"}) {
    const double noisy = psnr(frame(mode, 4), frame(mode, 64));
    EXPECT_GT(psnr(frame(mode + ", dust: glow", 4), frame(mode + ", dust: glow", 64)), noisy + 6) << mode;
  }
}

TEST(Cycle, AddsToThePalettesOffset) {
  const Scene scene =
      sceneOf("fractal: {type: exp}\ncolor: {cycle: 0.25}\nkeyframes: [{palette_offset: 0.1}]");
  EXPECT_DOUBLE_EQ(Timeline(scene).at(2).values.get(keys::kPaletteOffset), 0.6);
}

}  // namespace
}  // namespace tetrazoom

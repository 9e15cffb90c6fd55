#include "field/scattered_points.h"
#include "helpers.h"
#include "paint/landscape/pick.h"
#include "timeline/perspective.h"

namespace tetrazoom {
namespace {

const std::string kPetals = "center: 2.58173546+3.66141505i, radius: 2e-3";

/// In pixels, at offsets from the view's middle with y up.
std::vector<float> heightsAt(const FrameState& state, const std::vector<Complex>& offsets) {
  const std::shared_ptr<const Sampler> sampler = samplerFor(state, 1, Cancel::process());
  std::vector<float> heights;
  for (size_t first = 0; first < offsets.size(); first += 4096) {
    Points points;
    for (size_t k = first; k < std::min(first + 4096, offsets.size()); ++k)
      points.add(static_cast<float>(offsets[k].real()), static_cast<float>(offsets[k].imag()));
    const ScatteredPoints seen(state, *sampler, 1, 2000, points);
    for (size_t k = 0; k < points.count; ++k)
      heights.push_back(
          height_word::samplesOf(seen.facets[(state.style.facetPlanes() - 1) * seen.texels.size() + k]));
  }
  return heights;
}

/// Row by row from the bottom, `spacing` pixels apart and up to `reach` from the middle.
std::vector<Complex> squareOfOffsets(int reach, double spacing) {
  std::vector<Complex> offsets;
  const auto count = static_cast<int>(std::ceil(2 * reach / spacing));
  for (int y = 0; y < count; ++y) {
    for (int x = 0; x < count; ++x)
      offsets.emplace_back((x + 0.5) * spacing - reach, (y + 0.5) * spacing - reach);
  }
  return offsets;
}

/// Compares the heights with what `exactAt` gives for c and the size of a pixel. It may give none.
void expectHeights(const std::string& scene,
                   const std::function<std::optional<double>(const BigComplex&, double)>& exactAt) {
  const Scene read = sceneOf(scene);
  const FrameState state = Timeline(read).at(0);
  const std::vector<Complex> offsets = squareOfOffsets(500, 50);
  const std::vector<float> heights = heightsAt(state, offsets);
  int compared = 0;
  for (size_t k = 0; k < offsets.size(); ++k) {
    const std::optional<double> exact =
        exactAt(state.view.pointAt(state.view.middle() + std::conj(offsets[k])), state.view.logPixel());
    if (!exact || std::abs(*exact) < 2) continue;
    EXPECT_NEAR(heights[k], *exact, 0.03 * std::abs(*exact)) << offsets[k];
    ++compared;
  }
  EXPECT_GT(compared, 20);
}

TEST(Heights, OfPetalsAreThoseOfExactOrbits) {
  const auto exactAt = [](const BigComplex& c, double logPixel) -> std::optional<double> {
    const BigComplex logC = log(c);
    const Wide push = Wide::exp(logPixel) / c.wide();
    BigComplex w = logC;
    Wide rate = push;
    for (double fineness = 0, gap = 1; fineness < 1;) {
      const Complex value = w.narrow();
      fineness = std::max(fineness, std::abs(rate.narrow()) / std::hypot(std::abs(value), 1));
      const double part = (value.real() - std::log(1e10)) / std::abs(value);
      if (part > 0) return kPi / 2 / fineness * part * std::sqrt(1.06 / (part + 0.06)) * gap * (2 - gap);
      gap = std::min((std::log(1e10) - value.real()) / 3, 1.0);
      if (value.real() < -12) break;
      const BigComplex z = exp(w);
      rate = z.wide() * (rate * logC.wide() + push);
      w = z * logC;
    }
    return std::nullopt;
  };
  expectHeights("fractal: tetration\nkeyframes: [{tilt: 1, " + kPetals + "}]", exactAt);
  expectHeights("fractal: tetration\nkeyframes: [{tilt: 1, radius: 1e-60, center: " +
                    landingNear("tetration", "2.58173546+3.66141505i", 70) + "}]",
                exactAt);
}

TEST(Heights, OutsideTheMandelbrotSetFallWithTheDistance) {
  expectHeights("fractal: mandelbrot\nkeyframes: [{tilt: 1}]",
                [](const BigComplex& c, double logPixel) -> std::optional<double> {
                  Complex z, rate;
                  for (int step = 0; step < 200 && std::abs(z) < 1e10; ++step) {
                    rate = 2.0 * z * rate + std::exp(logPixel);
                    z = z * z + c.narrow();
                  }
                  if (std::abs(z) < 1e10) return std::nullopt;
                  return -0.45 * std::abs(z) * std::log(std::abs(z)) / std::abs(rate);
                });
}

/// A plain ray marcher over a square of heights and colours. Lengths are in pixels of a 96×54 frame.
class Marcher {
 public:
  static constexpr int kReach = 128, kSide = 4 * kReach;

  Marcher(const std::string& head, double degrees) : tilt_(degrees * kPi / 180) {
    const auto viewOf = [&](int side, const char* more) {
      return sceneOf(head + formatted("video: {size: %dx%d}\nkeyframes: [{center: 14, radius: %g%s}]", side,
                                      side, 6.0 * kReach / 27, more));
    };
    colors_ = frameOf(viewOf(kSide, ""), 0);
    const Scene tilted = viewOf(2 * kReach, ", tilt: 1");
    heights_ = heightsAt(Timeline(tilted).at(0), squareOfOffsets(kReach, 0.5));
    const double ceiling = Perspective({.size = {96, 54}, .tilt = degrees}).ceiling(1);
    for (float& height : heights_) height /= static_cast<float>(std::hypot(1, height / ceiling));
  }

  /// Where the ray through a place on the screen meets the ground.
  [[nodiscard]] std::array<double, 3> hit(Complex screen) const {
    const double distance = 81, sine = std::sin(tilt_);
    const std::array eye = {0.0, -distance / sine, distance * std::cos(tilt_) / (sine * sine)};
    const std::array through = {screen.real() - 48, 0.0, (27 - screen.imag()) / sine};
    for (double part = 0.4;; part += 0.001) {
      const auto at = [&](size_t k) { return std::lerp(eye[k], through[k], part); };
      if (at(2) <= heightAt(at(0), at(1))) return {at(0), at(1), at(2)};
    }
  }
  [[nodiscard]] double heightAt(double x, double y) const { return heights_[cellOf(y) * kSide + cellOf(x)]; }
  [[nodiscard]] double lightAt(double x, double y, size_t channel) const {
    return std::pow(colors_[3 * ((kSide - 1 - cellOf(y)) * kSide + cellOf(x)) + channel] / 255.0, 2.2);
  }

 private:
  static size_t cellOf(double place) {
    return static_cast<size_t>(std::clamp(2 * (place + kReach), 0.0, kSide - 1.0));
  }
  double tilt_;
  Bytes colors_;
  std::vector<float> heights_;
};

const std::string kFingers =
    "fractal: exp\ncolor: {look: clear, material: flat, span: 5, haze: 0, light: 90}\n";

Bytes fingersWith(const std::vector<std::string>& settings) {
  return frameOf(
      sceneOf(kFingers + "video: {size: 96x54}\nkeyframes: [{center: 14, radius: 6, tilt: 50}]", settings),
      0);
}

TEST(Landscape, IsWhatARayMarcherSees) {
  const Marcher marcher(kFingers, 50);
  Bytes marched;
  for (int pixel = 0; pixel < 96 * 54; ++pixel) {
    std::array<double, 3> sums{};
    const std::div_t at = std::div(pixel, 96);
    for (const double right : {0.0, 0.5, 1.0}) {
      for (const double down : {0.1, 0.5, 0.9}) {
        const auto [x, y, z] = marcher.hit({at.rem + right, at.quot + down});
        for (size_t channel = 0; channel < 3; ++channel) sums[channel] += marcher.lightAt(x, y, channel) / 9;
      }
    }
    for (const double sum : sums)
      marched.push_back(static_cast<uint8_t>(std::lround(255 * std::pow(sum, 1 / 2.2))));
  }
  const double agreement = psnr(marched, fingersWith({"color.shadows=0"}));
  EXPECT_GT(agreement, 25);
  EXPECT_GT(agreement, psnr(marched, fingersWith({"color.shadows=0", "color.height=0.6"})) + 4);
}

TEST(Landscape, HasItsShadowsWhereRaysToTheSunAreBlocked) {
  const Marcher marcher(kFingers, 50);
  const Bytes clear = fingersWith({"color.shadows=1", "color.sun=90"}),
              shaded = fingersWith({"color.shadows=1", "color.sun=15"});
  std::map<bool, std::pair<double, double>> sums;
  for (int pixel = 0; pixel < 96 * 54; ++pixel) {
    const std::div_t at = std::div(pixel, 96);
    const auto [x, y, z] = marcher.hit({at.rem + 0.5, at.quot + 0.5});
    double depth = -kInfinity;
    for (int way = 2; way < 45; ++way)
      depth = std::max(depth, marcher.heightAt(x, y + way) - z - way * std::tan(kPi / 12));
    if (depth > -0.3 && depth < 2) continue;
    sums[depth > 0].first += shaded[3 * pixel + 1];
    sums[depth > 0].second += clear[3 * pixel + 1];
  }
  EXPECT_LT(sums[true].first, 0.7 * sums[true].second);
  EXPECT_GT(sums[false].first, 0.95 * sums[false].second);
}

TEST(Landscape, OpensFromTheFlatPictureWithoutAPop) {
  const std::string head =
      "fractal: tetration\ncolor: {look: marble}\nvideo: {size: 128x72, samples: 4}\nkeyframes: [{tilt: 0, " +
      kPetals + "}, ";
  const Scene scene = sceneOf(head + "{time: 1, tilt: 50, radius: 1.9e-3}]");
  EXPECT_GT(psnr(frameOf(scene, 0), frameOf(sceneOf(head + "{time: 1, radius: 1.9e-3}]"), 0)), 42);
  EXPECT_GT(psnr(frameOf(scene, 0), frameOf(scene, 0.01)), 46);
}

TEST(Landscape, KeptSamplesGiveThePictureOfFreshOnesInAnyOrder) {
  const std::string deep =
      "center: " + landingNear("tetration", "2.58173546+3.66141505i", 1010) + ", radius: 1e-1000";
  for (const auto& [fractal, first, last] :
       std::vector<std::array<std::string, 3>>{{"tetration", deep + ", aperture: 0.5", "radius: 2e-1001"},
                                               {"exp", "bailout: 1e2", "bailout: 1e40"},
                                               {"newton", "rotation: 0", "rotation: 90"},
                                               {"mandelbrot", "radius: 1.5", "radius: 1, tilt: 75"},
                                               {"'c*sin(z)'", "radius: 4", "radius: 3"}}) {
    const Scene scene =
        sceneOf(formatted("fractal: %s\ncolor: {look: marble}\nvideo: {size: 97x55, samples: 4, codec: "
                          "ffv1}\nkeyframes: [{tilt: 55, %s}, {time: 2, %s}]",
                          fractal.c_str(), first.c_str(), last.c_str()));
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {});
    renderer.picture(0.9);
    const Bytes kept = renderer.picture(1)->interleaved();
    EXPECT_EQ(kept, frameOf(scene, 1)) << fractal;
    EXPECT_GT(psnr(kept, frameOf(scene, 1, {.direct = true})), 34) << fractal;
  }
}

TEST(Landscape, MovingTheLightTakesNoNewOrbitsOnceItsGroundIsKnown) {
  const Scene scene = sceneOf(
      "fractal: exp\nvideo: {size: 96x54}\nkeyframes: [{tilt: 40, sun: 10, light: 100}, {time: 1, sun: 60, "
      "light: 105}]");
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  const Bytes first = renderer.picture(0)->interleaved();
  const int64_t orbits = run.stats.orbits;
  EXPECT_LT(psnr(first, renderer.picture(1)->interleaved()), 35);
  EXPECT_EQ(run.stats.orbits, orbits);
}

TEST(Landscape, AnApertureLeavesTheCentreSharp) {
  const auto frameWith = [](double aperture) {
    return frameOf(sceneOf(formatted("fractal: tetration\ncolor: {look: jewel, height: 0.1}\nvideo: {size: "
                                     "64x256}\nkeyframes: [{%s, tilt: 50, aperture: %g}]",
                                     kPetals.c_str(), aperture)),
                   0);
  };
  const Bytes sharp = frameWith(0), blurred = frameWith(1);
  const auto agreementIn = [&](ptrdiff_t row) {
    const auto rowsOf = [&](const Bytes& frame) {
      return Bytes(frame.begin() + row * 192, frame.begin() + (row + 8) * 192);
    };
    return psnr(rowsOf(sharp), rowsOf(blurred));
  };
  EXPECT_GT(agreementIn(124), 50);
  EXPECT_LT(std::max(agreementIn(4), agreementIn(244)), 40);
}

TEST(Landscape, AMarkAndAZoomStayOnThePointUnderThePointer) {
  const std::string text =
      kFingers + "video: {size: 320x180}\nkeyframes: [{center: 5, radius: 6, tilt: 50}]\n";
  const Scene scene = sceneOf(text);
  FrameState state = Timeline(scene).at(0);
  const Complex pointer(230.5, 70.5);
  const GroundPoint spot = spotAt(state, pointer, Cancel());
  ASSERT_GT(spot.height, 10);
  const BigComplex point = state.view.pointAt(spot.flat);
  const Bytes marked = frameOf(
      sceneOf(text + "overlays: [{type: points, color: lime, size: 2, at: [" + point.text(6) + "]}]"), 0);
  EXPECT_THAT(std::span(marked).subspan(3 * (70 * 320 + 230), 3),
              testing::ElementsAre(testing::Lt(60), testing::Gt(200), testing::Lt(60)));
  state.view = zoomedAbout(state, pointer, 0.5, Cancel());
  EXPECT_LT(std::abs(state.view.positionOf(point) - spotAt(state, pointer, Cancel()).flat), 2);
}

TEST(Landscape, BadKeysAreNamed) {
  EXPECT_THAT(errorsOf("fractal: exp\nkeyframes: [{tilt: 80}]"),
              HasSubstr("tilt must be from 0 to 75 degrees"));
  EXPECT_THAT(errorsOf("fractal: {type: tetration, test: cycle}\nkeyframes: [{tilt: 8}]"),
              HasSubstr("does not apply"));
  EXPECT_THAT(errorsOf("fractal: exp\nvideo: {size: 9000x9000}\nkeyframes: [{tilt: 8}]"),
              HasSubstr("a landscape has at most"));
}

}  // namespace
}  // namespace tetrazoom

// Each channel against mathematics.
#include <set>

#include "truth.h"

namespace tetrazoom {
namespace {

/// Tetration and z² + c, so slightly changed that only the kernel differs.
constexpr const char* kTypedTetration = "formula: c^z + 1e-12*z, z0: 1";
constexpr const char* kTypedQuadratic = "formula: z^2 + c + 1e-12*z, z0: 0";

/// A frame's channels.
struct Data {
  Data(const std::string& fractal, const std::string& keyframe, const std::string& channels = "all",
       const std::string& size = "64x48")
      : state(stateOf(fractal, keyframe, size)), planes(planesOf(state, channels)) {
    EXPECT_EQ(state.rule.formula->typed != nullptr, fractal.starts_with("formula")) << fractal;
  }

  [[nodiscard]] double operator()(const std::string& plane, int pixel) const {
    return planes.at(plane).at(pixel);
  }
  [[nodiscard]] Complex multiplier(int pixel) const {
    return {(*this)("multiplier.re", pixel), (*this)("multiplier.im", pixel)};
  }
  [[nodiscard]] Complex position(int pixel) const {
    const std::div_t place = std::div(pixel, state.view.size.width);
    return {place.rem + 0.5, place.quot + 0.5};
  }
  [[nodiscard]] Complex point(int pixel) const { return state.view.pointAt(position(pixel)).narrow(); }
  [[nodiscard]] double pixelSize() const { return std::exp(state.view.logPixel()); }

  static constexpr int kWidth = 64, kPixels = kWidth * 48;
  FrameState state;
  RawPlanes planes;
};

/// The principal branch, for |W| up to about 1.
Complex lambertW(Complex x) {
  Complex w = std::sqrt(2.0 * (std::numbers::e * x + 1.0)) * 0.6 - 0.85;
  for (int k = 0; k < 60; ++k) w -= (w - x * std::exp(-w)) / (w + 1.0);
  return w;
}

TEST(Channels, WhereTheTowerConvergesThePeriodIs1AndTheMultiplierIsMinusW) {
  for (const char* fractal : {"type: tetration", kTypedTetration}) {
    const Data data(fractal, "center: 1.2, radius: 1.9", "period, multiplier");
    int inside = 0;
    for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
      const Complex multiplier = -lambertW(-std::log(data.point(pixel)));
      if (std::abs(multiplier) > 1.0001) {
        EXPECT_NE(data("period", pixel), 1) << fractal << data.point(pixel);
      }
      if (!(std::abs(multiplier) < 0.9999)) continue;
      ++inside;
      ASSERT_EQ(data("period", pixel), 1) << fractal << data.point(pixel);
      ASSERT_LT(std::abs(data.multiplier(pixel) - multiplier), 1e-5) << fractal << data.point(pixel);
    }
    EXPECT_GT(inside, 500);
  }
}

TEST(Channels, TheCardioidAndTheDiscHaveTheirMultipliersAndTheDiscIsHalfABall) {
  for (const char* fractal : {"type: quadratic", kTypedQuadratic}) {
    SCOPED_TRACE(fractal);
    const Data data(fractal, "center: -0.5, radius: 0.7");
    int inside[3] = {};
    for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
      const Complex c = data.point(pixel);
      const int period = std::abs(c + 1.0) < 0.25 ? 2 : 1;
      const Complex multiplier = period == 2 ? 4.0 * (c + 1.0) : 1.0 - std::sqrt(1.0 - 4.0 * c);
      if (std::abs(multiplier) > 0.9999) continue;
      ++inside[period];
      ASSERT_EQ(data("period", pixel), period) << c;
      ASSERT_LT(std::abs(data.multiplier(pixel) - multiplier), 1e-5) << c;
      if (period == 1) continue;
      const double squared = 1 - std::norm(multiplier);
      ASSERT_NEAR(data("distance", pixel) * data.pixelSize(), squared / 8, 1e-3) << c;
      ASSERT_NEAR(data("height", pixel) * data.pixelSize(), std::sqrt(squared) / 4, 1e-3) << c;
    }
    EXPECT_GT(std::min(inside[1], inside[2]), 150);
  }
}

TEST(Channels, OutsideTheUnitCircleEachIsThatOfAPower) {
  for (const char* fractal : {"type: julia, c: 0", "formula: z^2 + c + 1e-12*z, plane: dynamic, c: 0"}) {
    SCOPED_TRACE(fractal);
    const Data data(fractal, "center: 2+1i, radius: 0.7");
    for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
      const Complex z = data.point(pixel), first = std::log(z);
      const double smooth = std::log2(std::log(1e10) / first.real());
      const Complex last = first * std::exp2(std::ceil(smooth));
      ASSERT_EQ(data("steps", pixel), std::ceil(smooth)) << z;
      ASSERT_NEAR(data("smooth", pixel), smooth, 1e-4) << z;
      ASSERT_NEAR(data("level", pixel), last.real(), 1e-4) << z;
      ASSERT_NEAR(std::remainder(data("angle", pixel) - last.imag() / (2 * kPi), 1), 0, 1e-5) << z;
      ASSERT_NEAR(data("distance", pixel) * data.pixelSize() / (std::abs(z) * first.real()), 1, 2e-3) << z;
      const Complex lean(data("normal.x", pixel), data("normal.y", pixel));
      ASSERT_NEAR(std::arg(lean / z), 0, 0.01) << z;
    }
  }
}

/// On the pixels that are no dust. A typed orbit takes many periods to settle, and so needs a higher limit.
void expectExactChannels(const std::string& fractal, bool isTetration, const std::string& keyframe,
                         int steps) {
  SCOPED_TRACE(fractal);
  // A small frame has only dust, so it is one row of a wide one.
  Data data(fractal + formatted(", iterations: %d", 4 * steps), keyframe, "all", "160x1");
  EXPECT_EQ(data.planes.at("level"), planesOf(data.state, "level").at("level"));
  data.state.iterations = steps;
  int escaped = 0, settled = 0;
  for (int pixel = 0; pixel < data.state.view.size.width; ++pixel) {
    if (data("dust", pixel) == 1) continue;
    SCOPED_TRACE(pixel);
    const ExactEnd exact = exactEnd(data.state, isTetration, data.position(pixel));
    if (exact.period > 0) {
      ++settled;
      EXPECT_EQ(data("period", pixel), exact.period);
      EXPECT_LT(std::abs(data.multiplier(pixel) - exact.multiplier),
                1e-3 * std::abs(exact.multiplier) + 1e-30);
    }
    if (exact.steps == 0) continue;
    ++escaped;
    const double level = exact.logarithm.real(), logBailout = data.state.rule.logBailout;
    const double slack = 1e-4 * std::abs(exact.rate) + 1e-6 * std::abs(exact.logarithm);
    EXPECT_EQ(data("steps", pixel), exact.steps);
    EXPECT_EQ(data("period", pixel), 0);
    EXPECT_NEAR(data("level", pixel), level, slack);
    EXPECT_NEAR(std::remainder(data("angle", pixel) * 2 * kPi - exact.logarithm.imag(), 2 * kPi), 0, slack);
    EXPECT_NEAR(data("smooth", pixel),
                exact.steps - (isTetration ? 1 - logBailout / level : std::log2(level / logBailout)), 2e-3);
    const double distance = (isTetration ? level - logBailout : level) / std::abs(exact.rate);
    EXPECT_NEAR(data("distance", pixel), distance, 0.03 * distance + 0.01);
  }
  EXPECT_GE(std::min(escaped, settled), 5);
}

TEST(Channels, AreThoseOfExactOrbitsOfTetrationAt1em100) {
  const std::string keyframe =
      "radius: 1e-102, rotation: 20, center: " + landingNear("tetration", "2.58173546+3.66141505i", 100);
  for (const std::string fractal : {"type: tetration", "formula: c^z + 1e-200*z, z0: 1"})
    expectExactChannels(fractal, true, keyframe, 3000);
}

TEST(Channels, AreThoseOfExactOrbitsOfAMinibrotAt1em100) {
  // The last of its period on the real axis is 3π²/2·4⁻ⁿ from −2, and 6π²·16⁻ⁿ in size.
  constexpr int kPeriod = 85, kBits = 512;
  BigComplex c = BigComplex(-2, kBits) + BigComplex(1.5 * kPi * kPi * std::pow(4, -kPeriod));
  for (int k = 0; k < 8; ++k) {
    BigComplex z(0, kBits), rate(0, kBits);
    for (int n = 0; n < kPeriod; ++n) {
      rate = (z + z) * rate + BigComplex(1);
      z = z * z + c;
    }
    c = c - z / rate;
  }
  const std::string keyframe =
      formatted("radius: %g, rotation: 70, center: ", 0.06 * kPi * kPi * std::pow(16, -kPeriod)) +
      c.text(130);
  for (const std::string fractal : {"type: quadratic", "formula: z^2 + c + 1e-200*z, z0: 0"})
    expectExactChannels(fractal, false, keyframe, 12000);
}

const std::pair<const char*, const char*> kEveryKind[] = {
    {"type: tetration", "center: 2.5+1.6i, radius: 0.5"},
    {"type: tetration, plane: dynamic, c: -1.7+0.4i", "center: 1-1i, radius: 1.5"},
    {"type: tetration, test: cycle", "center: 2.5+1.6i, radius: 0.5"},
    {"type: exp", "center: 3+1i, radius: 1"},
    {"type: cubic", "radius: 1"},
    {"type: julia, c: -0.123+0.745i", "radius: 1"},
    {"type: newton", "radius: 1"},
    {"formula: c*sin(z)", "center: 2+1i, radius: 1"},
    {"formula: conj(z)^2 + c", "radius: 1"}};

TEST(Channels, EachIsTheSameAloneAndAllAreFinite) {
  for (const auto& [fractal, keyframe] : kEveryKind) {
    const Data all(fractal + std::string(", iterations: 600"), keyframe);
    EXPECT_EQ(all.planes.size(), 15);
    for (const RawChannel& channel : rawChannelTable()) {
      for (const auto& [name, alone] : planesOf(all.state, std::string(channel.name))) {
        int unlike = 0;
        for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
          ASSERT_TRUE(std::isfinite(all(name, pixel))) << fractal << " " << name;
          unlike += std::abs(alone[pixel] - all(name, pixel)) <= 0.01 ? 0 : 1;
        }
        // Alone, the surface may be computed in floats.
        EXPECT_LE(unlike, channel.orbit == RawChannel::Orbit::Exact ? 0 : Data::kPixels / 12)
            << fractal << " " << name;
      }
    }
  }
}

TEST(Channels, NormalsLeanDownTheHeightAndDustIsWhereNeighboursDiffer) {
  for (const auto& [fractal, keyframe] : kEveryKind) {
    SCOPED_TRACE(fractal);
    const Data data(fractal + std::string(", iterations: 600"), keyframe);
    double agreement = 0, count = 0;
    for (int pixel = Data::kWidth; pixel < Data::kPixels - Data::kWidth; ++pixel) {
      const Complex lean(data("normal.x", pixel), data("normal.y", pixel));
      ASSERT_NEAR(std::hypot(std::abs(lean), data("normal.z", pixel)), 1, 1e-5);
      ASSERT_TRUE(data("dust", pixel) >= 0 && data("dust", pixel) <= 1 && data("distance", pixel) >= 0);
      const Complex descent(data("height", pixel - 1) - data("height", pixel + 1),
                            data("height", pixel + Data::kWidth) - data("height", pixel - Data::kWidth));
      if (data("distance", pixel) < 1 || std::abs(lean * descent) < 1e-3) continue;
      agreement += std::cos(std::arg(lean / descent));
      ++count;
    }
    EXPECT_GT(count, 50);
    EXPECT_GT(agreement, 0.6 * count);
  }
  // A sixteenth of a pixel away, an orbit in dust ends otherwise, and a calm one alike.
  const Data data("type: tetration", "center: 2.5+1.6i, radius: 0.5", "steps, dust");
  FrameState moved = data.state;
  moved.view.center = moved.view.pointAt(moved.view.middle() + 1 / 16.0);
  const std::vector<float> steps = planesOf(moved, "steps").at("steps");
  double differ[2] = {}, count[2] = {};
  for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
    const double dust = data("dust", pixel);
    if (dust > 0 && dust < 1) continue;
    ++count[dust > 0 ? 1 : 0];
    differ[dust > 0 ? 1 : 0] += steps[pixel] == data("steps", pixel) ? 0 : 1;
  }
  EXPECT_LT(differ[0] / count[0], 0.1);
  EXPECT_GT(differ[1] / count[1], 0.6);
}

TEST(Channels, RootNumbersATypedFormulasAttractorsFromLeftToRightInAnyView) {
  for (const char* keyframe : {"radius: 1.5", "center: -0.7937+0.01i, radius: 0.05"}) {
    const Data typed("formula: z - (z^3 - 1)/(3*z^2), plane: dynamic", keyframe, "outcome, root");
    std::set<double> numbers;
    for (int pixel = 0; pixel < Data::kPixels; ++pixel) {
      if (typed("outcome", pixel) != 2) continue;
      Complex z = typed.point(pixel);
      for (int n = 0; n < 200; ++n) z -= (z * z * z - 1.0) / (3.0 * z * z);
      ASSERT_EQ(typed("root", pixel), z.real() > 0 ? 2 : (z.imag() > 0 ? 1 : 0)) << typed.point(pixel);
      numbers.insert(typed("root", pixel));
    }
    EXPECT_EQ(numbers.size(), 3);
  }
}

TEST(Channels, ADeepFrameInsideABasinHasItsLeastPeriod) {
  const Complex c(-0.13865532509133732, 0.03300010398406011);
  Complex z = 1, multiplier = 1;
  for (int n = 0; n < 60; ++n) z = std::pow(c, z);
  const Complex first = z;
  for (int n = 0; n < 6; ++n) multiplier *= (z = std::pow(c, z)) * std::log(c);
  ASSERT_LT(std::abs(z - first), 1e-9);
  for (const std::string radius : {"1e-12", "1e-40", "1e-300"}) {
    const Data data("type: tetration", "center: -0.13865532509133732+0.03300010398406011i, radius: " + radius,
                    "period, multiplier");
    EXPECT_THAT(data.planes.at("period"), testing::Each(6)) << radius;
    EXPECT_LT(std::abs(data.multiplier(0) / multiplier - 1.0), 1e-3) << radius;
  }
}

TEST(Channels, NewtonsCycleHasItsPeriodAndMultiplier) {
  // 0 ↔ 1 is a cycle of z³ − 2z + 2, through a critical point.
  const Data data("type: newton, polynomial: [1, 0, -2, 2]", "radius: 0.02", "period, multiplier");
  EXPECT_THAT(data.planes.at("period"), testing::Each(2));
  EXPECT_LT(std::abs(data.multiplier(0)), 1e-6);
}

}  // namespace
}  // namespace tetrazoom

// Seeded random dives, to places that no part of the program would pick.
#include <random>

#include "fractal/big_orbit.h"
#include "truth.h"

namespace tetrazoom {
namespace {

class Dive {
 public:
  Dive(std::string fractal, unsigned seed)
      : fractal_(std::move(fractal)), state_(stateOf(fractal_, "")), random_(seed) {}

  /// Steps to a random detailed pixel at each level, and backs out of a dead end.
  void wanderTo(double decades) {
    // Since the dive was last deeper than ever.
    size_t failures = 0;
    for (size_t deepest = 0;;) {
      ASSERT_LT(failures, 500);
      const std::vector<Complex> detail = detailedPixels();
      if (detail.empty()) {
        ASSERT_FALSE(earlier_.empty());
        earlier_.resize(earlier_.size() - random_() % std::min<size_t>(earlier_.size(), 2 + failures++ / 8));
        view() = earlier_.back();
        earlier_.pop_back();
        continue;
      }
      if (view().logRadius < -decades * kLn10) return;
      earlier_.push_back(view());
      if (earlier_.size() > deepest) failures = 0;
      deepest = std::max(deepest, earlier_.size());
      const Complex pixel = detail[random_() % detail.size()];
      view().logRadius -= kLogZoom;
      view().center = view().center + BigComplex(pitch() * std::exp(kLogZoom) * pixel, bits());
    }
  }

  /// Heads for a point in view whose orbit meets the critical point, a minibrot's nucleus on the parameter
  /// plane, until the depth has grown by `factor`. Every orbit from there on passes close to it.
  void passCriticalPoint(double factor) {
    const Wide radius = Wide::exp(view().logRadius);
    view().logRadius *= factor;
    earlier_.clear();
    int steps = 0;
    for (int attempt = 0; attempt < 60; ++attempt) {
      const Wide correction = newtonStep(steps, radius);
      view().center = view().center.withBits(bits()) - BigComplex(correction);
      if (correction.logSize() < view().logRadius) return;
    }
    FAIL() << "Newton's method did not converge";
  }

  void expectTrue(int pixels) {
    const std::string keyframe = "center: " + view().center.text(view().places() + 4) +
                                 ", radius: " + decimalFromLog(view().logRadius, 6);
    SCOPED_TRACE(fractal_ + "; " + keyframe);
    const int steps = 2 * slowestEscape() + 200;
    expectExact(stateOf(fractal_ + formatted(", iterations: %d", steps), keyframe), pixels);
    const Drawn drawn = expectTruePicture("fractal: {" + fractal_ + "}\nkeyframes: [{" + keyframe + "}]",
                                          2 * steps, pixels / 2);
    stopsWithPetals += drawn.petals > 0 ? 1 : 0;
  }

  /// A small frame can be all basin and dust, but not many.
  int stopsWithPetals = 0;

 private:
  static constexpr int kSide = 32;
  static constexpr double kLogZoom = 3;

  View& view() { return state_.view; }
  int bits() { return bitsToResolve(view().logRadius); }
  Wide pitch() { return Wide::exp(view().logRadius) * (2.0 / kSide); }

  /// The samples of a square around the centre, by their point.
  std::vector<size_t> sampleSquare(Samples& samples) {
    // An anchor serves several levels, as it does in a video.
    if (!sampler_ || std::abs(anchorLogRadius_ - view().logRadius) > 3.5 * kLogZoom) {
      anchorLogRadius_ = view().logRadius;
      sampler_ =
          std::make_unique<Sampler>(state_.rule, view().center, anchorLogRadius_ - 5 * kLogZoom, cancel_);
    }
    Points points;
    for (int k = 0; k < kSide * kSide; ++k) points.add(positionOf(k).real(), positionOf(k).imag());
    const Patch patch{.center = (view().center - sampler_->anchor()).wide(),
                      .step = pitch(),
                      .reach = kSide,
                      .iterations = 2000 + 3 * slowest_,
                      .dustLimit = 8};
    PatchSampler(*sampler_, patch).sample(points, samples);
    std::vector<size_t> byPoint(points.count);
    for (size_t i = 0; i < samples.size(); ++i) byPoint[samples.point(i)] = i;
    return byPoint;
  }

  static Complex positionOf(int point) {
    const std::div_t place = std::div(point, kSide);
    return Complex(place.rem, place.quot) - Complex(kSide, kSide) / 2.0;
  }

  int slowestEscape() {
    detailedPixels();
    return slowest_;
  }

  /// Dust beside a petal or basin. Of those the quicker half, or a dive would end up on a shore, where the
  /// steps have no bound.
  std::vector<Complex> detailedPixels() {
    Samples samples;
    const std::vector<size_t> at = sampleSquare(samples);
    const auto isDust = [&](int point) { return samples[Samples::kDust][at[point]] > 4; };
    const auto stepsOf = [&](int point) { return static_cast<int>(samples[Samples::kSteps][at[point]]); };
    std::vector<int> detail;
    for (int point = 1; point + 1 < kSide * kSide; ++point) {
      if (samples.outcome(at[point]) == Outcome::Escaped) slowest_ = std::max(slowest_, stepsOf(point));
      if (isDust(point) && (!isDust(point - 1) || !isDust(point + 1))) detail.push_back(point);
    }
    std::stable_sort(detail.begin(), detail.end(), [&](int a, int b) { return stepsOf(a) < stepsOf(b); });
    // exp has no shores, and its quick dust is only stripes.
    if (state_.rule.formula->terrain == Terrain::Fingers) std::reverse(detail.begin(), detail.end());
    std::vector<Complex> positions;
    for (size_t k = 0; k < (detail.size() + 1) / 2; ++k) positions.push_back(positionOf(detail[k]));
    return positions;
  }

  /// Towards a zero of the centre's value after `steps`. If that is 0, it becomes the first step at which the
  /// disc of `radius` holds one.
  Wide newtonStep(int& steps, const Wide& radius) {
    const OrbitRule& rule = state_.rule;
    const Dynamics& dynamics = *rule.formula->dynamics;
    const bool onParameterPlane = rule.plane == Plane::Parameter;
    BigOrbit orbit(dynamics, onParameterPlane ? view().center : rule.c,
                   onParameterPlane ? BigComplex() : view().center, 2 * bits());
    Wide rate = onParameterPlane ? 0 : 1;
    for (int n = 1; n < 1000000 && orbit.rough().exponent() < 100; ++n) {
      rate = dynamics.slope(orbit.rough(), {}) * rate + (onParameterPlane ? 1 : 0);
      orbit.advance();
      if (steps == 0 && isSmaller(orbit.rough(), rate * radius)) steps = n;
      if (n == steps) break;
    }
    return orbit.rough() / rate;
  }

  std::string fractal_;
  FrameState state_;
  std::mt19937 random_;
  std::vector<View> earlier_;
  Cancel cancel_;
  std::unique_ptr<Sampler> sampler_;
  double anchorLogRadius_ = 0;
  int slowest_ = 0;
};

/// TETRAZOOM_DIVE_SEED picks other dives, for a longer search by hand.
unsigned seed() {
  const char* text = std::getenv("TETRAZOOM_DIVE_SEED");
  return text == nullptr ? 1 : static_cast<unsigned>(toNumber(text).value_or(1));
}

void wander(const std::string& fractal) {
  Dive dive(fractal, seed());
  for (const auto& [decades, pixels] :
       {std::pair{2, 60}, {5, 60}, {7, 60}, {12, 60}, {40, 40}, {150, 16}, {405, 10}}) {
    ASSERT_NO_FATAL_FAILURE(dive.wanderTo(decades));
    dive.expectTrue(pixels);
  }
  EXPECT_GE(dive.stopsWithPetals, 6);
}

/// A minibrot's size is its distance to the power degree / (degree − 1), so `factor` must be less.
void passCriticalPoints(const std::string& fractal, double factor = 1.7, double deepest = 400) {
  Dive dive(fractal, seed());
  double decades = 4;
  while (decades < deepest) {
    ASSERT_NO_FATAL_FAILURE(dive.wanderTo(decades));
    ASSERT_NO_FATAL_FAILURE(dive.passCriticalPoint(factor));
    dive.expectTrue(decades < 100 ? 60 : 24);
    decades = factor * decades + 5;
    ASSERT_NO_FATAL_FAILURE(dive.wanderTo(decades));
    dive.expectTrue(decades < 100 ? 60 : 24);
  }
  EXPECT_GE(dive.stopsWithPetals, 10);
}

TEST(RandomDive, Tetration) { wander("type: tetration"); }
TEST(RandomDive, TetrationWithABasinOnTheDynamicPlane) {
  wander("type: tetration, plane: dynamic, c: -1.7+0.4i");
}
TEST(RandomDive, TetrationWithALongSingularOrbit) {
  wander("type: tetration, plane: dynamic, c: " + landingNear("tetration", "2.58173546+3.66141505i", 20));
}
TEST(RandomDive, Exp) { wander("type: exp"); }
TEST(RandomDive, Mandelbrot) { wander("type: quadratic"); }
TEST(RandomDive, MandelbrotPastMinibrots) { passCriticalPoints("type: quadratic"); }
TEST(RandomDive, Cubic) { wander("type: cubic"); }
TEST(RandomDive, CubicPastMinibrots) { passCriticalPoints("type: cubic", 1.35, 100); }
TEST(RandomDive, CubicJulia) { wander("type: cubic, plane: dynamic, c: 0.52+0.5i"); }
TEST(RandomDive, JuliaWithABasin) { wander("type: quadratic, plane: dynamic, c: -0.12+0.74i"); }
TEST(RandomDive, JuliaPastTheCriticalPoint) { passCriticalPoints("type: quadratic, plane: dynamic, c: i"); }

}  // namespace
}  // namespace tetrazoom

#include <set>

#include "analysis/basin_tip.h"
#include "helpers.h"
#include "plan/find.h"
#include "plan/tour_text.h"
#include "plan/warnings.h"

namespace tetrazoom {
namespace {

const Cancel kNeverCancelled;

Score silence(double seconds) { return {seconds, {}, {}}; }

Tour tourOf(const std::string& fractal, const TourRequest& request) {
  const Scene scene = sceneOf("color: {look: jewel}\nfractal: " + fractal);
  return planTour(Timeline(scene).at(0), request, kNeverCancelled);
}

Scene filmOf(const std::string& fractal, const Tour& tour, double seconds) {
  return sceneOf("color: {look: jewel}\nfractal: " + fractal + "\n" + tourText(tour, silence(seconds), {}));
}

TEST(Tour, ChainsPlacesOfChangingKindWithoutADullFrame) {
  constexpr double kSeconds = 24;
  for (const char* fractal : {"tetration", "mandelbrot", "exp", "{type: julia, c: -0.8+0.156i}"}) {
    SCOPED_TRACE(fractal);
    const Tour tour = tourOf(fractal, {.score = silence(kSeconds), .seed = 3});
    ASSERT_GE(tour.stops.size(), 2);
    EXPECT_EQ(tour.stops.back().time, kSeconds);
    EXPECT_NE(tour.stops[0].kind, tour.stops[1].kind);
    View before = tour.start;
    for (const Stop& stop : tour.stops) {
      const Complex at = before.positionOf(stop.view.center);
      EXPECT_TRUE(at.real() > 0 && at.real() < before.size.width && at.imag() > 0 &&
                  at.imag() < before.size.height)
          << at;
      EXPECT_LT(stop.view.logRadius, before.logRadius - 1);
      before = stop.view;
    }
    Scene film = filmOf(fractal, tour, kSeconds);
    EXPECT_THAT(warningsAbout(film), testing::IsEmpty());
    film.video.size = {320, 180};
    for (int time = 6; time <= kSeconds; time += 6) {
      const Bytes frame = frameOf(film, time);
      // It is unlike itself some pixels away.
      Bytes moved = frame;
      std::rotate(moved.begin(), moved.begin() + ptrdiff_t{3} * 5 * 321, moved.end());
      EXPECT_LT(psnr(frame, moved), 27) << time;
    }
  }
}

TEST(Tour, EndsOnAMinibrotThatIsFramedLikeTheWholeSet) {
  const View end = tourOf("mandelbrot", {.score = silence(15), .seed = 2}).stops.back().view;
  const FrameState whole = stateOf("type: quadratic, iterations: 1000", "", "96x54");
  FrameState copy = whole;
  copy.view = {end.center, end.logRadius - 0.25, end.rotation, whole.view.size};
  copy.iterations = 300000;
  const std::vector<RawPixel> expected = rawOf(whole);
  const std::vector<RawPixel> shown = rawOf(copy);
  int inside = 0, agreed = 0;
  for (size_t k = 0; k < shown.size(); ++k) {
    inside += expected[k].outcome != 1 || shown[k].outcome != 1 ? 1 : 0;
    agreed += expected[k].outcome != 1 && shown[k].outcome != 1 ? 1 : 0;
  }
  EXPECT_GT(agreed, 0.8 * inside);
}

TEST(Tour, ADoublingHasTheShapeTwiceRoundItsMiddle) {
  const Tour tour = tourOf("mandelbrot", {.score = silence(100), .seed = 1});
  ASSERT_GE(std::ranges::count(tour.stops, PlaceKind::Doubling, &Stop::kind), 2);
  for (const Stop& stop : tour.stops) {
    if (stop.kind != PlaceKind::Doubling) continue;
    FrameState state = stateOf("type: quadratic, iterations: 200000", "", "48x27");
    state.view = {stop.view.center, stop.view.logRadius, 0, state.view.size};
    const std::vector<RawPixel> pixels = rawOf(state);
    size_t mirrored = 0;
    std::set<float> counts;
    for (size_t k = 0; k < pixels.size(); ++k) {
      // In the finest detail, a point and its mirror image part ways.
      mirrored += std::abs(pixels[k].steps - pixels[pixels.size() - 1 - k].steps) <= 2 ? 1 : 0;
      counts.insert(pixels[k].steps);
    }
    EXPECT_GT(mirrored, pixels.size() / 3);
    EXPECT_GT(counts.size(), 50);
  }
}

TEST(BasinTip, HasACycleWithTheMultiplierMinusOne) {
  const OrbitRule rule = stateOf("type: tetration", "").rule;
  for (const int decades : {6, 30}) {
    const double logRadius = -decades * kLn10;
    Neighborhood around(rule, complexOf(landingNear("tetration", "2.58173546+3.66141505i", decades + 20)),
                        logRadius, 1000, kNeverCancelled);
    around.skipSharedSteps();
    std::vector<BasinTip> tips;
    for (int k = 0; k < 200 && tips.empty(); ++k)
      tips = basinTipsNear(around, Wide::exp({logRadius, 1.0 * k}), logRadius - 8, logRadius);
    ASSERT_FALSE(tips.empty());
    // The cycle passes so near 0 that the tower's first values are its own.
    const BigComplex logC = log(tips[0].point.withBits(600));
    BigComplex z(1, logC.bits());
    Wide multiplier = 1;
    for (int k = 0; k < tips[0].period; ++k) multiplier = multiplier * ((z = exp(z * logC)) * logC).wide();
    EXPECT_LT(std::abs(multiplier.narrow() + 1.0), 0.5) << multiplier.narrow();
  }
}

TEST(Tour, FollowsItsSeedAndStartsNearThePointGiven) {
  const auto filmWith = [](uint64_t seed) {
    return tourText(tourOf("tetration", {.score = silence(8), .seed = seed}), silence(8), {});
  };
  const std::string first = filmWith(1);
  EXPECT_EQ(filmWith(1), first);
  EXPECT_NE(filmWith(2), first);
  const Tour steered =
      tourOf("tetration", {.score = silence(8), .near = complexOf("2.58+3.66i"), .logReach = std::log(0.02)});
  EXPECT_LT(std::abs(steered.stops.front().view.center.narrow() - Complex(2.58, 3.66)), 0.15);
}

TEST(Find, AStyleLandsOnACycleOfThatKind) {
  for (const auto& [style, least, most] : {std::tuple{PlaceKind::Spiral, 1.02, 1.16},
                                           {PlaceKind::Garland, 1.4, 2.7},
                                           {PlaceKind::Star, 2.7, 30.0}}) {
    const FindRequest request{
        .near = complexOf("-0.4+1.34i"), .logReach = std::log(0.02), .logDepth = -30, .style = style};
    const Landing landing = findPlace(stateOf("type: tetration", ""), request, kNeverCancelled).landing;
    // The plain orbit, in long numbers.
    const BigComplex logC = log(landing.point);
    BigComplex z(1, logC.bits());
    for (int k = 0; k < landing.preperiod; ++k) z = exp(z * logC);
    const BigComplex start = z;
    double growth = 1;
    for (int k = 0; k < landing.period; ++k) growth *= std::abs(((z = exp(z * logC)) * logC).narrow());
    EXPECT_LT((z - start).wide().logSize(), -30);
    EXPECT_GT(growth, least);
    EXPECT_LT(growth, most);
  }
}

}  // namespace
}  // namespace tetrazoom

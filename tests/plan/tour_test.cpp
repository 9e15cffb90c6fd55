#include "plan/tour.h"

#include "helpers.h"
#include "plan/find.h"
#include "plan/warnings.h"

namespace tetrazoom {
namespace {

const Cancel kNeverCancelled;

Tour tourOf(const std::string& fractal, const TourRequest& request) {
  const Scene scene = sceneOf("color: {look: jewel}\nfractal: " + fractal);
  return planTour(Timeline(scene).at(0), request, kNeverCancelled);
}

Scene filmOf(const std::string& fractal, const Tour& tour, double seconds) {
  return sceneOf("color: {look: jewel}\nfractal: " + fractal + "\n" + keyframesOf(tour, seconds));
}

TEST(Tour, ChainsPlacesOfChangingKindWithoutADullFrame) {
  constexpr double kSeconds = 30;
  for (const char* fractal : {"tetration", "mandelbrot", "exp", "{type: julia, c: -0.8+0.156i}"}) {
    SCOPED_TRACE(fractal);
    const Tour tour = tourOf(fractal, {.seconds = kSeconds, .seed = 3});
    ASSERT_EQ(tour.stops.size(), 3);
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
  const View end = tourOf("mandelbrot", {.seconds = 15, .seed = 2}).stops.back().view;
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

TEST(Tour, FollowsItsSeedAndStartsNearThePointGiven) {
  const auto filmWith = [](uint64_t seed) {
    return keyframesOf(tourOf("tetration", {.seconds = 8, .seed = seed}), 8);
  };
  const std::string first = filmWith(1);
  EXPECT_EQ(filmWith(1), first);
  EXPECT_NE(filmWith(2), first);
  const Tour steered =
      tourOf("tetration", {.seconds = 8, .near = complexOf("2.58+3.66i"), .logReach = std::log(0.02)});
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

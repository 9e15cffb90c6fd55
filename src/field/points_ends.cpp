#include "field/points_ends.h"

#include <charconv>

#include "field/raw.h"
#include "field/survey.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

RawFrame frameOfEnds(const FrameState& state, const Cancel& cancel, const Attractors* ofPlane) {
  return {state, rawChannelsNamed("outcome, steps, period, root, multiplier"), cancel, ofPlane};
}

PointsEnd endIn(const RawFrame& frame, const std::vector<float>& pixel) {
  const auto plane = [&](const char* name) {
    const auto found = std::ranges::find(frame.planes(), name);
    return found == frame.planes().end() ? 0 : pixel[found - frame.planes().begin()];
  };
  return {.outcome = static_cast<Outcome>(plane("outcome")),
          .steps = static_cast<int64_t>(plane("steps")) + static_cast<int64_t>(plane("steps.rest")),
          .period = static_cast<int64_t>(plane("period")),
          .root = static_cast<int>(plane("root")),
          .multiplier = {plane("multiplier.re"), plane("multiplier.im")}};
}

PointsEnd exactEndOf(FrameState state, const BigComplex& point, const Attractors& ofPlane,
                     const Cancel& cancel) {
  const bool goesDeep = state.rule.formula->goesDeep() && state.rule.test == OrbitTest::Escape;
  // A one-pixel frame so deep that the point's own precise orbit is its reference.
  const double logRadius = goesDeep ? -(point.bits() + 64) * kLn2 : state.view.logRadius;
  state.view = {.center = point, .logRadius = logRadius, .size = {1, 1}};
  const RawFrame frame = frameOfEnds(state, cancel, &ofPlane);
  return endIn(frame, frame.pixels());
}

/// The shortest digits of a double are the number that was typed.
BigComplex asTyped(Complex point) {
  const auto digitsOf = [](double number) {
    std::array<char, 32> digits{};
    return std::string(digits.data(),
                       std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  };
  return BigComplex::fromDecimal(digitsOf(point.real()), digitsOf(point.imag()));
}

std::vector<PointsEnd> eachEnd(size_t count, const Cancel& cancel,
                               const std::function<PointsEnd(int64_t)>& endOf) {
  std::vector<PointsEnd> ends(count);
  forEachIndex(std::ssize(ends), [&](int64_t k) {
    cancel.check();
    ends[k] = endOf(k);
  });
  return ends;
}

}  // namespace

std::vector<PointsEnd> endsOfPoints(const FrameState& state, std::span<const BigComplex> points,
                                    const Cancel& cancel) {
  const Attractors ofPlane = RawFrame::attractorsOf(state, cancel);
  return eachEnd(points.size(), cancel,
                 [&](int64_t k) { return exactEndOf(state, points[k], ofPlane, cancel); });
}

std::vector<PointsEnd> endsOfPoints(const FrameState& state, std::span<const Complex> points,
                                    const Cancel& cancel) {
  constexpr double kNeighbor = 1e-13, kSpacing = 1e-6;
  const Attractors ofPlane = RawFrame::attractorsOf(state, cancel);
  FrameState shallow = state;
  shallow.view = {.center = BigComplex(1.0), .logRadius = std::log(kSpacing), .size = {1, 1}};
  if (shallow.iterations == 0) shallow.iterations = leastIterations(state.rule, shallow.view.logRadius);
  const RawFrame frame = frameOfEnds(shallow, cancel, &ofPlane);
  return eachEnd(points.size(), cancel, [&](int64_t k) {
    const Complex point = points[k];
    const double scale = std::max(std::abs(point), 1.0);
    const auto endAt = [&](Complex near) {
      return endIn(frame, frame.pixelAt(near - 1.0, scale * kSpacing));
    };
    const PointsEnd own = endAt(point), other = endAt(point + Complex(0.6, 0.8) * (scale * kNeighbor));
    const bool isCertain = own.outcome != Outcome::Undecided && own.outcome == other.outcome &&
                           own.steps == other.steps && own.period == other.period;
    return isCertain ? own : exactEndOf(state, asTyped(point), ofPlane, cancel);
  });
}

}  // namespace tetrazoom

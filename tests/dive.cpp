#include "dive.h"

#include "fractal/depth/big_orbit.h"

namespace tetrazoom {
namespace {

constexpr int kDiveSide = 32;
constexpr double kLogZoom = 3;

Complex positionOf(int point) {
  const std::div_t place = std::div(point, kDiveSide);
  return Complex(place.rem, place.quot) - Complex(kDiveSide, kDiveSide) / 2.0;
}

}  // namespace

unsigned diveSeed() {
  const char* text = std::getenv("TETRAZOOM_DIVE_SEED");
  return text == nullptr ? 1 : static_cast<unsigned>(toNumber(text).value_or(1));
}

RandomDive::RandomDive(std::string fractalKeys, unsigned seed)
    : fractal(std::move(fractalKeys)), state_(stateOf(fractal, "")), random_(seed) {}

bool RandomDive::wanderTo(double decades, int mostSteps, double mostWork) {
  // Since the dive was last deeper than ever.
  size_t failures = 0;
  for (size_t deepest = 0;;) {
    if (failures == 500 || slowest_ > mostSteps || work_ > mostWork) return false;
    const std::vector<Complex> detail = detailedPixels();
    if (detail.empty()) {
      if (earlier_.empty()) return false;
      earlier_.resize(earlier_.size() - random_() % std::min<size_t>(earlier_.size(), 2 + failures++ / 8));
      view() = earlier_.back();
      earlier_.pop_back();
      continue;
    }
    isScanned_ = view().logRadius < -decades * kLn10;
    if (isScanned_) return true;
    earlier_.push_back(view());
    if (earlier_.size() > deepest) failures = 0;
    deepest = std::max(deepest, earlier_.size());
    const Complex pixel = detail[random_() % detail.size()];
    view().logRadius -= kLogZoom;
    view().center = view().center + BigComplex(pitch() * std::exp(kLogZoom) * pixel, bits());
  }
}

bool RandomDive::passCriticalPoint(double factor) {
  const Wide radius = Wide::exp(view().logRadius);
  view().logRadius *= factor;
  isScanned_ = false;
  earlier_.clear();
  int steps = 0;
  for (int attempt = 0; attempt < 60; ++attempt) {
    const Wide correction = newtonStep(steps, radius);
    view().center = view().center.withBits(bits()) - BigComplex(correction);
    if (correction.logSize() < view().logRadius) return true;
  }
  return false;
}

std::string RandomDive::keyframe() const {
  const View& here = state_.view;
  return "center: " + here.center.text(here.places() + 4) + ", radius: " + decimalFromLog(here.logRadius, 6);
}

int RandomDive::slowestEscape() {
  if (!isScanned_) detailedPixels();
  return slowest_;
}

Wide RandomDive::pitch() { return Wide::exp(view().logRadius) * (2.0 / kDiveSide); }

std::vector<size_t> RandomDive::sampleSquare(Samples& samples) {
  // An anchor serves several levels, as it does in a video.
  if (!sampler_ || std::abs(anchorLogRadius_ - view().logRadius) > 3.5 * kLogZoom) {
    anchorLogRadius_ = view().logRadius;
    sampler_ =
        std::make_unique<Sampler>(state_.rule, view().center, anchorLogRadius_ - 5 * kLogZoom, cancel_);
  }
  Points points;
  for (int k = 0; k < kDiveSide * kDiveSide; ++k) points.add(positionOf(k).real(), positionOf(k).imag());
  const Patch patch{.center = (view().center - sampler_->anchor()).wide(),
                    .step = pitch(),
                    .reach = kDiveSide,
                    .iterations = 2000 + 3 * slowest_,
                    .dustLimit = 8};
  PatchSampler(*sampler_, patch).sample(points, samples);
  std::vector<size_t> byPoint(points.count);
  const double weight = 1 + 100 * static_cast<double>(samples.glitches) / static_cast<double>(points.count);
  for (size_t i = 0; i < samples.size(); ++i) {
    byPoint[samples.point(i)] = i;
    work_ += weight * samples[Channel::Steps][i];
  }
  return byPoint;
}

std::vector<Complex> RandomDive::detailedPixels() {
  Samples samples;
  const std::vector<size_t> at = sampleSquare(samples);
  const auto isDust = [&](int point) { return samples[Channel::Dust][at[point]] > 4; };
  const auto stepsOf = [&](int point) { return static_cast<int>(samples[Channel::Steps][at[point]]); };
  std::vector<int> detail;
  for (int point = 1; point + 1 < kDiveSide * kDiveSide; ++point) {
    if (samples.outcome(at[point]) == Outcome::Escaped) slowest_ = std::max(slowest_, stepsOf(point));
    // Where z is large, the dust of a typed formula may be only stripes.
    if (state_.rule.formula->typed && samples[Channel::Level][at[point]] > 3 &&
        state_.rule.formula->terrain == Terrain::Petals)
      continue;
    if (isDust(point) && (!isDust(point - 1) || !isDust(point + 1))) detail.push_back(point);
  }
  std::stable_sort(detail.begin(), detail.end(), [&](int a, int b) { return stepsOf(a) < stepsOf(b); });
  // exp has no shores, and its quick dust is only stripes.
  if (state_.rule.formula->terrain == Terrain::Fingers) std::reverse(detail.begin(), detail.end());
  std::vector<Complex> positions;
  for (size_t k = 0; k < (detail.size() + 1) / 2; ++k) positions.push_back(positionOf(detail[k]));
  return positions;
}

Wide RandomDive::newtonStep(int& steps, const Wide& radius) {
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

}  // namespace tetrazoom

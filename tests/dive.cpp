#include "dive.h"

#include "fractal/depth/big_orbit.h"

namespace tetrazoom {
namespace {

constexpr int kDiveSide = 32, kBatch = 128;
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

bool RandomDive::wanderTo(double decades, int mostSteps, int64_t mostPreciseSteps) {
  mostPreciseSteps_ = mostPreciseSteps;
  isThrifty_ = mostPreciseSteps < INT64_MAX;
  // Since the dive was last deeper than ever.
  size_t failures = 0;
  for (size_t deepest = 0;;) {
    if (failures == 500 || slowest_ > mostSteps) return false;
    const std::vector<Complex> detail = detailedPixels();
    if (preciseSteps_ > mostPreciseSteps) return false;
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

std::vector<RandomDive::Pixel> RandomDive::sampleSquare() {
  const int iterations = isThrifty_ ? 200 + slowest_ : 2000 + 3 * slowest_;
  // An anchor serves several levels, as it does in a video.
  if (!sampler_ || std::abs(anchorLogRadius_ - view().logRadius) > 3.5 * kLogZoom) {
    anchorLogRadius_ = view().logRadius;
    sampler_ =
        std::make_unique<Sampler>(state_.rule, view().center, anchorLogRadius_ - 5 * kLogZoom, cancel_);
    preciseSteps_ += iterations;
  }
  PatchSampler patch(*sampler_, {.center = (view().center - sampler_->anchor()).wide(),
                                 .step = pitch(),
                                 .reach = kDiveSide,
                                 .iterations = iterations,
                                 .dustLimit = 8});
  std::vector<Pixel> pixels(size_t{kDiveSide} * kDiveSide);
  Points points;
  Samples samples;
  for (int first = 0; first < std::ssize(pixels) && preciseSteps_ <= mostPreciseSteps_; first += kBatch) {
    points.count = 0;
    for (int k = first; k < first + kBatch; ++k) points.add(positionOf(k).real(), positionOf(k).imag());
    patch.sample(points, samples);
    preciseSteps_ += samples.preciseSteps;
    for (size_t i = 0; i < samples.size(); ++i)
      pixels[first + samples.point(i)] = {samples.outcome(i) == Outcome::Escaped,
                                          samples[Channel::Dust][i] > 4, static_cast<int>(samples.steps(i)),
                                          samples[Channel::Level][i]};
  }
  return pixels;
}

std::vector<Complex> RandomDive::detailedPixels() {
  const std::vector<Pixel> pixels = sampleSquare();
  const auto isDust = [&](int point) { return pixels[point].isDust; };
  const auto stepsOf = [&](int point) { return pixels[point].steps; };
  std::vector<int> detail;
  for (int point = 1; point + 1 < kDiveSide * kDiveSide; ++point) {
    if (pixels[point].escapes) slowest_ = std::max(slowest_, stepsOf(point));
    // Where z is large, the dust of a typed formula may be only stripes.
    if (state_.rule.formula->typed && pixels[point].level > 3 &&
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

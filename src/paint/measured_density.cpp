// Each pixel is filtered twice, from lattices that lie differently within it. Half the mean square of the
// difference is the noise that a frame would have at that density.
#include "paint/measured_density.h"

#include "field/fitted_span.h"
#include "field/scattered_points.h"
#include "field/survey.h"
#include "paint/filter.h"
#include "paint/texel_painter.h"
#include "support/stopwatch.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr double kTriedDensity = 1.5;
/// In decibels. Interpolated samples, kept light and the frames between the moments take the rest above 38.
constexpr double kWantedSignalToNoise = 38.8;
/// Squared noise falls as the density to this power, in dust and along edges alike.
constexpr double kNoiseFall = 3.3;
constexpr int kBatches = 12, kMostBatchPixels = 256;

/// A small mip must not cost less than its measuring.
int batchPixelsOfMip(Size frame) {
  return static_cast<int>(
      std::clamp<int64_t>(int64_t{frame.width} * frame.height / 4096, 96, kMostBatchPixels));
}

class NoiseProbe {
 public:
  NoiseProbe(FrameState state, std::shared_ptr<const Sampler> sampler, std::optional<int64_t> limitOfMip)
      : state_(std::move(state)),
        sampler_(std::move(sampler)),
        paints_(state_),
        filter_(kTriedDensity, 1),
        extent_(Complex(state_.view.size.width, state_.view.size.height) * kTriedDensity),
        isOfMip_(limitOfMip.has_value()),
        iterations_(limitOfMip ? *limitOfMip : iterationsOf(state_, *sampler_, kTriedDensity)),
        batchPixels_(isOfMip_ ? batchPixelsOfMip(state_.view.size) : kMostBatchPixels) {}

  /// The mean squared noise, in sRGB from 0 to 1. A few edges may have most of it, so its standard error is
  /// added.
  [[nodiscard]] double noise() const {
    std::array<double, kBatches> noises{};
    forEachIndex(kBatches, [&](int64_t batch) { noises[batch] = noiseOf(static_cast<int>(batch)); });
    double mean = 0, meanSquare = 0;
    for (const double own : noises) {
      mean += own / kBatches;
      meanSquare += own * own / kBatches;
    }
    return mean + std::sqrt(std::max(meanSquare - mean * mean, 0.0) / (kBatches - 1));
  }

 private:
  [[nodiscard]] double noiseOf(int batch) const {
    const int taps = filter_.taps();
    Points points;
    std::vector<Complex> centers;
    for (int k = 2 * batch * batchPixels_; k < 2 * (batch + 1) * batchPixels_; ++k) {
      const Complex place = surveyPlace(k / 2), shift = surveyPlace(k * k % 65521);
      // From the first tap, with y down.
      const Complex center = centers.emplace_back(shift + Complex(1, 1) * (filter_.lead() + 0.5));
      for (int tap = 0; tap < taps * taps; ++tap) {
        const std::div_t at = std::div(tap, taps);
        points.add(static_cast<float>(place.real() * extent_.real() + at.rem - center.real()),
                   static_cast<float>(place.imag() * extent_.imag() - at.quot + center.imag()));
      }
    }
    const std::vector<Light> lights = lightsOf(points);
    double sum = 0;
    for (size_t k = 0; k < centers.size(); k += 2) {
      const Rgb a = colorOf(&lights[k * taps * taps], centers[k]);
      const Rgb b = colorOf(&lights[(k + 1) * taps * taps], centers[k + 1]);
      sum += std::pow(a.r - b.r, 2) + std::pow(a.g - b.g, 2) + std::pow(a.b - b.b, 2);
    }
    return sum / (2 * 3 * batchPixels_);
  }

  [[nodiscard]] std::vector<Light> lightsOf(const Points& points) const {
    const ScatteredPoints seen(state_, *sampler_, kTriedDensity, iterations_, points, isOfMip_);
    return TexelPainter(paints_,
                        {kTriedDensity, seen.shader.scales(), state_.view.logRadius, seen.texels.size()})
        .lightsOf({seen.texels.data(), points.count}, seen.facets.data());
  }

  [[nodiscard]] Rgb colorOf(const Light* taps, Complex center) const {
    alignas(64) Light pixels[4];
    std::ranges::fill(pixels, paints_.colors.background());
    filter_.apply({taps, static_cast<size_t>(filter_.taps()), center, kTriedDensity, 1, 1, pixels, 1});
    return {toEncoded(pixels[0].r), toEncoded(pixels[0].g), toEncoded(pixels[0].b)};
  }

  FrameState state_;
  std::shared_ptr<const Sampler> sampler_;
  Paints paints_;
  Filter filter_;
  Complex extent_;
  bool isOfMip_;
  int64_t iterations_;
  int batchPixels_;
};

double measure(const Timeline& timeline, std::span<const double> times, std::optional<int64_t> limitOfMip,
               Anchors* anchors, const Cancel& cancel, Stats& stats) {
  double worst = 0;
  for (const double time : times) {
    const FrameState state = fittedStateAt(timeline, time, cancel, stats);
    const StageTimer timer(stats.sample);
    const Activity activity(stats.activities, {"measuring the noise"});
    const double logSpacing = state.view.logPixel() - std::log(kTriedDensity);
    // A mip's references are for its own bailouts, and must not give way to those of a whole sweep.
    const bool isShared = anchors != nullptr && (!limitOfMip || !timeline.scene().changes(Spoils::Sweep));
    const NoiseProbe probe(
        state,
        isShared ? anchors->forFrame(state, logSpacing).sampler : samplerFor(state, kTriedDensity, cancel),
        limitOfMip);
    worst = std::max(worst, probe.noise());
  }
  // The noise of bright dust comes and goes with the spirals in view, which the moments may miss.
  // And the sums of layers are interpolated, which the pixels here are not.
  const OrbitRule rule = ruleOf(timeline.scene().values);
  const double margin = rule.showsDust ? 0.8 : (rule.hasSums ? 0.4 : 0);
  const double needed =
      kTriedDensity * std::pow(worst * std::pow(10, (kWantedSignalToNoise + margin) / 10), 1 / kNoiseFall);
  // In steps, so that rounding on another processor seldom changes it.
  return std::clamp(std::ceil(12 * needed) / 12, kLeastMeasuredDensity + (rule.hasSums ? 1.0 / 12 : 0),
                    kMostMeasuredDensity);
}

}  // namespace

double densityOfVideo(const Timeline& timeline, std::span<const double> times, Anchors* anchors,
                      const Cancel& cancel, Stats& stats) {
  const Scene& scene = timeline.scene();
  // Each segment of a batch would measure the whole video again.
  return scene.densities->get({scene.video.size.width, scene.video.size.height},
                              [&] { return measure(timeline, times, std::nullopt, anchors, cancel, stats); });
}

double densityOfMip(const Timeline& timeline, std::span<const double> times, int64_t iterations,
                    Anchors& anchors, const Cancel& cancel, Stats& stats) {
  return measure(timeline, times, iterations, &anchors, cancel, stats);
}

}  // namespace tetrazoom

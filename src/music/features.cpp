#include "music/features.h"

extern "C" {
#include <libavutil/tx.h>
}

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>
#include <numbers>
#include <numeric>

#include "support/owned.h"

namespace tetrazoom {
namespace {

constexpr int kHop = Features::kSampleRate / Features::kRate, kShortWindow = 1024, kLongWindow = 4096;

/// The power in each bin of a Hann window, scaled so that they add up to the samples' mean square.
template <int kSize>
class Spectrum {
 public:
  static constexpr int kBins = kSize / 2;
  static double hertzOf(int bin) { return static_cast<double>(bin) * Features::kSampleRate / kSize; }

  Spectrum() {
    AVTXContext* context = nullptr;
    const float scale = 1;
    if (av_tx_init(&context, &transform_, AV_TX_FLOAT_FFT, 0, kSize, &scale, 0) < 0) throw std::bad_alloc();
    context_.reset(context);
    for (int k = 0; k < kSize; ++k)
      window_[k] = static_cast<float>(std::pow(std::sin(std::numbers::pi * (k + 0.5) / kSize), 2));
  }

  const std::array<float, kBins>& around(const float* middle) {
    for (int k = 0; k < kSize; ++k) input_[k] = middle[k - kSize / 2] * window_[k];
    transform_(context_.get(), output_.data(), input_.data(), sizeof(std::complex<float>));
    for (int k = 0; k < kBins; ++k) {
      const float real = output_[k].real(), imaginary = output_[k].imag();
      power_[k] = (real * real + imaginary * imaginary) * (16.0F / 3 / kSize / kSize);
    }
    return power_;
  }

 private:
  alignas(64) std::array<std::complex<float>, kSize> input_{}, output_{};
  std::array<float, kSize> window_{};
  std::array<float, kBins> power_{};
  Owned<AVTXContext, av_tx_uninit> context_;
  av_tx_fn transform_ = nullptr;
};

size_t rangeOf(double hertz) {
  return std::ranges::upper_bound(Features::kRangeEnds, hertz) - Features::kRangeEnds.begin();
}

/// Follows Böck and Widmer's SuperFlux: a band must rise above its neighbours' past too, so vibrato is no
/// onset.
class Onsets {
 public:
  Onsets() {
    for (int bin = 1; bin < Short::kBins; bin = std::max(bin + 1, static_cast<int>(std::lround(bin * 1.06))))
      edges_.push_back(bin);
    for (std::vector<float>& sizes : sizes_) sizes.resize(edges_.size() - 1);
  }

  Features::Frame next(const float* middle) {
    constexpr float kPeakFading = 0.999F, kQuietest = 1e-4F, kKnee = 0.02F;
    const auto& power = spectrum_.around(middle);
    std::rotate(sizes_.begin(), sizes_.begin() + 1, sizes_.end());
    const std::vector<float>& before = sizes_.front();
    std::vector<float>& now = sizes_.back();
    Features::Frame frame{};
    peak_ = std::max(peak_ * kPeakFading, kQuietest);
    for (size_t band = 0; band < now.size(); ++band) {
      float sum = 0;
      for (int bin = edges_[band]; bin < edges_[band + 1]; ++bin) sum += power[bin];
      frame.power[rangeOf(Short::hertzOf(edges_[band]))] += sum;
      now[band] = std::sqrt(sum);
      peak_ = std::max(peak_, now[band]);
    }
    for (size_t band = 0; band < now.size(); ++band) {
      const float past = std::max(
          {before[band == 0 ? 0 : band - 1], before[band], before[std::min(band + 1, now.size() - 1)]});
      if (now[band] > past)
        frame.onset[rangeOf(Short::hertzOf(edges_[band]))] +=
            std::log((now[band] + kKnee * peak_) / (past + kKnee * peak_));
    }
    return frame;
  }

 private:
  using Short = Spectrum<kShortWindow>;
  Short spectrum_;
  /// Bands are a semitone wide, or one bin.
  std::vector<int> edges_;
  /// Of the bands in the last three frames.
  std::array<std::vector<float>, 3> sizes_;
  float peak_ = 0;
};

class Tones {
 public:
  Tones() {
    for (int bin = 1; bin < Long::kBins; ++bin) {
      const double hertz = Long::hertzOf(bin);
      octaves_[bin] = std::clamp(static_cast<int>(std::log2(hertz / 40)), 0, 7);
      if (hertz > 50 && hertz < 2100)
        pitches_[bin] = static_cast<int>(std::lround(12 * std::log2(hertz / 27.5)) % 12);
    }
  }

  Features::Tone next(const float* middle) {
    const auto& power = spectrum_.around(middle);
    Features::Tone tone{};
    for (int bin = 1; bin + 1 < Long::kBins; ++bin) {
      tone.octaves[octaves_[bin]] += power[bin];
      const bool isPeak = power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
      if (isPeak && pitches_[bin] >= 0)
        (Long::hertzOf(bin) < 220 ? tone.bass : tone.upper)[pitches_[bin]] += std::sqrt(power[bin]);
    }
    return tone;
  }

 private:
  using Long = Spectrum<kLongWindow>;
  Long spectrum_;
  /// Of each bin; −1 for none.
  std::vector<int> octaves_ = std::vector<int>(Long::kBins), pitches_ = std::vector<int>(Long::kBins, -1);
};

}  // namespace

Features featuresOf(const std::function<bool(std::span<float>)>& read) {
  constexpr int kAhead = kLongWindow / 2;
  const auto onsets = std::make_unique<Onsets>();
  const auto tones = std::make_unique<Tones>();
  Features features;
  // The frame's time is in its middle, so the sound ends some frames after the last was read.
  std::vector<float> window(kLongWindow);
  size_t hops = read(std::span(window).last(kAhead)) ? kAhead / kHop : 0;
  while (features.frames.size() < hops) {
    if (features.frames.size() % Features::kFramesATone == 0)
      features.tones.push_back(tones->next(&window[kAhead]));
    features.frames.push_back(onsets->next(&window[kAhead]));
    std::shift_left(window.begin(), window.end(), kHop);
    if (read(std::span(window).last(kHop))) ++hops;
  }
  return features;
}

TimeSeries Features::sumOf(std::array<float, kRanges> Frame::*part, int first, int end) const {
  return {static_cast<int>(frames.size()), [&](int k) {
            return std::accumulate((frames[k].*part).begin() + first, (frames[k].*part).begin() + end, 0.0);
          }};
}

TimeSeries Features::loudness() const {
  static constexpr std::array<double, kRanges> kWeights = {0.4, 0.8, 1, 1.2, 2, 2};
  return {static_cast<int>(frames.size()), [&](int k) {
            return std::inner_product(kWeights.begin(), kWeights.end(), frames[k].power.begin(), 0.0);
          }};
}

Features::Tone Features::toneBetween(double from, double to) const {
  const auto indexOf = [&](double time) {
    return std::clamp<int64_t>(std::llround(time * kRate / kFramesATone), 0, std::ssize(tones));
  };
  Tone mean{};
  const int64_t first = indexOf(from), end = indexOf(to);
  const auto add = [&](auto& sums, const auto& terms) {
    for (size_t k = 0; k < sums.size(); ++k) sums[k] += terms[k] / static_cast<float>(end - first);
  };
  for (int64_t k = first; k < end; ++k) {
    add(mean.bass, tones[k].bass);
    add(mean.upper, tones[k].upper);
    add(mean.octaves, tones[k].octaves);
  }
  return mean;
}

double harmonicDistance(const Features::Chroma& a, const Features::Chroma& b) {
  double product = 0, first = 1e-20, second = 1e-20;
  for (size_t k = 0; k < a.size(); ++k) {
    product += a[k] * b[k];
    first += a[k] * a[k];
    second += b[k] * b[k];
  }
  return 1 - (product + 1e-20) / std::sqrt(first * second);
}

double timbreDistance(const Features::Tone& a, const Features::Tone& b) {
  const double faint = 1e-3 * std::max(std::ranges::max(a.octaves), std::ranges::max(b.octaves)) + 1e-9;
  double sum = 0;
  for (size_t k = 0; k < a.octaves.size(); ++k)
    sum += std::pow(10 * std::log10((a.octaves[k] + faint) / (b.octaves[k] + faint)), 2);
  return sum / static_cast<double>(a.octaves.size());
}

}  // namespace tetrazoom

#include "music/sections.h"

#include <algorithm>
#include <cmath>

namespace tetrazoom {
namespace {

constexpr double kShortestSection = 5.5, kLongestSection = 600;

/// Where a section may start, and then the end: on the bars, and on whole seconds before and after them.
std::vector<double> seamsOf(const std::vector<double>& bars, double seconds) {
  std::vector<double> seams = {0};
  const auto countUpTo = [&](double end) {
    while (seams.back() + 2 < end) seams.push_back(std::floor(seams.back()) + 1);
  };
  if (!bars.empty()) countUpTo(bars.front());
  std::ranges::copy_if(bars, std::back_inserter(seams),
                       [&](double bar) { return bar > 0.5 && bar < seconds - 0.5; });
  countUpTo(seconds);
  seams.push_back(seconds);
  return seams;
}

/// The stretches between seams, each as the decibels of its octaves.
class Stretches {
 public:
  Stretches(const Features& features, const std::vector<double>& seams) : seams_(seams), sums_(1) {
    const double faint = 3e-4 * features.loudness().averaged(Features::kRate).quantile(0.95) + 1e-9;
    for (size_t k = 1; k < seams.size(); ++k) {
      const auto octaves = features.toneBetween(seams[k - 1], seams[k]).octaves;
      Sums sums = sums_.back();
      for (size_t octave = 0; octave < octaves.size(); ++octave) {
        const double decibels = 10 * std::log10(octaves[octave] + faint), seconds = seams[k] - seams[k - 1];
        sums.plain[octave] += seconds * decibels;
        sums.squares += seconds * decibels * decibels;
      }
      sums_.push_back(sums);
    }
  }

  /// How far those between two seams differ from their mean: squared decibels of an octave, times seconds.
  [[nodiscard]] double spread(size_t from, size_t to) const {
    double spread = sums_[to].squares - sums_[from].squares;
    for (size_t octave = 0; octave < sums_[to].plain.size(); ++octave)
      spread -=
          std::pow(sums_[to].plain[octave] - sums_[from].plain[octave], 2) / (seams_[to] - seams_[from]);
    return spread / static_cast<double>(sums_[to].plain.size());
  }

 private:
  struct Sums {
    std::array<double, 8> plain{};
    double squares = 0;
  };
  const std::vector<double>& seams_;
  std::vector<Sums> sums_;
};

/// The seams that leave the least spread, where each has its cost.
std::vector<double> startsAmong(const std::vector<double>& seams, const Stretches& stretches, bool hasBars) {
  const size_t last = seams.size() - 1;
  // In a restless piece, it takes more to start a section.
  const TimeSeries steps(static_cast<int>(last) - 1, [&](int k) { return stretches.spread(k, k + 2); });
  const double cost = 30 + 6 * steps.quantile(0.5);
  std::vector<double> totals(seams.size());
  std::vector<size_t> sources(seams.size());
  for (size_t to = 1; to <= last; ++to) {
    totals[to] = stretches.spread(0, to) + (seams[to] < kShortestSection / 2 ? 1e9 : 0);
    for (size_t from = to - 1; from > 0 && seams[to] - seams[from] < kLongestSection; --from) {
      if (seams[to] - seams[from] < kShortestSection) continue;
      const bool isPhrase = hasBars && (to - from) % 4 == 0;
      const double total = totals[from] + stretches.spread(from, to) + cost * (isPhrase ? 0.7 : 1);
      if (total >= totals[to]) continue;
      totals[to] = total;
      sources[to] = from;
    }
  }
  std::vector<double> starts;
  for (size_t k = last; k > 0; k = sources[k]) starts.insert(starts.begin(), seams[sources[k]]);
  return starts;
}

}  // namespace

std::vector<MusicSection> sectionsOf(const Features& features, const std::vector<double>& bars) {
  const std::vector<double> seams = seamsOf(bars, features.seconds());
  std::vector<double> starts = startsAmong(seams, Stretches(features, seams), !bars.empty());
  starts.push_back(features.seconds());
  const auto meansOf = [&](const TimeSeries& series) {
    return TimeSeries(static_cast<int>(starts.size()) - 1, [&](int section) {
      const auto first = static_cast<int>(starts[section] * Features::kRate);
      return TimeSeries(static_cast<int>(starts[section + 1] * Features::kRate) - first,
                        [&](int k) { return series[first + k]; })
          .mean();
    });
  };
  const TimeSeries powers = meansOf(features.loudness()),
                   fluxes = meansOf(features.sumOf(&Features::Frame::onset, 0, Features::kRanges));
  const double loudest = std::max(powers.quantile(1), 1e-7), busiest = fluxes.quantile(1) + 0.05;
  std::vector<MusicSection> sections;
  sections.reserve(powers.size());
  // What is 10 dB quieter sounds half as loud.
  for (int k = 0; k < powers.size(); ++k)
    sections.push_back({starts[k], std::pow(powers[k] / loudest, 0.4) * (0.6 + 0.4 * fluxes[k] / busiest)});
  const double most = std::max(std::ranges::max(sections, {}, &MusicSection::energy).energy, 0.6);
  for (MusicSection& section : sections) section.energy /= most;
  return sections;
}

}  // namespace tetrazoom

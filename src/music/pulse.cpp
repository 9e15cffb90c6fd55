#include "music/pulse.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "music/features.h"

namespace tetrazoom {
namespace {

/// From 250 down to 44 strokes a minute.
constexpr int kPeriods = 130;
double periodAt(double index) { return 0.24 * Features::kRate * std::pow(1.0135, index); }

/// For each period, how well the onsets around one frame repeat after it, its multiples and its parts.
TimeSeries saliencesAround(const TimeSeries& onsets, int middle) {
  constexpr int kReach = 4 * Features::kRate;
  const TimeSeries part(2 * kReach, [&](int k) {
    return onsets[middle - kReach + k] * std::pow(std::sin(std::numbers::pi * k / (2 * kReach)), 2);
  });
  const double energy = part.autocorrelation(0) + 0.075 * kReach;
  const TimeSeries alike(2 * kReach, [&](int lag) { return part.autocorrelation(lag) / energy; });
  return {kPeriods, [&](int k) {
            const auto after = [&, period = periodAt(k)](double periods) {
              return alike.at(periods * period);
            };
            const double parts = std::max({after(1.0 / 2), after(1.0 / 3), after(2.0 / 3)});
            return std::max(after(1) + after(2) + std::max(after(3), after(4)) + parts / 2, 0.0) / 3;
          }};
}

}  // namespace

Pulse pulseOf(const TimeSeries& onsets) {
  const TimeSeries level = onsets.averaged(3 * Features::kRate);
  const TimeSeries centered(onsets.size(), [&](int k) { return onsets[k] - level[k]; });
  const TimeSeries costs(kPeriods, [](int apart) { return std::min(0.005 * std::pow(apart, 1.5), 3.0); });
  const TimeSeries liking(kPeriods, [](int k) {
    return std::exp(-std::pow(std::log2(periodAt(k) / (0.48 * Features::kRate)), 2) / 2);
  });

  const int seconds = onsets.size() / Features::kRate + 2;
  std::vector<TimeSeries> saliences;
  std::vector<std::array<uint8_t, kPeriods>> sources(seconds);
  std::array<double, kPeriods> totals{};
  for (int second = 0; second < seconds; ++second) {
    saliences.push_back(saliencesAround(centered, second * Features::kRate));
    const auto before = totals;
    for (int k = 0; k < kPeriods; ++k) {
      const auto totalFrom = [&](int other) { return before[other] - costs[std::abs(other - k)]; };
      int source = k;
      for (int other = 0; other < kPeriods; ++other)
        source = totalFrom(other) > totalFrom(source) ? other : source;
      sources[second][k] = static_cast<uint8_t>(source);
      totals[k] = totalFrom(source) + saliences.back()[k] * liking[k];
    }
  }
  std::vector<int> way(seconds, static_cast<int>(std::ranges::max_element(totals) - totals.begin()));
  for (int second = seconds - 1; second > 0; --second) way[second - 1] = sources[second][way[second]];
  const auto byFrame = [&](const TimeSeries& bySecond) {
    return TimeSeries(onsets.size(),
                      [&](int k) { return bySecond.at(static_cast<double>(k) / Features::kRate); });
  };
  return {byFrame({seconds, [&](int second) { return periodAt(way[second]); }}),
          byFrame({seconds, [&](int second) { return saliences[second][way[second]]; }})};
}

std::vector<int> strokesAlong(const TimeSeries& cue, const TimeSeries& period, double tightness) {
  std::vector<double> totals(cue.size());
  std::vector<int> sources(cue.size(), -1);
  for (int k = 0; k < cue.size(); ++k) {
    const double wanted = period[k];
    // A first stroke may come anywhere in the first period.
    double best = k < wanted ? 0 : -1e30;
    for (int from = std::max(k - static_cast<int>(1.5 * wanted), 0); from < k - 0.6 * wanted; ++from) {
      const double miss = (k - from) / wanted - 1, total = totals[from] - tightness * miss * miss;
      if (total <= best) continue;
      best = total;
      sources[k] = from;
    }
    totals[k] = best + cue[k];
  }
  const int lastPeriod = std::min(static_cast<int>(period[cue.size() - 1]), cue.size());
  std::vector<int> strokes;
  for (auto k = static_cast<int>(std::max_element(totals.end() - lastPeriod, totals.end()) - totals.begin());
       k >= 0; k = sources[k])
    strokes.push_back(k);
  std::ranges::reverse(strokes);
  return strokes;
}

TimeSeries periodOf(const std::vector<int>& strokes, int size) {
  const int gaps = static_cast<int>(strokes.size()) - 1;
  const TimeSeries usual(gaps, [&](int k) {
    std::vector<int> near;
    for (int other = std::max(k - 4, 0); other < std::min(k + 5, gaps); ++other)
      near.push_back(strokes[other + 1] - strokes[other]);
    std::ranges::sort(near);
    const ptrdiff_t outliers = std::ssize(near) / 4;
    return std::accumulate(near.begin() + outliers, near.end() - outliers, 0.0) /
           static_cast<double>(std::ssize(near) - 2 * outliers);
  });
  return {
      size, [&](int frame) {
        return usual[std::clamp(
            static_cast<int>(std::ranges::upper_bound(strokes, frame) - strokes.begin()) - 1, 0, gaps - 1)];
      }};
}

}  // namespace tetrazoom

#include "field/anchors.h"

namespace tetrazoom {
namespace {

/// No lattice that frames share has more samples a pixel along an axis.
constexpr double kMostDensity = 8;

OrbitRule withEveryBailout(OrbitRule rule, const Scene& scene) {
  std::tie(rule.logBailout, rule.logBailoutTop) = scene.rangeOf(keys::kBailout);
  return rule;
}

/// The part of a sweep that has `bailouts`, in whole steps, so that neighbouring mips share their references.
/// Orbits then set few records, and with a high enough bailout have a cycle search.
std::pair<double, double> bandOf(const OrbitRule& sweep, Sweep::Range bailouts) {
  constexpr double kRatio = 1.35;
  const auto stepOf = [](double level) { return std::floor(std::log(level) / std::log(kRatio)); };
  const double low = std::clamp<double>(bailouts.low, sweep.logBailout, sweep.logBailoutTop),
               high = std::clamp<double>(bailouts.high, low, sweep.logBailoutTop);
  if (low <= 0) return {sweep.logBailout, sweep.logBailoutTop};
  return {std::max(std::pow(kRatio, stepOf(low * 0.999)), sweep.logBailout),
          std::min(std::pow(kRatio, stepOf(high * 1.001) + 1), sweep.logBailoutTop)};
}

}  // namespace

std::shared_ptr<const Sampler> samplerFor(const FrameState& state, double density, const Cancel& cancel) {
  return std::make_shared<Sampler>(state.rule, state.view.center, state.view.logPixel() - std::log(density),
                                   cancel);
}

Anchors::Anchors(const Timeline& timeline, const Cancel& cancel)
    : timeline_(timeline),
      cancel_(cancel),
      sharedRule_(withEveryBailout(timeline.at(0).rule, timeline.scene())) {}

Anchors::Anchor Anchors::forFrame(const FrameState& state, double logSpacing, Sweep::Range bailouts) {
  const BigComplex& center = state.view.center;
  const Skew& stretch = state.view.stretch;
  // Through a stretch and back, an offset loses digits.
  if (timeline_.scene().isPlain() ||
      logSpacing - 3 * std::abs(stretch.logFactor) >
          std::log(4 * kFinestPlainSpacing) + std::max(0.0, center.wide().logSize()))
    return {0, shared(0, BigComplex(), bailouts)};

  // A deep camera is near one of the two keys that it flies between.
  const Track<BigComplex>& keys = timeline_.centerKeys();
  size_t key = keyBefore(keys, state.time);
  const auto logDistance = [&](size_t k) {
    return stretch.inverse()((center - keys[k].value).wide()).logSize();
  };
  if (key + 1 < keys.size() && logDistance(key + 1) < std::max(logDistance(key), logSpacing + 16 * kLn2))
    ++key;
  if (logDistance(key) > logSpacing + 24 * kLn2)
    return {std::nullopt, samplerFor(state, kMostDensity, cancel_)};
  while (key > 0 && keys[key - 1].value == keys[key].value) --key;
  const auto id = static_cast<int64_t>(key + 1);
  return {id, shared(id, keys[key].value, bailouts)};
}

std::shared_ptr<const Sampler> Anchors::shared(int64_t id, const BigComplex& anchor, Sweep::Range bailouts) {
  const std::pair<double, double> band = bandOf(sharedRule_, bailouts);
  const std::scoped_lock lock(mutex_);
  if (samplers_.size() >= kMostKept && !samplers_.contains(id)) samplers_.clear();
  std::vector<std::shared_ptr<const Sampler>>& bands = samplers_[id];
  for (const auto& sampler : bands) {
    if (std::pair(sampler->rule().logBailout, sampler->rule().logBailoutTop) == band) return sampler;
  }
  if (bands.size() == kMostBands) bands.erase(bands.begin());
  OrbitRule rule = sharedRule_;
  std::tie(rule.logBailout, rule.logBailoutTop) = band;
  const double finest =
      View{.logRadius = timeline_.deepest(), .size = timeline_.scene().video.size}.logPixel() -
      std::log(kMostDensity);
  return bands.emplace_back(std::make_shared<Sampler>(std::move(rule), anchor, finest, cancel_));
}

}  // namespace tetrazoom

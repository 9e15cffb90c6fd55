#include "field/anchors.h"

namespace tetrazoom {
namespace {

/// No lattice that frames share has more samples a pixel along an axis.
constexpr double kMostDensity = 8;

OrbitRule withEveryBailout(OrbitRule rule, const Scene& scene) {
  std::tie(rule.logBailout, rule.logBailoutTop) = scene.rangeOf(keys::kBailout);
  return rule;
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

Anchors::Anchor Anchors::forFrame(const FrameState& state, double logSpacing) {
  const BigComplex& center = state.view.center;
  if (timeline_.scene().isPlain() ||
      logSpacing > std::log(4 * kFinestPlainSpacing) + std::max(0.0, center.wide().logSize()))
    return {0, shared(0, BigComplex())};

  // A deep camera is near one of the two keys that it flies between.
  const Track<BigComplex>& keys = timeline_.centerKeys();
  size_t key = keyBefore(keys, state.time);
  const auto logDistance = [&](size_t k) { return (center - keys[k].value).wide().logSize(); };
  if (key + 1 < keys.size() && logDistance(key + 1) < std::max(logDistance(key), logSpacing + 16 * kLn2))
    ++key;
  if (logDistance(key) > logSpacing + 24 * kLn2)
    return {std::nullopt, samplerFor(state, kMostDensity, cancel_)};
  while (key > 0 && keys[key - 1].value == keys[key].value) --key;
  const auto id = static_cast<int64_t>(key + 1);
  return {id, shared(id, keys[key].value)};
}

std::shared_ptr<const Sampler> Anchors::shared(int64_t id, const BigComplex& anchor) {
  const std::scoped_lock lock(mutex_);
  if (samplers_.size() >= kMostKept && !samplers_.contains(id)) samplers_.clear();
  std::shared_ptr<const Sampler>& sampler = samplers_[id];
  if (!sampler) {
    const double finest =
        View{.logRadius = timeline_.deepest(), .size = timeline_.scene().video.size}.logPixel() -
        std::log(kMostDensity);
    sampler = std::make_shared<Sampler>(sharedRule_, anchor, finest, cancel_);
  }
  return sampler;
}

}  // namespace tetrazoom

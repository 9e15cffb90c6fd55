#include "field/raw.h"

#include "field/anchors.h"
#include "field/attractors.h"
#include "field/survey.h"
#include "support/stopwatch.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

/// Detail that is this many times finer than a pixel has no surface.
constexpr double kRawDustLimit = 1e3;

OrbitRule exactRuleOf(OrbitRule rule) {
  rule.detail = Detail::Exact;
  rule.channels = {};
  rule.hasSums = rule.showsDust = false;
  rule.falls = Falls::GoOn;
  return rule;
}

/// That of a lit picture, whatever the scene's colours are.
OrbitRule surfaceRuleOf(OrbitRule rule, const Style& style) {
  rule = exactRuleOf(std::move(rule));
  if (style.showsAttractors) rule.channels = {Channel::Attractor};
  if (rule.formula->takesRoots()) return rule;
  rule.test = OrbitTest::Escape;
  rule.detail = Detail::Relief;
  rule.settle.reset();
  if (rule.formula->terrain == Terrain::Fingers) rule.falls = Falls::EndBelowFixedLevel;
  return rule;
}

}  // namespace

Attractors RawFrame::attractorsOf(FrameState state, const Cancel& cancel) {
  state.rule = exactRuleOf(state.rule);
  return state.rule.formula->typed ? attractorsOfPlane(state, cancel) : Attractors();
}

RawFrame::RawFrame(FrameState state, const RawChannels& channels, const Cancel& cancel,
                   const Attractors* ofPlane)
    : view_(state.view) {
  state.rule = exactRuleOf(state.rule);
  // Raw data tells settled orbits from undecided ones.
  state.style.timesInside = true;
  const RawChannels all = withExactSteps(channels, state.iterations);
  std::map<RawChannel::Orbit, Pass> passes;
  for (const RawChannel* channel : all) {
    passes[channel->orbit].channels.emplace_back(channel, planes_.size());
    planes_.insert(planes_.end(), channel->planes.begin(), channel->planes.end());
  }
  const bool numbersAttractors =
      state.rule.formula->typed && std::ranges::count(all, "root", &RawChannel::name) > 0;

  for (auto& [orbit, pass] : passes) {
    FrameState own = state;
    if (orbit == RawChannel::Orbit::Surface) own.rule = surfaceRuleOf(own.rule, own.style);
    if (orbit == RawChannel::Orbit::Exact && numbersAttractors) own.rule.channels += Attractors::needs();
    for (const auto& [channel, plane] : pass.channels) {
      own.rule.channels += channel->needs;
      if (!channel->needsFacet) continue;
      const ColorMode* mode = findColorMode(own.rule.formula->takesRoots() ? "root" : "relief");
      own.rule.channels += mode->channels(own.rule, true);
      pass.facetShader.emplace(Style{.mode = mode, .hasFacets = true}, own.rule);
    }
    pass.sampler = samplerFor(own, 1, cancel);
    passes_.push_back(std::move(pass));
  }
  // The limit is that of exact orbits, whichever channels are wanted.
  const bool hasExact = passes.contains(RawChannel::Orbit::Exact);
  iterations_ = state.iterations =
      iterationsOf(state, hasExact ? *passes_.front().sampler : *samplerFor(state, 1, cancel), 1);
  if (numbersAttractors)
    attractors_ =
        attractorsOfFrame(state, ofPlane != nullptr ? *ofPlane : attractorsOfPlane(state, cancel), cancel);
}

void RawFrame::fill(TileIndex index, float* strip, size_t stride, Stats& stats) const {
  const int left = static_cast<int>(index.column) * Tile::kSide,
            top = static_cast<int>(index.row) * Tile::kSide;
  const int width = std::min(Tile::kSide, view_.size.width - left),
            height = std::min(Tile::kSide, view_.size.height - top);
  // Whole steps from the frame's middle, so that a pixel that should be on an axis is exactly on it.
  const int middleX = width / 2, middleY = height / 2;
  const Patch patch{.center = view_.offsetOf({left + middleX + 0.5, top + middleY + 0.5}),
                    .step = view_.pixelStep(),
                    .reach = std::hypot(middleX + 1, middleY + 1),
                    .iterations = iterations_,
                    .dustLimit = kRawDustLimit,
                    .stretch = view_.stretch};
  thread_local Points points;
  thread_local std::vector<size_t> starts(Tile::kTexels);
  points.resize(static_cast<size_t>(width) * height);
  for (int y = 0, point = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x, ++point) {
      points.x[point] = static_cast<float>(x - middleX);
      points.y[point] = static_cast<float>(middleY - y);
      starts[point] = (y * view_.size.width + left + x) * stride;
    }
  }
  write(patch, points, starts, strip, stats);
}

std::vector<float> RawFrame::pixelAt(Complex offset, double width) const {
  Points point;
  point.add(0, 0);
  std::vector<float> pixel(planes_.size());
  Stats stats;
  write({.center = offset, .step = Complex(width), .iterations = iterations_, .dustLimit = kRawDustLimit},
        point, std::array<size_t, 1>{}, pixel.data(), stats);
  return pixel;
}

void RawFrame::write(const Patch& patch, const Points& points, std::span<const size_t> starts, float* out,
                     Stats& stats) const {
  thread_local Samples samples;
  thread_local ShadedSamples shaded;
  thread_local std::vector<uint32_t> texels(Tile::kTexels + 1), facets(Tile::kTexels + 1);
  for (const Pass& pass : passes_) {
    const OrbitRule& rule = pass.sampler->rule();
    PatchSampler(*pass.sampler, patch).sample(points, samples);
    samples.addTo(stats, points.count);
    if (pass.facetShader) {
      pass.facetShader->shade(samples, shaded);
      pass.facetShader->resolve(shaded, rule.logBailout, {texels.data(), facets.data()}, points.count);
    }
    for (const auto& [channel, plane] : pass.channels) {
      // Of a point's samples, the first counts.
      for (size_t i = samples.size(); i-- > 0;) {
        const size_t point = samples.point(i);
        channel->write({samples, i, rule, facets[point], attractors_}, out + starts[point] + plane);
      }
    }
  }
}

void RawFrame::fillRows(int top, int count, float* out, size_t stride, Stats& stats,
                        const Cancel& cancel) const {
  const int64_t across = (view_.size.width + Tile::kSide - 1) / Tile::kSide,
                down = (count + Tile::kSide - 1) / Tile::kSide;
  forEachIndex(across * down, [&](int64_t k) {
    cancel.check();
    const StageTimer timer(stats.sample);
    fill({k % across, top / Tile::kSide + k / across},
         out + k / across * Tile::kSide * view_.size.width * stride, stride, stats);
    stats.pixels += Tile::kTexels;
  });
}

std::vector<float> RawFrame::pixels() const {
  std::vector<float> all(planes_.size() * view_.size.width * view_.size.height);
  Stats stats;
  fillRows(0, view_.size.height, all.data(), planes_.size(), stats, Cancel::process());
  return all;
}

}  // namespace tetrazoom

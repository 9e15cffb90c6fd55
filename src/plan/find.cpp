#include "plan/find.h"

#include <map>

#include "field/field.h"
#include "fractal/typed/expressions.h"
#include "paint/glimpse.h"
#include "plan/scan.h"
#include "plan/unskew.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr size_t kEnoughCandidates = 12, kMostCandidates = 40;

/// High for a picture with many colours in many shapes; low for flat colour and for darkness.
double richness(const std::vector<Rgb>& colors) {
  std::map<int, double> shares;
  double lit = 0, edges = 0;
  const auto count = static_cast<double>(colors.size());
  for (size_t i = 0; i < colors.size(); ++i) {
    const float r = colors[i].r, g = colors[i].g, b = colors[i].b;
    shares[static_cast<int>(r * 4.99F) * 25 + static_cast<int>(g * 4.99F) * 5 +
           static_cast<int>(b * 4.99F)] += 1 / count;
    lit += std::min(2.0F * std::max({r, g, b}), 1.0F) / count;
    const Rgb next = colors[(i + 1) % colors.size()];
    edges += std::min(std::abs(r - next.r) + std::abs(g - next.g) + std::abs(b - next.b), 0.3F) / 0.3 / count;
  }
  double entropy = 0;
  for (const auto& [bin, share] : shares) entropy -= share * std::log2(share);
  // Beyond half the samples differing from their neighbour, more is only noise.
  return entropy * lit * lit * std::min(edges, 0.5) * std::min(1.0, 1.7 - edges);
}

/// Without a style, spirals are left out: they are slow to render at depth, and too fine to loop.
bool isWanted(const Landing& landing, const FindRequest& request, double leastClarity) {
  if (request.within) {
    const Complex middle = request.within->middle();
    const Complex offset = request.within->positionOf(landing.point) - middle;
    if (!(std::abs(offset.real()) < 0.9 * middle.real() && std::abs(offset.imag()) < 0.9 * middle.imag()))
      return false;
  }
  if (!request.style) return std::abs(landing.multiplier) > 1.15;
  return kindOf(landing) == request.style && clarityOf(landing) > leastClarity;
}

double scoreOf(const Landing& landing, FrameState state, const FindRequest& request, const Cancel& cancel) {
  const double octaves = std::log2(std::abs(landing.multiplier));
  // The picture repeats, so three moments of one repeat show the whole dive.
  double least = kInfinity, sum = 0;
  for (int k = 0; k < 3; ++k) {
    state.view = {.center = landing.point, .logRadius = landing.logScale - 8 - octaves * kLn2 * k / 3};
    state.view = unskewed(state.view, state.rule, cancel);
    const double rich = richness(glimpse(state, cancel));
    least = std::min(least, rich);
    sum += rich;
  }
  if (request.style) return (least + sum / 3) * clarityOf(landing) * clarityOf(landing);
  const double perStep = octaves / landing.period;
  return (least + sum / 3) / (1 + (request.loop ? 0.5 : 0.1) * perStep + 0.02 * octaves);
}

/// Seeds on a sunflower spiral, which covers a disc evenly.
std::vector<Landing> searchDisc(const OrbitRule& rule, const BigComplex& center, double logReach, int seeds,
                                const Cancel& cancel) {
  const Neighborhood around(rule, center, logReach, 200 + static_cast<int>(12 * std::max(0.0, -logReach)),
                            cancel);
  std::vector<std::vector<Landing>> found(seeds);
  forEachIndex(seeds, [&](int64_t k) {
    const auto index = static_cast<double>(k);
    const Wide offset = Wide::exp({logReach, kGoldenAngle * index}) * std::sqrt(index / seeds);
    cancel.check();
    found[k] = landingsNear(around, offset, logReach - (k == 0 ? 0 : 1));
  });
  std::vector<Landing> landings;
  for (const std::vector<Landing>& some : found) landings.insert(landings.end(), some.begin(), some.end());
  return landings;
}

}  // namespace

FindRequest requestWithin(FrameState state, double logDepth, const Cancel& cancel) {
  constexpr int kColumns = 96;
  const View& view = state.view;
  state.rule.detail = Detail::Relief;
  const std::shared_ptr<const Sampler> sampler = samplerFor(state, 1, cancel);
  const Scan scan(*sampler, view, kColumns, iterationsOf(state, *sampler, 1));
  std::optional<Wide> nearest;
  for (const Scan::Cell& cell : scan.cells) {
    const bool isFine = cell.grain > 0 && cell.grain < 1.0 * view.size.width / kColumns / 2;
    if (isFine && (!nearest || isSmaller(cell.offset, *nearest))) nearest = cell.offset;
  }
  return {.near = view.center + BigComplex(nearest.value_or(Wide()), bitsToResolve(view.logPixel())),
          .logReach = view.logRadius - std::log(8),
          .logDepth = logDepth,
          .within = view};
}

Place findPlace(const FrameState& state, const FindRequest& request, const Cancel& cancel) {
  if (request.loop && !isHolomorphic(state.rule))
    throw UsageError(
        "--loop needs a formula without conj, re, im, abs, floor or conditions; with them a picture does not "
        "repeat by a turn");
  const auto logDistance = [&](const Landing& landing) {
    return (landing.point - request.near).wide().logSize();
  };
  std::vector<Landing> candidates;
  // A dynamic plane has the same few cycles everywhere, so there is little choice.
  const double leastClarity = state.rule.plane == Plane::Parameter ? 0.6 : 0;
  double logFirstFound = kInfinity, logReach = request.logReach;
  const double logWidest = request.within ? request.within->offsetOf(0).logSize() + 0.4 : std::log(300);
  // Far from any detail the reach grows by large factors, and then by small ones.
  for (; logReach < logWidest && candidates.size() < kEnoughCandidates && logReach < logFirstFound + 0.9;
       logReach += request.within ? 0.4 : std::max(0.4, -logReach / 5 - 1)) {
    const int seeds = std::clamp(static_cast<int>(3000 / std::max(-logReach, 1.0)), 6, 800);
    for (const Landing& landing : searchDisc(state.rule, request.near, logReach, seeds, cancel)) {
      if (isWanted(landing, request, leastClarity) && !isAmong(landing, candidates))
        candidates.push_back(landing);
    }
    if (!candidates.empty()) logFirstFound = std::min(logFirstFound, logReach);
  }
  const bool travelled = logFirstFound > request.logReach;
  double logNearest = kInfinity;
  for (const Landing& landing : candidates) logNearest = std::min(logNearest, logDistance(landing));
  // Within the point's own uncertainty any distance will do; beyond it, nearness counts for much.
  const double logFair = std::max(logNearest, request.logReach);
  std::erase_if(candidates, [&](const Landing& landing) {
    return logDistance(landing) > logFair + (travelled ? 0.25 : 1);
  });
  // Simple landings first: their pictures are the large, clear ones.
  std::stable_sort(candidates.begin(), candidates.end(),
                   [](const Landing& a, const Landing& b) { return a.logScale > b.logScale; });
  candidates.resize(std::min(candidates.size(), logReach < -200 ? 6 : kMostCandidates));

  std::vector<double> scores(candidates.size());
  forEachIndex(std::ssize(candidates), [&](int64_t k) {
    scores[k] = scoreOf(candidates[k], state, request, cancel) /
                (1 + 0.15 * std::exp(std::min(logDistance(candidates[k]) - logFair, 5.0)));
  });
  while (!scores.empty()) {
    const auto best = std::max_element(scores.begin(), scores.end());
    if (*best <= 0) break;
    *best = 0;
    Place place{candidates[best - scores.begin()]};
    const double logDepth = request.loop ? loopStart(place.landing, request.logDepth) - 60 : request.logDepth;
    if (const std::optional<BigComplex> point =
            refined(state.rule, place.landing, bitsToResolve(logDepth), cancel)) {
      place.landing.point = *point;
      place.logDistance = logDistance(place.landing);
      place.travelled = travelled;
      return place;
    }
  }
  if (request.within)
    throw UsageError("found no place for a dive in this picture; move nearer to the fractal's edge");
  throw std::runtime_error(
      "found no " + (request.style ? kLandingKinds[static_cast<size_t>(*request.style)] : "detailed place") +
      " within 300 of that point; try a point nearer to the fractal's edge");
}

}  // namespace tetrazoom

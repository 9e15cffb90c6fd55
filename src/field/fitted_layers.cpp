#include "field/fitted_layers.h"

#include <numeric>

#include "field/anchors.h"
#include "field/attractors.h"
#include "field/fitted_span.h"
#include "field/scattered_points.h"
#include "field/survey.h"

namespace tetrazoom {
namespace {

bool isMeasured(const Layer& layer) { return layer.span == 0 && layer.counts != RawChannel::Counts::Steps; }

bool paintsOn(const Layer& layer, Texel texel, const OrbitRule& rule) {
  const int tone = texel::tone(texel);
  const double dust =
      std::exp2(static_cast<float>(texel::dust(texel)) / texel::kDustPerOctave + texel::kLeastDustOctave);
  if (tone >= texel::kBackground || dust > 1) return layer.where.dust;
  return tone >= texel::kBasinBank || rule.formula->takesRoots() ? layer.where.basins : layer.where.petals;
}

double quantileOf(std::vector<double> values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

/// For each frame that shows a layer, where its values start and how far they reach.
struct Ranges {
  void add(const std::vector<double>& values) {
    constexpr size_t kFewest = 12;
    constexpr double kTail = 0.04;
    if (values.size() < kFewest) return;
    starts.push_back(quantileOf(values, kTail));
    widths.push_back(quantileOf(values, 1 - kTail) - starts.back());
  }
  [[nodiscard]] LayerScale scale() const {
    const double width = widths.empty() ? 0 : quantileOf(widths, 0.6);
    return {.origin = starts.empty() ? 0 : quantileOf(starts, 0.5), .span = width > 1e-20 ? 2 * width : 1};
  }
  std::vector<double> starts, widths;
};

void measureFrame(FrameState state, const Cancel& cancel, std::vector<Ranges>& ranges) {
  constexpr int kPoints = 1024;
  state.style.shownLayers.resize(ranges.size());
  std::iota(state.style.shownLayers.begin(), state.style.shownLayers.end(), 0);
  Points points;
  for (int k = 0; k < kPoints; ++k) {
    points.add(static_cast<float>(surveyPlace(k).real() * state.view.size.width),
               static_cast<float>(surveyPlace(k).imag() * state.view.size.height));
  }
  const auto sampler = samplerFor(state, 1, cancel);
  const ScatteredPoints seen(state, *sampler, 1, roughIterations(state, *sampler), points);
  std::vector<float> values(seen.samples.size() + kVectorPadding);
  seen.shader.forEachLayer(
      seen.samples, seen.shaded, [&](size_t index, size_t sum, const LayerSource& source) {
        const Layer& layer = state.style.layer(index);
        if (!isMeasured(layer)) return;
        findLayerValues(layer, sum, source, 0, values.data());
        std::vector<double> shown;
        for (size_t i = 0; i < seen.samples.size(); ++i) {
          if (std::isfinite(values[i]) && paintsOn(layer, seen.shaded.texel[i], state.rule))
            shown.push_back(values[i]);
        }
        ranges[index].add(shown);
      });
}

std::vector<LayerScale> measureScales(const Scene& scene, const Cancel& cancel) {
  const Layers& layers = *scene.values.layers;
  std::vector<Ranges> ranges(layers.size());
  if (std::ranges::any_of(layers, isMeasured))
    forEachMeasuredMoment(scene, [&](const FrameState& state) { measureFrame(state, cancel, ranges); });
  std::vector<LayerScale> scales;
  for (size_t k = 0; k < layers.size(); ++k) {
    if (layers[k].span > 0) {
      // Period 1 has the palette's first colour.
      scales.push_back(
          {.origin = layers[k].counts == RawChannel::Counts::Kinds ? 1.0 : 0, .span = layers[k].span});
    } else {
      scales.push_back(isMeasured(layers[k]) ? ranges[k].scale()
                                             : LayerScale{.steps = fittedScale(scene, cancel)});
    }
  }
  return scales;
}

}  // namespace

std::shared_ptr<const LayerFit> fittedLayers(const Scene& scene, const FrameState& state,
                                             const Cancel& cancel) {
  const auto readsRoot = [](const Layer& layer) {
    return std::ranges::count(layer.channels, "root", &RawChannel::name) > 0;
  };
  const bool hasAttractors = state.rule.formula->typed && std::ranges::any_of(*state.style.layers, readsRoot);
  std::shared_ptr<const LayerFit> fit = scene.fittedLayers->get({}, [&] {
    return std::make_shared<const LayerFit>(
        LayerFit{measureScales(scene, cancel),
                 hasAttractors ? attractorsOfPlane(Timeline(scene).at(0), cancel) : Attractors()});
  });
  if (!hasAttractors || !scene.changes(Spoils::Orbits)) return fit;
  return std::make_shared<const LayerFit>(LayerFit{fit->scales, attractorsOfPlane(state, cancel)});
}

}  // namespace tetrazoom

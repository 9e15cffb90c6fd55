#include "shading/layer_values.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shading/layer_values.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// A vector of SumParts.
struct PartVectors {
  HWY_INLINE explicit PartVectors(const SumParts* parts) {
    hn::LoadInterleaved4(Floats(), parts->first.data(), first[0], first[1], second[0], second[1]);
  }
  std::array<Float, 2> first, second;
};

void findSumValues(const SumParts* parts, SumKind::Gathers gathers, size_t scale, size_t count,
                   float* values) {
  // Where few steps count, a mean tends to 0, and not to whatever the first of them has.
  const Float share = all(gathers == SumKind::Gathers::Mean ? 1 : 0);
  const Float most = all(gathers == SumKind::Gathers::Least ? 8 : 1e9F);
  for (size_t i = 0; i < count; i += hn::Lanes(Floats())) {
    const PartVectors own(parts + i);
    hn::StoreU(hn::Min(own.first[scale] / hn::MulAdd(own.second[scale], share, all(1)), most), Floats(),
               values + i);
  }
}

HWY_INLINE Word fieldOf(Float x, uint32_t most) {
  return wordOf(hn::Min(hn::IfThenElseZero(all(0) < x, x), all(static_cast<float>(most))));
}

void packTones(const float* first, const float* second, float origin, float span, size_t count,
               uint32_t* words) {
  using namespace layer_word;
  constexpr float kRound = (kPlaceMask + 1.0F) / texel::kTurn;
  for (size_t i = 0; i < count; i += hn::Lanes(Floats())) {
    const Float value = hn::LoadU(Floats(), first + i);
    // Values around the origin lie in the middle of the field, so that few cells straddle its ends.
    const Float rounds = hn::MulAdd(value - all(origin), all(1 / (span * kRound)), all(0.5F));
    const Word place = fieldOf((rounds - hn::Floor(rounds)) * all(kPlaceMask + 1.0F), kPlaceMask);
    const Float drift =
        hn::MulAdd(hn::LoadU(Floats(), second + i) - value, all(kDriftPerTurn / span), all(kNoDrift));
    hn::StoreU(place | hn::ShiftLeft<kDriftShift>(fieldOf(drift, 2 * kNoDrift - 1)), Words(), words + i);
  }
}

void packMarks(const SumParts* parts, size_t count, uint32_t* words) {
  using namespace layer_word;
  const auto coverOf = [](Float sum) HWY_ATTR {
    // Marks that cross cover no more than all.
    const Float cover = sum / hn::Sqrt(hn::MulAdd(sum, sum, all(0.3F)));
    return fieldOf(hn::Sqrt(cover) * all(kFullCover), kFullCover);
  };
  for (size_t i = 0; i < count; i += hn::Lanes(Floats())) {
    const PartVectors own(parts + i);
    const Word octave =
        fieldOf(own.first[0] / (own.second[0] + all(1e-20F)) * all(kPerOctave), ~0U >> kOctaveShift);
    hn::StoreU(coverOf(own.second[0]) | hn::ShiftLeft<kCoverBits>(coverOf(own.second[1])) |
                   hn::ShiftLeft<kOctaveShift>(octave),
               Words(), words + i);
  }
}

void packSlopes(const SumParts* parts, size_t count, uint32_t* words) {
  using namespace layer_word;
  const auto byteOf = [](Float slope)
                          HWY_ATTR { return fieldOf(hn::MulAdd(slope, all(kPerSlope), all(kLevel)), 255); };
  for (size_t i = 0; i < count; i += hn::Lanes(Floats())) {
    const PartVectors own(parts + i);
    hn::StoreU(byteOf(own.first[0]) | hn::ShiftLeft<8>(byteOf(own.second[0])) |
                   hn::ShiftLeft<16>(byteOf(own.first[1])) | hn::ShiftLeft<24>(byteOf(own.second[1])),
               Words(), words + i);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(findSumValues);
HWY_EXPORT(packTones);
HWY_EXPORT(packMarks);
HWY_EXPORT(packSlopes);

void findFormulaValues(const Layer& layer, const LayerSource& source, float density, float* values) {
  const Samples& samples = source.samples;
  const size_t room = samples.size() + kVectorPadding;
  thread_local std::vector<float> storage;
  storage.resize(std::max(storage.size(), 2 * room * layer.channels.size()));
  thread_local std::vector<uint32_t> list;
  list.resize(std::max(list.size(), room));
  const std::span<uint32_t> wanted = list;
  std::vector<ComplexColumn> columns;
  for (const RawChannel* channel : layer.channels) {
    float* const re = storage.data() + 2 * room * columns.size();
    float* const im = re + room;
    columns.push_back({re, channel->planes.size() > 1 ? im : nullptr});
    std::fill_n(re, 2 * room, 0.0F);
    // Most samples lie in no basin, and a list of the others saves a branch that is hard to foresee.
    size_t count = 0;
    const bool takesAll = !channel->isOfBasins || source.rule.formula->takesRoots();
    for (size_t i = 0; i < samples.size(); ++i) {
      wanted[count] = static_cast<uint32_t>(i);
      count += static_cast<size_t>(takesAll ||
                                   samples[Channel::Outcome][i] == static_cast<float>(Outcome::Settled));
    }
    for (const size_t i : wanted.first(count)) {
      std::array<float, 3> planes{};
      const Facet facet = channel->needsFacet ? source.facets[samples.point(i)] : 0;
      channel->write({samples, i, source.rule, facet, source.attractors, density}, planes.data());
      re[i] = planes[0];
      im[i] = planes[1];
    }
  }
  layer.formula->evaluate(columns, samples.size(), values);
  for (float& value : std::span(values, samples.size())) value = std::isnan(value) ? 0 : value;
}

}  // namespace

void findLayerValues(const Layer& layer, size_t sum, const LayerSource& source, size_t scale, float* values) {
  if (!layer.sum)
    return findFormulaValues(layer, source, static_cast<float>(source.scales.densities[scale]), values);
  HWY_DYNAMIC_DISPATCH(findSumValues)
  (source.samples.sums(2 * sum), layer.sum->kind->gathers, scale, source.samples.size(), values);
}

void packLayer(const Layer& layer, size_t sum, const LayerScale& scale, const LayerSource& source,
               uint32_t* words, size_t pitch) {
  const Samples& samples = source.samples;
  const size_t count = samples.size();
  if (layer.hasSlope()) HWY_DYNAMIC_DISPATCH(packSlopes)(samples.sums(2 * sum + 1), count, words + pitch);
  if (layer.isMarks()) return HWY_DYNAMIC_DISPATCH(packMarks)(samples.sums(2 * sum), count, words);

  const size_t scales = layer.sum || layer.reads(&RawChannel::dependsOnPixel) ? 2 : 1;
  thread_local std::array<std::vector<float>, 2> values;
  for (size_t k = 0; k < scales; ++k) {
    values[k].resize(std::max(values[k].size(), count + kVectorPadding));
    findLayerValues(layer, sum, source, k, values[k].data());
    for (size_t i = 0; i < count && scale.steps; ++i)
      values[k][i] = static_cast<float>(std::fmod(scale.steps->turnsAt(std::max(values[k][i], 0.0F)), 128));
  }
  HWY_DYNAMIC_DISPATCH(packTones)
  (values[0].data(), values[scales - 1].data(), static_cast<float>(scale.origin),
   static_cast<float>(scale.span), count, words);
}

}  // namespace tetrazoom
#endif

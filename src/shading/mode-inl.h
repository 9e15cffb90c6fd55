// The loops that every colour mode shares. A `Mode` class derives from PlainMode, and supplies:
//
//   tint(sample, shading)                   the tone and shade of a vector of samples
//   finish(words, end, logBailout, shading)  optional: adds what depends on the bailout
//   kKnowsDust                              optional: the samples may be those of Detail::Relief
//   kHasFacets                              optional: tint() gives a facet too
//   kHasBailout                             optional: false if an orbit's only sample always counts
#if defined(TETRAZOOM_MODE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_MODE_INL_H
#undef TETRAZOOM_MODE_INL_H
#else
#define TETRAZOOM_MODE_INL_H
#endif

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "numeric/floats-inl.h"
#include "shading/mode.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct Tint {
  Float tone, shade;
  Word facet = hn::Set(Words(), facet::kLevel);
};

struct TexelWords {
  Word texel, facet;
};

/// A vector of samples.
struct Sample {
  HWY_INLINE Float operator[](Samples::Column column) const {
    return hn::LoadU(Floats(), samples[column] + at);
  }
  /// `yes` where the orbit ended in this way, and else `no`.
  [[nodiscard]] HWY_INLINE Float where(Outcome outcome, Float yes, Float no) const {
    return hn::IfThenElse((*this)[Samples::kOutcome] == all(static_cast<float>(outcome)), yes, no);
  }
  const Samples& samples;
  size_t at;
};

/// Where an orbit passed a bailout; see Marks.
struct OrbitEnd {
  Float height, inverseSize, previous;
};

struct PlainMode {
  static constexpr bool kKnowsDust = false, kHasFacets = false, kHasBailout = true;
  /// A fall counts only beyond the bailout.
  static constexpr bool kSweepsFalls = true;

  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& /*end*/, float /*logBailout*/,
                                      const Shading& /*shading*/) {
    return words;
  }
};

HWY_INLINE Float toneAt(Float turns, int bank) {
  const Float place = hn::Round((turns - hn::Floor(turns)) * all(texel::kTurn));
  return hn::IfThenElseZero(place < all(texel::kTurn), place) + all(static_cast<float>(bank));
}

struct PalettePlace {
  Float turns, turnsPerStep;
};

HWY_INLINE PalettePlace placeOf(Float steps, const Shading& shading) {
  if (!shading.scale) {
    // Whole turns go first, since a float holds the step but not its fraction of a turn.
    const Float whole = hn::Floor(steps * all(shading.turnsPerStep));
    return {hn::NegMulAdd(whole, all(1 / shading.turnsPerStep), steps) * all(shading.turnsPerStep),
            all(shading.turnsPerStep)};
  }
  HWY_ALIGN float turns[hn::MaxLanes(Floats())];
  HWY_ALIGN float rates[hn::MaxLanes(Floats())];
  hn::Store(steps, Floats(), turns);

  for (size_t k = 0; k < hn::Lanes(Floats()); ++k) {
    const StepScale::Place place = shading.scale->at(turns[k]);
    turns[k] = place.turns;
    rates[k] = place.turnsPerStep;
  }
  return {hn::Load(Floats(), turns), hn::Load(Floats(), rates)};
}

HWY_INLINE Float turnsOf(const Sample& sample, const Shading& shading) {
  return placeOf(sample[Samples::kSteps], shading).turns;
}

/// The palette at `turns` where orbits escape; where they settle, the second palette if the style asks.
HWY_INLINE Float escapeTone(const Sample& sample, Float turns, const Shading& shading) {
  const Float background = all(texel::kBackground);
  const Float inside = shading.timesInside ? toneAt(turns, texel::kBasinBank) : background;
  const Float unescaped = sample.where(Outcome::Settled, inside, background);
  return sample.where(Outcome::Escaped, toneAt(turns, texel::kPaletteBank), unescaped);
}

/// Moves the tone back by the part of the last step that the orbit did not need.
HWY_INLINE Word smoothed(Word packed, Float height, float logBailout, Float turnsPerStep,
                         const Shading& shading) {
  const Float ratio = hn::Max(all(logBailout) / height, all(1e-30F));
  const Float unneeded = shading.terrain == Terrain::Slopes
                             ? hn::Log(Floats(), ratio) * all(-1 / shading.logDegree)
                             : all(1) - ratio;
  const Word place = hn::Set(Words(), texel::kTurn - 1);
  const Word moved = (packed - wordOf(unneeded * (turnsPerStep * all(texel::kTurn)))) & place;
  const auto escaped = hn::RebindMask(Words(), height < hn::Inf(Floats()));
  return hn::IfThenElse(escaped, hn::AndNot(place, packed) | moved, packed);
}

HWY_INLINE Word dustOf(const Sample& sample) {
  const Float squared = hn::Max(sample[Samples::kDust], all(1e-9F));
  const Float octaves = hn::Log(Floats(), squared) * all(static_cast<float>(0.5 / kLn2));
  const Float dust = (octaves - all(texel::kLeastDustOctave)) * all(texel::kDustPerOctave);
  return hn::ShiftLeft<texel::kDustShift>(wordOf(hn::Clamp(dust, all(0), all(255))));
}

template <class Mode>
void markSamples(const Samples& samples, const Shading& shading, Marks& marks) {
  for (size_t i = 0; i < samples.size(); i += hn::Lanes(Floats())) {
    const Sample sample{samples, i};
    const Tint tint = Mode::tint(sample, shading);
    const Word shade = wordOf(unit(tint.shade) * all(texel::kFullShade));
    Word packed = wordOf(tint.tone) | hn::ShiftLeft<texel::kShadeShift>(shade);
    if (Mode::kKnowsDust && shading.fadesDust) {
      packed = packed | dustOf(sample);
      const Float previous = sample[Samples::kPrevious];
      hn::StoreU(Mode::kSweepsFalls && shading.terrain == Terrain::Fingers ? hn::Abs(previous) : previous,
                 Floats(), &marks.previous[i]);
      hn::StoreU(all(1) / hn::Max(sample[Samples::kPhase], all(1e-6F)), Floats(), &marks.inverseSize[i]);
    }
    const Float level = sample[Samples::kLevel];
    const Float fallen = sample.where(Outcome::Fell, Mode::kSweepsFalls ? hn::Neg(level) : hn::Inf(Floats()),
                                      hn::Inf(Floats()));
    const Float height =
        Mode::kHasBailout ? sample.where(Outcome::Escaped, level, fallen) : hn::Inf(Floats());
    hn::StoreU(height, Floats(), &marks.height[i]);
    hn::StoreU(packed, Words(), &marks.texel[i]);
    if constexpr (Mode::kHasFacets) hn::StoreU(tint.facet, Words(), &marks.facet[i]);
    const hn::Rebind<uint16_t, Floats> shorts;
    hn::StoreU(hn::DemoteTo(shorts, hn::NearestInt(sample[Samples::kPoint])), shorts, &marks.point[i]);
  }
}

/// The slabs that show at a bailout, followed by `spare` zeros.
inline std::span<const uint32_t> slabsShown(const Sweep& sweep, float logBailout, size_t spare) {
  thread_local std::vector<uint32_t> storage;
  storage.resize(std::max(storage.size(), sweep.labels.size() + spare));
  uint32_t* const shown = storage.data();
  size_t count = 0;
  for (size_t k = 0; k < sweep.labels.size(); ++k) {
    shown[count] = k;
    count += static_cast<size_t>(sweep.labels[k].low < logBailout) &
             static_cast<size_t>(logBailout <= sweep.labels[k].high);
  }
  std::fill_n(shown + count, spare, 0);
  return {shown, count + spare};
}

HWY_INLINE OrbitEnd endOf(const Sweep::Slab& slab, size_t lane, float top) {
  const Float height = hn::Load(Floats(), slab.height + lane);
  const Word shape = hn::Load(Words(), slab.shape + lane);
  const Float inverseSize = floatOf(hn::ShiftRight<16>(shape)) / (height * all(65535));
  const Float root = floatOf(shape & hn::Set(Words(), 0xffff)) * all(1.F / 65535);
  return {height, hn::Max(inverseSize, all(1e-37F)), root * root * all(top)};
}

template <class Mode>
void resolveSweep(const Sweep& sweep, const Shading& shading, float logBailout, Planes planes) {
  constexpr size_t kAhead = 8;
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a copy cannot alias the texels.
  const Shading local = shading;
  const std::span<const uint32_t> shown = slabsShown(sweep, logBailout, kAhead);
  for (size_t k = 0; k + kAhead < shown.size(); ++k) {
    const auto* coming = reinterpret_cast<const char*>(&sweep.slabs[shown[k + kAhead]]);
    for (size_t line = 0; line < sizeof(Sweep::Slab); line += 64) __builtin_prefetch(coming + line);
    const Sweep::Slab& slab = sweep.slabs[shown[k]];
    const size_t run = sweep.labels[shown[k]].firstPoint;
    for (size_t i = 0; i < Sweep::kRun; i += hn::Lanes(Floats())) {
      const OrbitEnd end = endOf(slab, i, sweep.top);
      const Word facets = Mode::kHasFacets ? hn::LoadU(Words(), &sweep.facets[shown[k] * Sweep::kRun + i])
                                           : hn::Zero(Words());
      const TexelWords words =
          Mode::finish({hn::Load(Words(), slab.texel + i), facets}, end, logBailout, local);
      const auto put =
          [&, counts = hn::RebindMask(Words(), all(logBailout) <= end.height)](Word word, uint32_t* to)
              HWY_ATTR { hn::StoreU(hn::IfThenElse(counts, word, hn::LoadU(Words(), to)), Words(), to); };
      put(words.texel, planes.texels + run + i);
      if constexpr (Mode::kHasFacets) put(words.facet, planes.facets + run + i);
    }
  }
}

template <class Mode>
void resolveMarks(const Marks& marks, const Shading& shading, float logBailout, Planes planes, size_t spare) {
  constexpr size_t kChunk = 256;
  HWY_ALIGN Texel texels[kChunk];
  HWY_ALIGN Facet facets[kChunk];
  HWY_ALIGN uint32_t places[kChunk];
  // Backwards, so that of a point's marks the earliest beyond the bailout is written last.
  for (size_t last = marks.count; last > 0;) {
    const size_t first = (last - 1) / kChunk * kChunk;
    for (size_t i = first; i < last; i += hn::Lanes(Floats())) {
      const OrbitEnd end{hn::LoadU(Floats(), &marks.height[i]), hn::LoadU(Floats(), &marks.inverseSize[i]),
                         hn::LoadU(Floats(), &marks.previous[i])};
      const Word facet = Mode::kHasFacets ? hn::LoadU(Words(), &marks.facet[i]) : hn::Zero(Words());
      const TexelWords words =
          Mode::finish({hn::LoadU(Words(), &marks.texel[i]), facet}, end, logBailout, shading);
      const Word point = hn::PromoteTo(Words(), hn::LoadU(hn::Rebind<uint16_t, Floats>(), &marks.point[i]));
      const auto counts = hn::RebindMask(Words(), all(logBailout) <= end.height);
      hn::Store(words.texel, Words(), texels + (i - first));
      hn::Store(words.facet, Words(), facets + (i - first));
      hn::Store(hn::IfThenElse(counts, point, hn::Set(Words(), static_cast<uint32_t>(spare))), Words(),
                places + (i - first));
    }
    for (size_t i = last - first; i-- > 0;) {
      planes.texels[places[i]] = texels[i];
      if constexpr (Mode::kHasFacets) planes.facets[places[i]] = facets[i];
    }
    last = first;
  }
}

template <class Mode>
ShadingKernel kernelOf() {
  return {markSamples<Mode>, resolveMarks<Mode>, resolveSweep<Mode>};
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

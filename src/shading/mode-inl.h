// The loops that every colour mode shares. A `Mode` class derives from PlainMode, and supplies:
//
//   tint(sample, shading)                   the tone and shade of a vector of samples
//   finish(words, end, logBailout, shading)  optional: adds what depends on the bailout
//   kKnowsDust                              optional: the samples may be those of Detail::Relief
//   kHasFacets                              optional: tint() gives a facet too
//   unneededSteps(sample, shading)          optional: the part of the last step that its tone leaves out
//   kHasBailout                              optional: false if an orbit's only sample always counts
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
  Word facet = hn::Set(Words(), facet::kFlat);
};

struct TexelWords {
  Word texel, facet;
};

/// A vector of samples.
struct Sample {
  HWY_INLINE Float operator[](Channel column) const { return hn::LoadU(Floats(), samples[column] + at); }
  /// `yes` where the orbit ended in this way, and else `no`.
  [[nodiscard]] HWY_INLINE Float where(Outcome outcome, Float yes, Float no) const {
    return hn::IfThenElse((*this)[Channel::Outcome] == all(static_cast<float>(outcome)), yes, no);
  }
  [[nodiscard]] HWY_INLINE bool hasAny(Outcome outcome) const {
    return !hn::AllFalse(Floats(), (*this)[Channel::Outcome] == all(static_cast<float>(outcome)));
  }
  const Samples& samples;
  size_t at;
};

/// Where an orbit passed a bailout; see ShadedSamples.
struct OrbitEnd {
  Float height, inverseSize, previous;
};

struct PlainMode {
  static constexpr bool kKnowsDust = false, kHasFacets = false, kHasBailout = true;
  /// A fall counts only beyond the bailout.
  static constexpr bool kSweepsFalls = true;

  static HWY_INLINE Float unneededSteps(const Sample& /*sample*/, const Shading& /*shading*/) {
    return all(0);
  }

  static HWY_INLINE TexelWords finish(const TexelWords& words, const OrbitEnd& /*end*/, float /*logBailout*/,
                                      const Shading& /*shading*/) {
    return words;
  }
};

/// For a mode that has no surfaces, under layers.
template <class Mode>
struct WithFlatFacets : Mode {
  static constexpr bool kHasFacets = true;
};

HWY_INLINE Float toneAt(Float turns, int bank) {
  const Float place = hn::Round((turns - hn::Floor(turns)) * all(texel::kTurn));
  return hn::IfThenElseZero(place < all(texel::kTurn), place) + all(static_cast<float>(bank));
}

struct PalettePlace {
  Float turns, turnsPerStep;
};

/// Of the sample's steps, less `unneeded` of them.
HWY_INLINE PalettePlace placeOf(const Sample& sample, const Shading& shading, Float unneeded = all(0)) {
  const Float rounded = sample[Channel::Steps], rest = sample[Channel::StepsRest] - unneeded;
  if (!shading.scale) {
    // Whole turns go first, since a float holds the step but not its fraction of a turn.
    const Float whole = hn::Floor(rounded * all(shading.turnsPerStep));
    return {(hn::NegMulAdd(whole, all(1 / shading.turnsPerStep), rounded) + rest) * all(shading.turnsPerStep),
            all(shading.turnsPerStep)};
  }
  const Float steps = rounded + rest;
  // Mostly the steps are few enough for a table of whole ones.
  const StepScale::Place* const table = shading.scale->wholeSteps().data();
  const Float whole = hn::Floor(steps);
  const auto isTabled = hn::And(all(0) <= whole, whole < all(StepScale::kWholeSteps));
  HWY_ALIGN StepScale::Place places[hn::MaxLanes(Floats())];
  HWY_ALIGN uint32_t indices[hn::MaxLanes(Floats())];
  hn::Store(wordOf(hn::IfThenElseZero(isTabled, whole)), Words(), indices);
  keepInMemory(indices);
#pragma GCC unroll 16
  for (size_t k = 0; k < hn::MaxLanes(Floats()); ++k) places[k] = table[indices[k]];
  if (!hn::AllTrue(Floats(), isTabled)) {
    HWY_ALIGN float rests[hn::MaxLanes(Floats())];
    hn::Store(rest, Floats(), rests);
    for (size_t k = 0; k < hn::Lanes(Floats()); ++k) {
      const double step = double{sample.samples[Channel::Steps][sample.at + k]} + rests[k];
      if (indices[k] == 0 && !(step >= 0 && step < 1)) places[k] = shading.scale->at(step);
    }
  }
  Float turns;
  Float rates;
  hn::LoadInterleaved2(Floats(), &places[0].turns, turns, rates);
  return {hn::MulAdd(hn::IfThenElseZero(isTabled, steps - whole), rates, turns), rates};
}

HWY_INLINE Float turnsOf(const Sample& sample, const Shading& shading) {
  return placeOf(sample, shading).turns;
}

/// `turns` are those of the steps. An orbit that has arrived at an attractor has that one's colour.
HWY_INLINE Float withAttractor(const Sample& sample, Float turns, const Shading& shading) {
  if (!shading.hasAttractors) return turns;
  const Float own = sample[Channel::Attractor];
  return hn::IfThenElse(own < all(0), turns, shading.timesAttractors ? own + turns : own);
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

HWY_INLINE Word stepCountOf(const Sample& sample, Float unneeded) {
  const auto whole = hn::NearestInt(sample[Channel::Steps]);
  const auto rest = hn::NearestInt((sample[Channel::StepsRest] - unneeded) * all(1 << kStepFractionBits));
  return hn::BitCast(Words(), hn::ShiftLeft<kStepFractionBits>(whole) + rest);
}

HWY_INLINE Word dustOf(const Sample& sample) {
  const Float squared = hn::Max(sample[Channel::Dust], all(1e-9F));
  const Float octaves = roughLog2(squared) * all(0.5F);
  const Float dust = (octaves - all(texel::kLeastDustOctave)) * all(texel::kDustPerOctave);
  return hn::ShiftLeft<texel::kDustShift>(wordOf(hn::Clamp(dust, all(0), all(255))));
}

/// About the square root of a part from 0 to 1. Its foot is not quite upright, since a wall would have no
/// samples on it.
HWY_INLINE Float domeProfile(Float part) {
  constexpr float kFoot = 0.06F;
  const Float held = hn::IfThenElseZero(all(0) < part, hn::Min(part, all(1)));
  return held * hn::Sqrt(all(1 + kFoot) / (held + all(kFoot)));
}

/// From what findSizes() gives.
HWY_INLINE Word heightWordOf(Word sizeBits, const OrbitEnd& end, float logBailout, const Shading& shading) {
  Float height = hn::BitCast(Floats(), sizeBits);
  if (shading.terrain != Terrain::Slopes && !shading.takesRoots) {
    const Float dome = hn::IfThenElse(end.height < hn::Inf(Floats()),
                                      domeProfile((end.height - all(logBailout)) * end.inverseSize), all(1));
    // A shape ends where the petal of the step before begins, and must come down to the ground there.
    const Float gap = unit((all(logBailout) - end.previous) * all(1 / std::min(logBailout / 2, 3.0F)));
    height = height * dome * gap * (all(2) - gap);
  }
  const Float scaled = hn::Clamp(height * all(height_word::kPerSample), all(-height_word::kLevel / 2),
                                 all(height_word::kLevel / 2));
  return hn::BitCast(Words(), hn::NearestInt(scaled)) +
         hn::Set(Words(), static_cast<uint32_t>(height_word::kLevel));
}

template <class Mode>
void shadeSamples(const Samples& samples, const Shading& shading, ShadedSamples& shaded) {
  for (size_t i = 0; i < samples.size(); i += hn::Lanes(Floats())) {
    const Sample sample{samples, i};
    const Tint tint = Mode::tint(sample, shading);
    const Word shade = wordOf(unit(tint.shade) * all(texel::kFullShade));
    Word packed = wordOf(tint.tone) | hn::ShiftLeft<texel::kShadeShift>(shade);
    if (Mode::kKnowsDust && shading.fadesDust) {
      packed = packed | dustOf(sample);
    }
    if (Mode::kKnowsDust && shading.hasPetals) {
      const Float previous = sample[Channel::PreviousLevel];
      hn::StoreU(Mode::kSweepsFalls && shading.terrain == Terrain::Fingers ? hn::Abs(previous) : previous,
                 Floats(), &shaded.previous[i]);
      hn::StoreU(all(1) / hn::Max(sample[Channel::ExponentSize], all(1e-6F)), Floats(),
                 &shaded.inverseSize[i]);
    }
    const Float level = sample[Channel::Level];
    const Float fallen = sample.where(Outcome::Fell, Mode::kSweepsFalls ? hn::Neg(level) : hn::Inf(Floats()),
                                      hn::Inf(Floats()));
    const Float height =
        Mode::kHasBailout ? sample.where(Outcome::Escaped, level, fallen) : hn::Inf(Floats());
    hn::StoreU(height, Floats(), &shaded.height[i]);
    hn::StoreU(packed, Words(), &shaded.texel[i]);
    if constexpr (Mode::kHasFacets) hn::StoreU(tint.facet, Words(), &shaded.facet[i]);
    if (Mode::kHasFacets && shading.stepPlane > 0)
      hn::StoreU(stepCountOf(sample, Mode::unneededSteps(sample, shading)), Words(),
                 &shaded.facet[shading.stepPlane * shaded.point.size() + i]);
    const hn::Rebind<uint16_t, Floats> shorts;
    hn::StoreU(hn::DemoteTo(shorts, hn::BitCast(hn::RebindToSigned<Words>(), wordOf(sample[Channel::Point]))),
               shorts, &shaded.point[i]);
  }
}

/// From the words that Sweep::select() gives.
HWY_INLINE OrbitEnd endOf(Word heightBits, Word shape, float top) {
  const Float height = hn::BitCast(Floats(), heightBits);
  const Float inverseSize = floatOf(hn::ShiftRight<16>(shape)) / (height * all(65535));
  const Float root = floatOf(shape & hn::Set(Words(), 0xffff));
  return {height, hn::Max(inverseSize, all(1e-37F)), root * root * all(top / (65535.F * 65535))};
}

template <class Mode>
void resolveSweep(const Sweep& sweep, const Shading& shading, float logBailout, Planes planes) {
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a copy cannot alias the texels.
  const Shading local = shading;
  thread_local std::vector<uint32_t> storage;
  const size_t points = sweep.points();
  storage.resize(std::max(storage.size(), 2 * points + kVectorPadding));
  uint32_t* const heights = storage.data();
  uint32_t* const shapes = heights + points + kVectorPadding;
  const float top = sweep.top();
  sweep.select(logBailout, planes, heights, shapes);
  for (size_t i = 0; i < points; i += hn::Lanes(Floats())) {
    const OrbitEnd end = endOf(hn::LoadU(Words(), heights + i), hn::LoadU(Words(), shapes + i), top);
    const Word facets = Mode::kHasFacets ? hn::LoadU(Words(), planes.facets + i) : hn::Zero(Words());
    const TexelWords words =
        Mode::finish({hn::LoadU(Words(), planes.texels + i), facets}, end, logBailout, local);
    hn::StoreU(words.texel, Words(), planes.texels + i);
    if constexpr (Mode::kHasFacets) hn::StoreU(words.facet, Words(), planes.facets + i);
    if (local.heightPlane == 0) continue;
    uint32_t* const sizes = planes.facets + local.heightPlane * planes.pitch + i;
    hn::StoreU(heightWordOf(hn::LoadU(Words(), sizes), end, logBailout, local), Words(), sizes);
  }
}

template <class Mode>
void resolveShaded(const ShadedSamples& shaded, const Shading& shading, float logBailout, Planes planes,
                   size_t spare) {
  constexpr size_t kChunk = 256;
  HWY_ALIGN Texel texels[kChunk];
  HWY_ALIGN Facet facets[kChunk];
  HWY_ALIGN uint32_t places[kChunk];
  // Backwards, so that of a point's samples the earliest beyond the bailout is written last.
  for (size_t last = shaded.count; last > 0;) {
    const size_t first = (last - 1) / kChunk * kChunk;
    for (size_t i = first; i < last; i += hn::Lanes(Floats())) {
      const OrbitEnd end{hn::LoadU(Floats(), &shaded.height[i]), hn::LoadU(Floats(), &shaded.inverseSize[i]),
                         hn::LoadU(Floats(), &shaded.previous[i])};
      const Word facet = Mode::kHasFacets ? hn::LoadU(Words(), &shaded.facet[i]) : hn::Zero(Words());
      const TexelWords words =
          Mode::finish({hn::LoadU(Words(), &shaded.texel[i]), facet}, end, logBailout, shading);
      const Word point = hn::PromoteTo(Words(), hn::LoadU(hn::Rebind<uint16_t, Floats>(), &shaded.point[i]));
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
  return {shadeSamples<Mode>, resolveShaded<Mode>, resolveSweep<Mode>};
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

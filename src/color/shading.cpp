// The relief look. An orbit that passes the bailout lies on a petal: its step gives the colour, and
// (Re w − ln B)/|w| the height of a dome that falls to shadow at the rim. An orbit that nearly passed
// one step earlier lies in that petal's contact shadow. An orbit that settles lies in a basin, coloured
// from the second palette by how long it lingered and how steeply it fell.

#include "color/shading.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "color/shading.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "fractal/dynamics.h"
#include "fractal/formula.h"
#include "fractal/trail.h"
#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

using Settings = Shader::Settings;

/// The light at a petal's rim.
constexpr float kRim = 0.2F;

struct Look {
  Float tone, shade;
};

HWY_INLINE Float toneAt(Float turns, int bank) {
  const Float place = hn::Round((turns - hn::Floor(turns)) * all(texel::kTurn));
  return hn::IfThenElseZero(place < all(texel::kTurn), place) + all(static_cast<float>(bank));
}

/// Reduces steps by whole turns first, since a float holds the step but not its fraction of a turn.
HWY_INLINE Float turnsOf(Float steps, const Settings& settings) {
  const Float whole = hn::Floor(steps * all(settings.turnsPerStep));
  return hn::NegMulAdd(whole, all(1 / settings.turnsPerStep), steps) * all(settings.turnsPerStep);
}

/// A quarter circle from 0 to 1, with its foot rounded off so that it does not alias.
HWY_INLINE Float dome(Float height) {
  const Float h = unit(height);
  return (hn::Sqrt(hn::MulAdd(h, all(2) - h, all(0.0225F))) - all(0.15F)) * all(1 / 0.8612F);
}

HWY_INLINE Float is(Float outcome, Outcome wanted, Float yes, Float no) {
  return hn::IfThenElse(outcome == all(static_cast<float>(wanted)), yes, no);
}

struct SampleReader {
  HWY_INLINE Float operator()(Samples::Column column) const {
    return hn::LoadU(Floats(), samples[column] + at);
  }
  const Samples& samples;
  size_t at;
};

HWY_INLINE Look reliefLook(const SampleReader& get, const Settings& settings) {
  const Float outcome = get(Samples::kOutcome);
  const Float turns = turnsOf(get(Samples::kSteps), settings);
  if (settings.marksFalls) {
    // Behind a fall that the bailout does not count, all orbits end alike; the fall's depth still gives them
    // form.
    const Float drop = get(Samples::kDome),
                depth = all(0.55F) * drop / (drop + all(5)) + all(0.45F) * drop / (drop + all(90));
    const Float sunk = hn::MulAdd(depth, all(1.1F * settings.turnsPerStep), turns);
    const Float tone =
        is(outcome, Outcome::Escaped, toneAt(sunk, texel::kPaletteBank),
           is(outcome, Outcome::Fell, toneAt(sunk, texel::kBasinBank), all(texel::kBackground)));
    return {tone, hn::NegMulAdd(depth, all(0.5F), all(1))};
  }
  const Float fall = settings.logarithmic ? hn::Sqrt(get(Samples::kDome)) : all(0.4F);
  // `slowness` reaches 1 smoothly at a basin's edge.
  const Float linger = get(Samples::kLinger);
  const Float slowness = linger / (linger + all(18));
  const Float quick = all(1) - slowness;
  const Float tone =
      toneAt(hn::MulAdd(slowness, all(1.3F), hn::MulAdd(fall, all(0.3F), all(-0.12F))), texel::kBasinBank);
  const Float shade = hn::NegMulAdd(quick * quick * quick, (all(1) - dome(fall)) * all(0.72F), all(1));
  return {is(outcome, Outcome::Escaped, toneAt(turns, texel::kPaletteBank),
             is(outcome, Outcome::Settled, tone, all(texel::kBackground))),
          is(outcome, Outcome::Escaped, all(1), shade)};
}

HWY_INLINE Look plainLook(const SampleReader& get, const Settings& settings) {
  const Float background = all(texel::kBackground);
  const Float outcome = get(Samples::kOutcome), steps = get(Samples::kSteps), period = get(Samples::kPeriod);
  if (settings.mode == ColorMode::Period) return {is(outcome, Outcome::Settled, period, background), all(1)};
  if (settings.mode == ColorMode::Root) {
    const Float time = hn::Max(steps + get(Samples::kLevel) - all(1), all(0));
    const Float shade = settings.shading
                            ? hn::MulAdd(all(0.85F), all(70) / hn::MulAdd(time, time, all(70)), all(0.15F))
                            : all(1);
    return {hn::IfThenElse(period > all(1), background, get(Samples::kPhase)), shade};
  }
  Float turns = turnsOf(steps, settings), shade = all(1);
  if (settings.mode == ColorMode::Argument) turns = get(Samples::kPhase);
  if (settings.mode == ColorMode::Binary)
    shade = hn::IfThenElse(get(Samples::kPhase) < all(0), all(0.45F), shade);
  const Float inside = settings.timesInside ? toneAt(turns, texel::kBasinBank) : background;
  return {is(outcome, Outcome::Escaped, toneAt(turns, texel::kPaletteBank),
             is(outcome, Outcome::Settled, inside, background)),
          shade};
}

void markSamples(const Samples& samples, const Settings& settings, Marks& marks) {
  const bool relief = settings.mode == ColorMode::Relief;
  const bool hasBailout = settings.mode != ColorMode::Period && settings.mode != ColorMode::Root;
  for (size_t i = 0; i < samples.size(); i += hn::Lanes(Floats())) {
    const SampleReader get{samples, i};
    const Look look = relief ? reliefLook(get, settings) : plainLook(get, settings);
    Word packed = wordOf(look.tone) |
                  hn::ShiftLeft<texel::kShadeShift>(wordOf(unit(look.shade) * all(texel::kFullShade)));
    if (relief) {
      const Float octaves =
          hn::Log(Floats(), hn::Max(get(Samples::kDust), all(1e-9F))) * all(static_cast<float>(0.5 / kLn2));
      const Float dust = (octaves - all(texel::kLeastDustOctave)) * all(texel::kDustPerOctave);
      packed = packed | hn::ShiftLeft<texel::kDustShift>(wordOf(hn::Clamp(dust, all(0), all(255))));
      const Float previous = get(Samples::kPrevious);
      hn::StoreU(settings.marksFalls ? hn::Abs(previous) : previous, Floats(), &marks.previous[i]);
      hn::StoreU(all(1) / hn::Max(get(Samples::kPhase), all(1e-6F)), Floats(), &marks.inverseSize[i]);
    }
    const Float outcome = get(Samples::kOutcome), level = get(Samples::kLevel), never = hn::Inf(Floats());
    hn::StoreU(hasBailout
                   ? is(outcome, Outcome::Escaped, level, is(outcome, Outcome::Fell, hn::Neg(level), never))
                   : never,
               Floats(), &marks.height[i]);
    hn::StoreU(packed, Words(), &marks.texel[i]);
    const hn::Rebind<uint16_t, Floats> shorts;
    hn::StoreU(hn::DemoteTo(shorts, hn::NearestInt(get(Samples::kPoint))), shorts, &marks.point[i]);
  }
}

HWY_INLINE Word lit(Word packed, Float height, Float inverseSize, Float previous, Float logBailout) {
  const Float gap = unit((logBailout - previous) / (logBailout * all(static_cast<float>(kShadowWidth))));
  const Float shadow = hn::MulAdd(gap * (all(2) - gap), all(1 - kRim), all(kRim));
  const Float light = hn::MulAdd(dome((height - logBailout) * inverseSize), all(1 - kRim), all(kRim));
  const Word shadeMask = hn::Set(Words(), texel::kFullShade << texel::kShadeShift);
  const Float shade = floatOf(hn::ShiftRight<texel::kShadeShift>(packed & shadeMask)) * light * shadow;
  return hn::AndNot(shadeMask, packed) |
         hn::ShiftLeft<texel::kShadeShift>(wordOf(hn::Min(shade, all(texel::kFullShade))));
}

/// Moves the tone back by the part of the last step that the orbit did not need.
HWY_INLINE Word smoothed(Word packed, Float height, Float logBailout, const Settings& settings) {
  const Float ratio = hn::Max(logBailout / height, all(1e-30F));
  const Float unneeded =
      settings.logarithmic ? all(1) - ratio : hn::Log(Floats(), ratio) * all(-1 / settings.logDegree);
  const Word mask = hn::Set(Words(), texel::kTurn - 1);
  const Word moved = (packed - wordOf(unneeded * all(settings.turnsPerStep * texel::kTurn))) & mask;
  return hn::IfThenElse(hn::RebindMask(Words(), height < hn::Inf(Floats())), hn::AndNot(mask, packed) | moved,
                        packed);
}

/// Adds what depends on the bailout.
HWY_INLINE Word finished(Word packed, Float height, Float inverseSize, Float previous, float logBailout,
                         const Settings& settings) {
  if (settings.mode == ColorMode::Relief && settings.logarithmic)
    return lit(packed, height, inverseSize, previous, all(logBailout));
  return settings.mode == ColorMode::Smooth || settings.mode == ColorMode::Relief
             ? smoothed(packed, height, all(logBailout), settings)
             : packed;
}

void resolveSweep(const Sweep& sweep, const Settings& settings, float logBailout, Texel* texels) {
  constexpr size_t kAhead = 8;
  const Settings local = settings;
  thread_local std::vector<uint32_t> storage;
  storage.resize(std::max(storage.size(), sweep.labels.size() + kAhead));
  uint32_t* const shown = storage.data();
  size_t count = 0;
  for (size_t k = 0; k < sweep.labels.size(); ++k) {
    shown[count] = k;
    count += static_cast<size_t>(sweep.labels[k].low < logBailout) &
             static_cast<size_t>(logBailout <= sweep.labels[k].high);
  }
  std::fill_n(shown + count, kAhead, 0);
  for (size_t k = 0; k < count; ++k) {
    const Sweep::Slab &slab = sweep.slabs[shown[k]], &coming = sweep.slabs[shown[k + kAhead]];
    __builtin_prefetch(coming.height), __builtin_prefetch(coming.texel), __builtin_prefetch(coming.shape);
    Texel* const run = texels + sweep.labels[shown[k]].firstPoint;
    for (size_t i = 0; i < Sweep::kRun; i += hn::Lanes(Floats())) {
      const Float height = hn::Load(Floats(), slab.height + i);
      const Word shape = hn::Load(Words(), slab.shape + i);
      const Float inverseSize =
          hn::Max(floatOf(hn::ShiftRight<16>(shape)) / (height * all(65535)), all(1e-37F));
      const Float root = floatOf(shape & hn::Set(Words(), 0xffff)) * all(1.F / 65535);
      const Word packed = finished(hn::Load(Words(), slab.texel + i), height, inverseSize,
                                   root * root * all(sweep.top), logBailout, local);
      hn::StoreU(hn::IfThenElse(hn::RebindMask(Words(), all(logBailout) <= height), packed,
                                hn::LoadU(Words(), run + i)),
                 Words(), run + i);
    }
  }
}

void resolveMarks(const Marks& marks, const Settings& settings, float logBailout, Texel* texels,
                  size_t spare) {
  constexpr size_t kChunk = 256;
  HWY_ALIGN Texel values[kChunk];
  HWY_ALIGN uint32_t places[kChunk];
  // Backwards, so that of a point's marks the earliest beyond the bailout is written last.
  for (size_t end = marks.count; end > 0;) {
    const size_t first = (end - 1) / kChunk * kChunk;
    for (size_t i = first; i < end; i += hn::Lanes(Floats())) {
      const Float height = hn::LoadU(Floats(), &marks.height[i]);
      const Word packed =
          finished(hn::LoadU(Words(), &marks.texel[i]), height, hn::LoadU(Floats(), &marks.inverseSize[i]),
                   hn::LoadU(Floats(), &marks.previous[i]), logBailout, settings);
      const Word point = hn::PromoteTo(Words(), hn::LoadU(hn::Rebind<uint16_t, Floats>(), &marks.point[i]));
      const auto counts = hn::RebindMask(Words(), all(logBailout) <= height);
      hn::Store(packed, Words(), values + (i - first));
      hn::Store(hn::IfThenElse(counts, point, hn::Set(Words(), static_cast<uint32_t>(spare))), Words(),
                places + (i - first));
    }
    for (size_t i = end - first; i-- > 0;) texels[places[i]] = values[i];
    end = first;
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(markSamples);
HWY_EXPORT(resolveMarks);
HWY_EXPORT(resolveSweep);

Shader::Shader(const Style& style, const OrbitRule& rule)
    : settings_{.mode = style.mode,
                .turnsPerStep = static_cast<float>(1 / style.span),
                .logarithmic = rule.formula->dynamics != nullptr && rule.formula->dynamics->traits.falls,
                .logDegree = rule.formula->dynamics == nullptr
                                 ? 0
                                 : std::log(static_cast<float>(rule.formula->dynamics->traits.order)),
                .marksFalls = rule.formula->marksFalls,
                .timesInside = style.timesInside,
                .shading = style.shading} {}

void Shader::mark(const Samples& samples, Marks& marks) const {
  marks.count = samples.size();
  if (const size_t room = marks.count + kVectorPadding; marks.point.size() < room) {
    marks.point.resize(room);
    marks.texel.resize(room);
    marks.height.resize(room);
    marks.inverseSize.resize(room);
    marks.previous.resize(room);
  }
  HWY_DYNAMIC_DISPATCH(markSamples)(samples, settings_, marks);
}

void Shader::resolve(const Sweep& sweep, double logBailout, Texel* texels) const {
  HWY_DYNAMIC_DISPATCH(resolveSweep)
  (sweep, settings_, std::min(static_cast<float>(logBailout), sweep.top), texels);
}

void Shader::resolve(const Marks& marks, double logBailout, Texel* texels, size_t spare) const {
  HWY_DYNAMIC_DISPATCH(resolveMarks)(marks, settings_, static_cast<float>(logBailout), texels, spare);
}

}  // namespace tetrazoom
#endif

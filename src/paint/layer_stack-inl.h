// Layers, painted over the surfaces and over the dust before either is lit.
#if defined(TETRAZOOM_LAYER_STACK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LAYER_STACK_INL_H
#undef TETRAZOOM_LAYER_STACK_INL_H
#else
#define TETRAZOOM_LAYER_STACK_INL_H
#endif

#include <cstring>

#include "paint/canvas-inl.h"
#include "paint/shine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

class LayerStack {
 public:
  HWY_INLINE LayerStack(const Constants& k, const Lighter& lighter)
      : k_(k),
        tables_(lighter.tables),
        pitch_(lighter.sight.pitch),
        fraction_(static_cast<float>(lighter.sight.scales.fractionAt(std::abs(lighter.sight.step)))),
        octaves_(
            static_cast<float>(std::log2(std::abs(lighter.sight.step) / lighter.sight.scales.densities[0]))),
        light_(std::polar(1.0F, static_cast<float>(Material::kLightAngle * kPi / 180)) / lighter.turn) {
    for (const Lighting::Coat& coat : tables_.coats) {
      const double turns = coat.offset - (coat.layer->cycles ? tables_.drift * lighter.sight.logRadius : 0);
      rooms_.emplace_back().offset = static_cast<float>((turns - std::floor(turns)) * texel::kTurn);
      isEmbossed_ |= coat.emboss != 0;
    }
  }

  HWY_INLINE void prefetch(const Strip& strip) const {
    strip.prefetch();
    for (const Lighting::Coat& coat : tables_.coats) {
      __builtin_prefetch(strip.facets + coat.plane * pitch_);
      __builtin_prefetch(strip.facets + (coat.plane + coat.layer->planes() - 1) * pitch_);
    }
  }

  /// So many strips are read, then looked up in the tables, and then lit, so that no pass waits for the last.
  static constexpr size_t kStrips = 8;

  /// `at` is a multiple of the lanes, in the strips that are taken together.
  HWY_INLINE void read(const uint32_t* texelsAt, const uint32_t* words, size_t at) {
    const Word texels = hn::LoadU(Words(), texelsAt), facets = hn::LoadU(Words(), words);
    hn::Store(texels, Words(), texels_ + at);
    hn::Store(facets, Words(), facets_ + at);
    hn::Store(texels & k_.tone.mask, Words(), toneIndices_ + at);
    const Float faded = Shine(k_, texels, facets, hn::Zero(Words())).faded;
    const Parts parts{hn::IfThenElseZero(faded < k_.one, k_.one),
                      k_.basin.areClear(texels),
                      {hn::MulAdd(k_.x(facets), all(1.F / facet::kUpright), all(-1)),
                       hn::MulAdd(k_.y(facets), all(1.F / (facet::kUpright << facet::kLeanBits)), all(-1))},
                      !hn::AllTrue(Floats(), faded == all(0))};
    hasSurface_[at / kLanes] = !hn::AllTrue(Floats(), faded == k_.one);
    Lean ofSurface{all(0), all(0)}, ofDust = ofSurface;
    for (size_t index = 0; index < rooms_.size(); ++index)
      readCoat(index, words, parts, at, ofSurface, ofDust);
    const Word place =
        isEmbossed_ ? embossedPlace(parts.lean, ofSurface) : placeOnMatcap(k_, k_.x(facets), k_.y(facets));
    hn::Store(place | hn::ShiftLeft<4>(texels & k_.bank.mask), Words(), reflections_ + at);
    hn::Store(isEmbossed_ && tables_.isFlat ? reliefOf(ofSurface) : k_.one, Floats(), onSurface_ + at);
    hn::Store(isEmbossed_ ? reliefOf(ofDust) : k_.one, Floats(), onDust_ + at);
  }

  HWY_INLINE void lookUp(size_t at) {
    const Lighting::Tone* const tones = tables_.tones.data();
#pragma GCC unroll 16
    for (size_t i = at; i < at + kLanes; ++i) tones_[i] = tones[toneIndices_[i]];
    if (hasSurface_[at / kLanes]) replace(reflections_ + at, tables_.reflections.data());
    for (size_t index = 0; index < rooms_.size(); ++index) {
      Room& room = rooms_[index];
      if (room.isOnSurface[at / kLanes] || room.isOnDust[at / kLanes])
        replace(room.colors + at, tables_.coats[index].colors.data());
    }
  }

  [[nodiscard]] HWY_INLINE Color lightOf(size_t at) const {
    Word own;
    Word glow;
    hn::LoadInterleaved2(Words(), &tones_[at].surface, own, glow);
    const Shine shine(k_, hn::Load(Words(), texels_ + at), hn::Load(Words(), facets_ + at),
                      hn::Load(Words(), reflections_ + at));
    const auto glowOf = [&](const Constants::Channel& channel) HWY_ATTR {
      const Float ownGlow = shine.ownGlow(channel, glow);
      return hn::MulAdd(channel.meanGlow - ownGlow, shine.lost, ownGlow);
    };
    Canvas surface(colorOf(own)),
        dust({glowOf(k_.channels[0]), glowOf(k_.channels[1]), glowOf(k_.channels[2])});
    for (size_t index = 0; index < rooms_.size(); ++index) {
      const Room& room = rooms_[index];
      const Layer::Blend blend = tables_.coats[index].layer->blend;
      const Color color = colorOf(hn::Load(Words(), room.colors + at));
      if (room.isOnSurface[at / kLanes]) surface.blend(blend, color, hn::Load(Floats(), room.onSurface + at));
      if (room.isOnDust[at / kLanes]) dust.blend(blend, color, hn::Load(Floats(), room.onDust + at));
    }
    const auto channelOf = [&](size_t c) HWY_ATTR {
      const Constants::Channel& channel = k_.channels[c];
      const Float clear = shine.surfaceOf(channel, surface.paint[c] * hn::Load(Floats(), onSurface_ + at)) +
                          surface.emission[c];
      const Float ground = hn::MulAdd(dust.paint[c], hn::Load(Floats(), onDust_ + at), dust.emission[c]);
      return unit(hn::MulAdd(ground - clear, shine.faded, clear));
    };
    return {channelOf(0), channelOf(1), channelOf(2)};
  }

  [[nodiscard]] HWY_INLINE Float opacityOf(size_t at) const {
    const Word texels = hn::Load(Words(), texels_ + at);
    const Shine shine(k_, texels, hn::Load(Words(), facets_ + at), hn::Zero(Words()));
    Float cover = shine.coverOfGlow(texels);
    for (size_t index = 0; index < rooms_.size(); ++index) {
      const Room& room = rooms_[index];
      if (!room.isOnDust[at / kLanes]) continue;
      const Float own =
          coverOf(tables_.coats[index].layer->blend, colorOf(hn::Load(Words(), room.colors + at)),
                  hn::Load(Floats(), room.onDust + at));
      cover = hn::MulAdd(k_.one - cover, own, cover);
    }
    return shine.opacity(cover);
  }

 private:
  static constexpr size_t kSamples = kStrips * kStripWidth;
  struct Lean {
    Float x, y;
  };
  /// Of a vector of samples.
  struct Parts {
    /// 1 where any of the surface shows.
    Float isSurface;
    hn::Mask<Floats> isPetal;
    Lean lean;
    bool hasDust;
  };
  /// What one coat keeps between the passes. Its colours are first their indices.
  struct alignas(64) Room {
    uint32_t colors[kSamples];
    float onSurface[kSamples], onDust[kSamples];
    /// For each vector.
    bool isOnSurface[kSamples / kLanes], isOnDust[kSamples / kLanes];
    /// In tones.
    float offset;
  };

  /// Replaces a vector of indices with the table's words. It is several times as fast as a gather.
  template <class Entry>
  static HWY_INLINE void replace(uint32_t* indices, const Entry* table) {
#pragma GCC unroll 16
    for (size_t i = 0; i < kLanes; ++i) std::memcpy(indices + i, table + indices[i], sizeof(uint32_t));
  }
  template <int kShift>
  static HWY_INLINE Float fieldOf(Word word, uint32_t mask) {
    return floatOf(hn::ShiftRight<kShift>(word) & hn::Set(Words(), mask));
  }
  [[nodiscard]] HWY_INLINE Float atScale(Float first, Float second) const {
    return hn::MulAdd(second - first, all(fraction_), first);
  }
  [[nodiscard]] HWY_INLINE Color colorOf(Word roots) const {
    const auto channelOf = [&](const Constants::Channel& channel) HWY_ATTR {
      return channel.tone(roots) * channel.tone(roots) * channel.toneUnit;
    };
    return {channelOf(k_.channels[0]), channelOf(k_.channels[1]), channelOf(k_.channels[2])};
  }

  HWY_INLINE void readCoat(size_t index, const uint32_t* words, const Parts& parts, size_t at,
                           Lean& ofSurface, Lean& ofDust) {
    using namespace layer_word;
    const Lighting::Coat& coat = tables_.coats[index];
    Room& room = rooms_[index];
    const Float isHere =
        hn::IfThenElse(parts.isPetal, all(coat.where.petals ? 1 : 0), all(coat.where.basins ? 1 : 0)) *
        parts.isSurface;
    const bool isOnSurface = room.isOnSurface[at / kLanes] = !hn::AllTrue(Floats(), isHere == all(0));
    const bool isOnDust = room.isOnDust[at / kLanes] = coat.where.dust && parts.hasDust;
    if (!isOnSurface && !isOnDust) return;
    const Word word = hn::LoadU(Words(), words + coat.plane * pitch_);
    Float place = all(room.offset), amount = all(coat.opacity);
    if (coat.layer->isMarks()) {
      const Float root = unit(atScale(fieldOf<0>(word, kFullCover), fieldOf<kCoverBits>(word, kFullCover)) *
                              all(1.F / kFullCover));
      amount = amount * root * root;
      const Float octave = hn::MulAdd(fieldOf<kOctaveShift>(word, ~0U), all(1.F / kPerOctave), all(octaves_));
      place = hn::MulAdd(octave, all(static_cast<float>(texel::kTurn / coat.layer->span)), place);
    } else {
      const Float drift = fieldOf<kDriftShift>(word, ~0U) - all(kNoDrift);
      place = place +
              hn::MulAdd(drift, all(fraction_ * texel::kTurn / kDriftPerTurn), fieldOf<0>(word, kPlaceMask));
    }
    const Word tone = wordOf(place) & hn::Set(Words(), texel::kTurn - 1);
    hn::Store(tone, Words(), room.colors + at);
    hn::Store(amount * isHere, Floats(), room.onSurface + at);
    hn::Store(amount, Floats(), room.onDust + at);
    if (coat.emboss == 0) return;

    const Lean slope = coat.layer->hasSlope() ? slopeIn(hn::LoadU(Words(), words + (coat.plane + 1) * pitch_))
                                              : ridgesOf(tone, parts.lean);
    const auto raise = [&](Lean& sum, Float height) HWY_ATTR {
      sum = {hn::MulAdd(slope.x, height, sum.x), hn::MulAdd(slope.y, height, sum.y)};
    };
    raise(ofSurface, isHere * all(coat.emboss * coat.opacity));
    if (isOnDust) raise(ofDust, all(coat.emboss * coat.opacity));
  }

  [[nodiscard]] HWY_INLINE Lean slopeIn(Word word) const {
    using namespace layer_word;
    const auto part = [&](Float first, Float second)
                          HWY_ATTR { return (atScale(first, second) - all(kLevel)) * all(1.F / kPerSlope); };
    return {part(fieldOf<0>(word, 255), fieldOf<16>(word, 255)),
            part(fieldOf<8>(word, 255), fieldOf<24>(word, 255))};
  }

  /// A channel has no slope of its own. Each turn of its palette is a ridge along the surface's contours.
  static HWY_INLINE Lean ridgesOf(Word tone, const Lean& lean) {
    const Float x = hn::MulAdd(floatOf(tone), all(2.F / texel::kTurn), all(-1));
    const Float sine = all(4) * x * (all(1) - hn::Abs(x));
    return {lean.x * sine, lean.y * sine};
  }

  [[nodiscard]] HWY_INLINE Word embossedPlace(const Lean& lean, const Lean& slope) const {
    // A steep side has no room to tilt further.
    const Float room = hn::NegMulAdd(hn::MulAdd(lean.x, lean.x, lean.y * lean.y), all(0.35F), all(0.5F));
    const Float x = hn::NegMulAdd(slope.x, room, lean.x), y = hn::NegMulAdd(slope.y, room, lean.y);
    const Float scale = all(facet::kUpright) / hn::Sqrt(hn::Max(hn::MulAdd(x, x, y * y), all(1)));
    return placeOnMatcap(k_, hn::MulAdd(x, scale, all(facet::kUpright)),
                         hn::MulAdd(y, scale, all(facet::kUpright)) * all(1 << facet::kLeanBits));
  }

  /// The light on embossing that no material shows: 1 where it is level.
  [[nodiscard]] HWY_INLINE Float reliefOf(const Lean& slope) const {
    const Float away = hn::MulAdd(slope.x, all(light_.real()), slope.y * all(light_.imag()));
    const Float root = hn::NegMulAdd(away / hn::Sqrt(hn::MulAdd(away, away, all(1))), all(0.55F), all(1));
    return root * root;
  }

  /// The reflections are first their indices. The last two are the light on embossing.
  alignas(64) uint32_t texels_[kSamples], facets_[kSamples], toneIndices_[kSamples], reflections_[kSamples];
  alignas(64) Lighting::Tone tones_[kSamples];
  alignas(64) float onSurface_[kSamples], onDust_[kSamples];
  const Constants& k_;
  const Lighting& tables_;
  size_t pitch_;
  std::vector<Room> rooms_;
  /// From the first scale: as a part of the way to the second, and in octaves.
  float fraction_, octaves_;
  /// Where it comes from, on the lattice.
  std::complex<float> light_;
  bool isEmbossed_ = false;
  bool hasSurface_[kSamples / kLanes] = {};
};

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

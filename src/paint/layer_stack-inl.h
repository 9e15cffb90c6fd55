// Layers, painted over the surfaces and over the dust before either is lit.
#if defined(TETRAZOOM_LAYER_STACK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_LAYER_STACK_INL_H
#undef TETRAZOOM_LAYER_STACK_INL_H
#else
#define TETRAZOOM_LAYER_STACK_INL_H
#endif

#include "paint/shine-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

using Color = std::array<Float, 3>;

/// What the layers have made of a surface, or of the dust. The light falls on its `paint`, and it gives off
/// its `emission` by itself.
struct Canvas {
  HWY_INLINE explicit Canvas(const Color& color) : paint(color) {}

  HWY_INLINE void blend(Layer::Blend how, const Color& color, Float amount) {
    const auto each = [&](auto change) HWY_ATTR {
      change(paint[0], emission[0], color[0]);
      change(paint[1], emission[1], color[1]);
      change(paint[2], emission[2], color[2]);
    };
    switch (how) {
      case Layer::Blend::Normal:
        return each([&](Float& own, Float& given, Float top) HWY_ATTR {
          own = hn::MulAdd(top - own, amount, own);
          given = hn::NegMulAdd(given, amount, given);
        });
      case Layer::Blend::Add:
        return each([&](Float& /*own*/, Float& given, Float top)
                        HWY_ATTR { given = hn::MulAdd(top, amount, given); });
      case Layer::Blend::Multiply:
        return each([&](Float& own, Float& given, Float top) HWY_ATTR {
          const Float factor = hn::MulAdd(top - all(1), amount, all(1));
          own = own * factor;
          given = given * factor;
        });
      case Layer::Blend::Screen:
        return each([&](Float& own, Float& given, Float top)
                        HWY_ATTR { given = hn::MulAdd(top * amount, unit(all(1) - own - given), given); });
      case Layer::Blend::Overlay:
        return each([&](Float& own, Float& /*given*/, Float top) HWY_ATTR {
          // On square roots, so that the grey which changes nothing is the one that looks halfway.
          const Float below = hn::Sqrt(own), above = hn::Sqrt(top);
          const Float root = hn::IfThenElse(below < all(0.5F), all(2) * below * above,
                                            all(1) - all(2) * (all(1) - below) * (all(1) - above));
          own = hn::MulAdd(hn::MulSub(root, root, own), amount, own);
        });
    }
  }

  Color paint, emission = {all(0), all(0), all(0)};
  /// In which its embossing rises, on the lattice.
  Float slopeX = all(0), slopeY = all(0);
};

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
      offsets_.push_back(static_cast<float>((turns - std::floor(turns)) * texel::kTurn));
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

  [[nodiscard]] HWY_INLINE Color lightOf(const Strip& strip, size_t at) const {
    const Word texels = hn::LoadU(Words(), strip.texels + at), facets = hn::LoadU(Words(), strip.facets + at);
    const Word tone = hn::ShiftLeft<1>(texels & k_.tone.mask);
    const Word glow = gathered(&tables_.tones[0].glow, tone);
    const Shine bare(k_, texels, facets, hn::Zero(Words()));
    Canvas surface(colorOf(gathered(&tables_.tones[0].surface, tone)));
    const auto glowOf = [&](const Constants::Channel& channel) HWY_ATTR {
      const Float own = bare.ownGlow(channel, glow);
      return hn::MulAdd(channel.meanGlow - own, bare.lost, own);
    };
    Canvas dust({glowOf(k_.channels[0]), glowOf(k_.channels[1]), glowOf(k_.channels[2])});
    const Lean lean{hn::MulAdd(k_.x(facets), all(1.F / facet::kUpright), all(-1)),
                    hn::MulAdd(k_.y(facets), all(1.F / (facet::kUpright << facet::kLeanBits)), all(-1))};
    for (size_t index = 0; index < offsets_.size(); ++index)
      coat(index, strip.facets + at, texels, lean, surface, dust);

    const Word place =
        isEmbossed_ ? embossedPlace(lean, surface) : placeOnMatcap(k_, k_.x(facets), k_.y(facets));
    const Shine shine(k_, texels, facets,
                      gathered(tables_.reflections.data(), place | hn::ShiftLeft<4>(texels & k_.bank.mask)));
    const Float onSurface = isEmbossed_ && tables_.isFlat ? reliefOf(surface) : k_.one,
                onDust = isEmbossed_ ? reliefOf(dust) : k_.one;
    const auto channelOf = [&](size_t c) HWY_ATTR {
      const Constants::Channel& channel = k_.channels[c];
      const Float clear =
          shine.surface(channel, hn::Sqrt(hn::Max(surface.paint[c], all(0)) * onSurface / channel.toneUnit)) +
          surface.emission[c];
      return hn::Min(
          hn::MulAdd(hn::MulAdd(dust.paint[c], onDust, dust.emission[c]) - clear, bare.faded, clear), k_.one);
    };
    return {channelOf(0), channelOf(1), channelOf(2)};
  }

 private:
  struct Lean {
    Float x, y;
  };

  static HWY_INLINE Word gathered(const void* table, Word indices) {
    return hn::GatherIndex(Words(), static_cast<const uint32_t*>(table),
                           hn::BitCast(hn::RebindToSigned<Words>(), indices));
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

  HWY_INLINE void coat(size_t index, const uint32_t* words, Word texels, const Lean& lean, Canvas& surface,
                       Canvas& dust) const {
    using namespace layer_word;
    const Lighting::Coat& coat = tables_.coats[index];
    const Word word = hn::LoadU(Words(), words + coat.plane * pitch_);
    Float place = all(offsets_[index]), amount = all(coat.opacity);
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
    const Color color = colorOf(gathered(coat.colors.data(), tone));
    const Float isHere = hn::IfThenElse(k_.basin.areClear(texels), all(coat.where.petals ? 1 : 0),
                                        all(coat.where.basins ? 1 : 0));
    surface.blend(coat.layer->blend, color, amount * isHere);
    if (coat.where.dust) dust.blend(coat.layer->blend, color, amount);
    if (coat.emboss == 0) return;

    const Lean slope = coat.layer->hasSlope() ? slopeIn(hn::LoadU(Words(), words + (coat.plane + 1) * pitch_))
                                              : ridgesOf(tone, lean);
    const auto raise = [&](Canvas& canvas, Float height) HWY_ATTR {
      canvas.slopeX = hn::MulAdd(slope.x, height, canvas.slopeX);
      canvas.slopeY = hn::MulAdd(slope.y, height, canvas.slopeY);
    };
    raise(surface, isHere * all(coat.emboss * coat.opacity));
    if (coat.where.dust) raise(dust, all(coat.emboss * coat.opacity));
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

  [[nodiscard]] HWY_INLINE Word embossedPlace(const Lean& lean, const Canvas& surface) const {
    // A steep side has no room to tilt further.
    const Float room = hn::NegMulAdd(hn::MulAdd(lean.x, lean.x, lean.y * lean.y), all(0.35F), all(0.5F));
    const Float x = hn::NegMulAdd(surface.slopeX, room, lean.x),
                y = hn::NegMulAdd(surface.slopeY, room, lean.y);
    const Float scale = all(facet::kUpright) / hn::Sqrt(hn::Max(hn::MulAdd(x, x, y * y), all(1)));
    return placeOnMatcap(k_, hn::MulAdd(x, scale, all(facet::kUpright)),
                         hn::MulAdd(y, scale, all(facet::kUpright)) * all(1 << facet::kLeanBits));
  }

  /// The light on embossing that no material shows: 1 where it is level.
  [[nodiscard]] HWY_INLINE Float reliefOf(const Canvas& canvas) const {
    const Float away = hn::MulAdd(canvas.slopeX, all(light_.real()), canvas.slopeY * all(light_.imag()));
    const Float root = hn::NegMulAdd(away / hn::Sqrt(hn::MulAdd(away, away, all(1))), all(0.55F), all(1));
    return root * root;
  }

  const Constants& k_;
  const Lighting& tables_;
  size_t pitch_;
  /// From the first scale: as a part of the way to the second, and in octaves.
  float fraction_, octaves_;
  /// Where it comes from, on the lattice.
  std::complex<float> light_;
  /// For each coat, in tones.
  std::vector<float> offsets_;
  bool isEmbossed_ = false;
};

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

// A texel is a sample reduced to what any frame needs to colour it: 32 bits that hold for every
// palette, palette offset and scale.
#pragma once

#include <cstdint>

namespace tetrazoom {

using Texel = uint32_t;

namespace texel {

/// Bits 0–13 index a ColorTable: a bank, and a place in one turn of its palette.
inline constexpr int kTurn = 4096;
inline constexpr int kPaletteBank = 0;
inline constexpr int kBasinBank = kTurn;
inline constexpr int kBackground = 2 * kTurn;
inline constexpr int kTones = kBackground + 1;
/// Only in a texel that has a facet: dust, by the palette's place at the step that made it dust.
inline constexpr int kGlowBank = 3 * kTurn;
inline constexpr Texel kToneMask = 0x3fff;

/// Bits 14–23: the square root of the light that falls on the point.
inline constexpr int kShadeShift = 14;
inline constexpr int kFullShade = 1023;

/// Bits 24–31: log₂ of the dust per sample.
inline constexpr int kDustShift = 24;
inline constexpr float kDustPerOctave = 28;
inline constexpr float kLeastDustOctave = -6;

constexpr int tone(Texel t) { return static_cast<int>(t & kToneMask); }
constexpr int shade(Texel t) { return static_cast<int>(t >> kShadeShift) & kFullShade; }
constexpr int dust(Texel t) { return static_cast<int>(t >> kDustShift); }
constexpr Texel make(int tone, int shade = kFullShade, int dust = 0) {
  return static_cast<Texel>(tone) | static_cast<Texel>(shade) << kShadeShift |
         static_cast<Texel>(dust) << kDustShift;
}

}  // namespace texel

/// A second word, for a picture with materials or glowing dust. It holds for every light.
using Facet = uint32_t;

namespace facet {

/// Bits 0–10 and 11–21: the x and y of the unit normal on the lattice, with y up.
inline constexpr int kLeanBits = 11;
inline constexpr int kUpright = (1 << (kLeanBits - 1)) - 1;
inline constexpr Facet kLeanMask = (1 << kLeanBits) - 1;
/// Bits 22–30: the halo of a basin nearby.
inline constexpr int kHaloShift = 2 * kLeanBits;
inline constexpr int kFullHalo = 511;
/// Only in ShadedSamples, where a petal's lean is still its slope: its Channel::ExponentSine is negative.
inline constexpr Facet kLowerSide = Facet{1} << 31;

inline constexpr Facet kFlat = kUpright | kUpright << kLeanBits;

constexpr double leanX(Facet f) { return static_cast<double>(f & kLeanMask) / kUpright - 1; }
constexpr double leanY(Facet f) { return leanX(f >> kLeanBits); }

}  // namespace facet

/// Further words follow a facet, in planes of their own: for each layer its value, and then any slope. Each
/// has the first of the layer's Scales in its lower bits.
namespace layer_word {

/// A tone: 20 bits for its place on the palette at texel::kTurn to the turn, and 12 for the way from there to
/// its place at the second scale.
inline constexpr int kDriftShift = 20;
inline constexpr uint32_t kPlaceMask = (1 << kDriftShift) - 1;
inline constexpr int kDriftPerTurn = 1024, kNoDrift = 2048;

/// Marks: the square root of their cover at each scale, and then the octave of their size at the first.
inline constexpr int kCoverBits = 11;
inline constexpr uint32_t kFullCover = (1 << kCoverBits) - 1;
inline constexpr int kOctaveShift = 2 * kCoverBits, kPerOctave = 64;

/// A slope: a byte each for x and y at each scale.
inline constexpr int kLevel = 128, kPerSlope = 40;

}  // namespace layer_word

/// The height of the ground, in samples of the lattice, as a fixed-point number that can be interpolated.
namespace height_word {

inline constexpr float kPerSample = 256, kLevel = 0x1p30F;
constexpr float samplesOf(uint32_t word) {
  return static_cast<float>(static_cast<int32_t>(word) - (1 << 30)) / kPerSample;
}

}  // namespace height_word

/// A count of steps is a fixed-point number with so many bits for their fraction.
inline constexpr int kStepFractionBits = 8;

/// Detail starts to fade where it changes at this rate a pixel, and is gone at the second.
inline constexpr double kDustFadeStart = 0.3;
inline constexpr double kDustFadeEnd = 3.5;
/// With facets the fade is squared, and leaves under a hundredth here.
inline constexpr double kLitDustEnd = 2.3;

}  // namespace tetrazoom

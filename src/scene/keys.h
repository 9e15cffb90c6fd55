// Typed handles to the rows of the table that code reads. Each row takes its name from its handle, so a
// misspelt key, or one of the wrong type, does not compile.
#pragma once

#include <string>
#include <vector>

#include "numeric/big.h"
#include "palette/material.h"
#include "shading/step_scale.h"
#include "support/quantities.h"

namespace tetrazoom {

class Artwork;
struct CValue;
struct Spot;

template <class Held>
struct ValueKey {
  using Type = Held;
  // NOLINTNEXTLINE(google-explicit-constructor): rows and tracks go by their names
  operator std::string() const { return name; }
  const char* name;
};

namespace keys {

inline constexpr ValueKey<std::string> kAlign{"align"};
inline constexpr ValueKey<BigComplex> kAmount{"amount"};
inline constexpr ValueKey<double> kAngle{"angle"};
inline constexpr ValueKey<std::vector<Fraction>> kAngles{"angles"};
inline constexpr ValueKey<double> kAperture{"aperture"};
inline constexpr ValueKey<std::vector<BigComplex>> kAt{"at"};
inline constexpr ValueKey<double> kAttack{"attack"};
inline constexpr ValueKey<bool> kAttractors{"attractors"};
inline constexpr ValueKey<Rgb> kBackground{"background"};
inline constexpr ValueKey<double> kBailout{"bailout"};
inline constexpr ValueKey<MaterialMix> kBasinMaterial{"basin_material"};
inline constexpr ValueKey<PaletteMix> kBasins{"basins"};
inline constexpr ValueKey<double> kBeatsPerBar{"beats_per_bar"};
inline constexpr ValueKey<std::string> kBits{"bits"};
inline constexpr ValueKey<std::string> kBlend{"blend"};
inline constexpr ValueKey<double> kBloom{"bloom"};
inline constexpr ValueKey<bool> kBox{"box"};
inline constexpr ValueKey<std::string> kBranch{"branch"};
inline constexpr ValueKey<std::string> kBulb{"bulb"};
inline constexpr ValueKey<CValue> kC{"c"};
inline constexpr ValueKey<BigComplex> kCenter{"center"};
inline constexpr ValueKey<std::string> kCodec{"codec"};
inline constexpr ValueKey<Rgb> kColor{"color"};
inline constexpr ValueKey<double> kCrf{"crf"};
inline constexpr ValueKey<std::string> kCurveAt{"at"};
inline constexpr ValueKey<bool> kCurves{"curves"};
inline constexpr ValueKey<double> kCycle{"cycle"};
inline constexpr ValueKey<bool> kCycles{"cycles"};
inline constexpr ValueKey<double> kDecay{"decay"};
inline constexpr ValueKey<double> kDensity{"density"};
inline constexpr ValueKey<std::string> kDirection{"direction"};
inline constexpr ValueKey<double> kDissolve{"dissolve"};
inline constexpr ValueKey<double> kDrawn{"drawn"};
inline constexpr ValueKey<double> kDrift{"drift"};
inline constexpr ValueKey<double> kDuration{"duration"};
inline constexpr ValueKey<std::string> kDust{"dust"};
inline constexpr ValueKey<double> kEmboss{"emboss"};
inline constexpr ValueKey<double> kEnd{"end"};
inline constexpr ValueKey<double> kExposure{"exposure"};
inline constexpr ValueKey<double> kFade{"fade"};
inline constexpr ValueKey<double> kFadeIn{"fade_in"};
inline constexpr ValueKey<double> kFadeOut{"fade_out"};
inline constexpr ValueKey<std::shared_ptr<const Artwork>> kFile{"file"};
inline constexpr ValueKey<double> kFirstBeat{"first_beat"};
inline constexpr ValueKey<double> kFixedPoints{"fixed_points"};
inline constexpr ValueKey<std::string> kFont{"font"};
inline constexpr ValueKey<Fraction> kFps{"fps"};
inline constexpr ValueKey<CValue> kFrom{"from"};
inline constexpr ValueKey<double> kGlow{"glow"};
inline constexpr ValueKey<std::string> kGrowth{"growth"};
inline constexpr ValueKey<double> kHaze{"haze"};
inline constexpr ValueKey<double> kHeight{"height"};
inline constexpr ValueKey<double> kHistory{"history"};
inline constexpr ValueKey<bool> kInset{"inset"};
inline constexpr ValueKey<std::string> kInside{"inside"};
inline constexpr ValueKey<double> kIterations{"iterations"};
inline constexpr ValueKey<std::string> kKey{"key"};
inline constexpr ValueKey<std::vector<std::string>> kLabels{"labels"};
inline constexpr ValueKey<double> kLight{"light"};
inline constexpr ValueKey<double> kLimit{"limit"};
inline constexpr ValueKey<bool> kLink{"link"};
inline constexpr ValueKey<std::string> kLook{"look"};
inline constexpr ValueKey<MaterialMix> kMaterial{"material"};
inline constexpr ValueKey<std::string> kMethod{"method"};
inline constexpr ValueKey<std::string> kMode{"mode"};
inline constexpr ValueKey<std::string> kName{"name"};
inline constexpr ValueKey<std::string> kOf{"of"};
inline constexpr ValueKey<double> kOffset{"offset"};
inline constexpr ValueKey<double> kOpacity{"opacity"};
inline constexpr ValueKey<double> kOverlaySize{"size"};
inline constexpr ValueKey<PaletteMix> kPalette{"palette"};
inline constexpr ValueKey<double> kPaletteOffset{"palette_offset"};
inline constexpr ValueKey<std::vector<Pin>> kPins{"pins"};
inline constexpr ValueKey<std::string> kPlane{"plane"};
inline constexpr ValueKey<std::vector<Complex>> kPolynomial{"polynomial"};
inline constexpr ValueKey<Spot> kPosition{"position"};
inline constexpr ValueKey<std::string> kPreset{"preset"};
inline constexpr ValueKey<double> kRadius{"radius"};
inline constexpr ValueKey<std::vector<Complex>> kRoots{"roots"};
inline constexpr ValueKey<double> kRotation{"rotation"};
inline constexpr ValueKey<double> kSamples{"samples"};
inline constexpr ValueKey<double> kSeed{"seed"};
inline constexpr ValueKey<double> kSettle{"settle"};
inline constexpr ValueKey<bool> kShading{"shading"};
inline constexpr ValueKey<double> kShadows{"shadows"};
inline constexpr ValueKey<std::string> kShape{"shape"};
inline constexpr ValueKey<double> kShotFrom{"from"};
inline constexpr ValueKey<double> kShotTo{"to"};
inline constexpr ValueKey<double> kShutter{"shutter"};
inline constexpr ValueKey<Size> kSize{"size"};
inline constexpr ValueKey<bool> kSmooth{"smooth"};
inline constexpr ValueKey<double> kSpan{"span"};
inline constexpr ValueKey<double> kStart{"start"};
inline constexpr ValueKey<double> kSteps{"steps"};
inline constexpr ValueKey<std::string> kSubtitle{"subtitle"};
inline constexpr ValueKey<double> kStretch{"stretch"};
inline constexpr ValueKey<double> kStretchAngle{"stretch_angle"};
inline constexpr ValueKey<double> kSun{"sun"};
inline constexpr ValueKey<double> kTempo{"tempo"};
inline constexpr ValueKey<std::string> kTest{"test"};
inline constexpr ValueKey<std::string> kText{"text"};
inline constexpr ValueKey<double> kTilt{"tilt"};
inline constexpr ValueKey<CValue> kTip{"to"};
inline constexpr ValueKey<std::string> kTo{"to"};
inline constexpr ValueKey<double> kTolerance{"tolerance"};
inline constexpr ValueKey<std::string> kTransfer{"transfer"};
inline constexpr ValueKey<BigComplex> kTrapAt{"at"};
inline constexpr ValueKey<std::string> kType{"type"};
inline constexpr ValueKey<std::string> kValue{"value"};
inline constexpr ValueKey<std::vector<std::string>> kWhere{"where"};
inline constexpr ValueKey<double> kWidth{"width"};

}  // namespace keys
}  // namespace tetrazoom

// Kalles Fraktaler's .kfr: lines of "Name: value". Its palette has 1024 places, and IterDiv steps lead from
// one to the next.

#include "location/formulas/orbits.h"
#include "location/settings.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void readKfrColors(const std::string& text, Settings& settings, Location& location) {
  constexpr double kPlaces = 1024;
  // The other methods colour by a root or a logarithm of the steps, or by distance.
  const bool isEven = settings.ignoreIf("ColorMethod", 0);
  if (settings.text("Colors", "").empty()) return;
  location.palette = parsePalette(text, settings.file());
  location.inside = Rgb();
  if (settings.has("InteriorColor")) {
    const std::vector<std::string> parts = settings.parts("InteriorColor", ", ", 3, 3);
    const auto channel = [&](size_t k) {
      return static_cast<float>(std::clamp(settings.numberIn("InteriorColor", parts[k]) / 255, 0.0, 1.0));
    };
    location.inside = Rgb{channel(2), channel(1), channel(0)};
  }
  if (!isEven) return;
  location.span = kPlaces * settings.number("IterDiv", 1);
  location.offset = settings.number("ColorOffset", 0) / kPlaces;
}

/// Nothing for the first preset, which like a scene's own bailout is too large to show.
std::optional<double> kfrBailout(Settings& settings, double power) {
  // Older files have only SmoothMethod, which numbers the presets alike.
  const double preset = settings.number("BailoutRadiusPreset", settings.number("SmoothMethod", 0));
  settings.ignore({"BailoutRadiusCustom"});
  if (preset == 1) return 2;
  if (preset == 2) return std::pow(2, 1 / (power - 1));
  return preset == 3 ? settings.positive("BailoutRadiusCustom").value_or(2) : std::optional<double>();
}

void readKfrRotation(Settings& settings, Location& location) {
  location.imaginaryDown = !settings.flag("ImagPointsUp");
  // Older files have Rotate, which is in radians and turns the other way.
  const double degrees = settings.number("RotateAngle", -settings.number("Rotate", 0) * 180 / kPi);
  // The mirror comes after the turn, and so reverses it.
  location.rotation = location.imaginaryDown ? degrees : -degrees;
  location.stretch = {settings.number("StretchAmount", 0) * kLn2,
                      settings.number("StretchAngle", 0) * (location.imaginaryDown ? 1 : -1)};
}

/// After the axis. Where the formula's mirror image differs, ± is + for an axis that points up.
void readKfrFormula(Settings& settings, double power, Location& location) {
  struct KfrType {
    const char* step;
    double highestPower;
  };
  constexpr KfrType kTypes[] = {{"z^n + c", 1000},
                                {"(|re(z)| ± i|im(z)|)^n + c", 5},
                                {"|re(z^n)| ± i|im(z^n)| + c", 5},
                                {"|re(z^n)| + i*im(z^n) + c", 5},
                                {"conj(z)^n + c", 4},
                                {"|re(z^2)| - i*im(z^2) + c", 2},
                                {"(|re(z)| - i*im(z))^2 + c", 2},
                                {"(-re(z) ± i|im(z)|)^2 + c", 2},
                                {"|re(z^2)| - 2i|re(z)|im(z) + c", 2},
                                {"|re(z^2)| ± -2i*re(z)|im(z)| + c", 2}};
  for (const char* name : {"UseHybridFormula", "FactorAI"}) {
    if (settings.number(name, 0) != 0) settings.refuseFormula(name);
  }
  if (settings.number("FactorAR", 1) != 1) settings.refuseFormula("FactorAR");
  const double number = settings.number("FractalType", 0);
  if (number < 0 || number >= std::size(kTypes)) settings.refuseFormula("FractalType");
  const KfrType& type = kTypes[static_cast<size_t>(number)];
  if (power > type.highestPower) settings.refuseFormula("Power");
  // Its cubic Mandelbar has the other sign.
  const std::string step = number == 4 && power == 3 ? "c - conj(z)^n" : type.step;
  Orbits orbits{{replaced(replaced(step, "^n", "^" + settings.wholePower("Power", power)), "±",
                          location.imaginaryDown ? "-" : "+")}};
  const BigComplex seed = settings.pointIn("SeedR", settings.text("SeedR", "0"), settings.text("SeedI", "0"));
  if (!seed.wide().isZero()) orbits.start = factorText(location.imaginaryDown ? seed.conj() : seed);
  setOrbits(orbits, location);
}

/// The program writes every setting, also those of effects that are off.
void ignoreIdleEffects(Settings& settings) {
  settings.ignore({"Version", "Comment", "Period", "HybridFormula"});
  for (const char* name : {"SmoothMethod", "SmoothingMethod", "Flat", "InvTransition", "ColorPhaseStrength",
                           "TriangleInequalityAverage", "UseSRGB"})
    settings.ignoreIf(name, 0);
  for (const char* name : {"Smooth", "real", "imag"}) settings.ignoreIf(name, 1);
  settings.ignoreIf("Ratio", 360);
  if (settings.ignoreIf("BailoutNormPreset", 1)) settings.ignore({"BailoutNormCustom"});
  if (settings.ignoreIf("MultiColor", 0)) settings.ignore({"MultiColors", "BlendMC"});
  if (settings.ignoreIf("UseOpenGL", 0)) settings.ignore({"GLSL"});
  if (settings.ignoreIf("TextureEnabled", 0))
    settings.ignore({"TextureMerge", "TexturePower", "TextureRatio", "TextureFile", "TextureResize"});
  if (settings.ignoreIf("Slopes", 0)) settings.ignore({"SlopePower", "SlopeRatio", "SlopeAngle"});
  // This serves only Slopes and ColorMethod, which are named themselves.
  settings.ignore({"Differences"});
}

}  // namespace

Location readKallesFraktalerFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  settings.addLines(text, ':');
  Location location{.program = "Kalles Fraktaler"};
  const double power = settings.number("Power", 2);
  settings.readView("Re", "Im", "Zoom", "0", location);
  location.iterations = settings.number("Iterations", 0);
  location.bailout = kfrBailout(settings, power);
  readKfrRotation(settings, location);
  readKfrFormula(settings, power, location);
  readKfrColors(text, settings, location);
  ignoreIdleEffects(settings);
  return location;
}

}  // namespace tetrazoom

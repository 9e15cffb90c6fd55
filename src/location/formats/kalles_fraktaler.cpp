// Kalles Fraktaler's .kfr: lines of "Name: value". Its palette has 1024 places, and IterDiv steps lead from
// one to the next.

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
  settings.ignoreIf("StretchAmount", 0);
  if (settings.ignoreIf("MultiColor", 0)) settings.ignore({"MultiColors", "BlendMC"});
  if (settings.ignoreIf("UseOpenGL", 0)) settings.ignore({"GLSL"});
  if (settings.ignoreIf("TextureEnabled", 0))
    settings.ignore({"TextureMerge", "TexturePower", "TextureRatio", "TextureFile", "TextureResize"});
  if (settings.ignoreIf("Slopes", 0)) settings.ignore({"SlopePower", "SlopeRatio", "SlopeAngle"});
  // These serve only StretchAmount, Slopes and ColorMethod, which are named themselves.
  settings.ignore({"StretchAngle", "Differences"});
}

}  // namespace

Location readKallesFraktalerFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  settings.addLines(text, ':');
  Location location{.program = "Kalles Fraktaler"};
  for (const char* name : {"FractalType", "UseHybridFormula", "SeedR", "SeedI", "FactorAI"}) {
    if (settings.number(name, 0) != 0) settings.refuseFormula(name);
  }
  if (settings.number("FactorAR", 1) != 1) settings.refuseFormula("FactorAR");
  const double power = settings.number("Power", 2);
  location.type = settings.typeOfPower("Power", power);
  settings.readView("Re", "Im", "Zoom", "0", location);
  location.iterations = settings.number("Iterations", 0);
  location.bailout = kfrBailout(settings, power);
  readKfrRotation(settings, location);
  readKfrColors(text, settings, location);
  ignoreIdleEffects(settings);
  return location;
}

}  // namespace tetrazoom

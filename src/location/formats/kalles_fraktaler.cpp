// Kalles Fraktaler's .kfr: lines of "Name: value". Its palette has 1024 places, and IterDiv steps lead from
// one to the next.

#include "location/settings.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void readKfrColors(const std::string& text, Settings& settings, Location& location) {
  constexpr double kPlaces = 1024;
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
  // The other methods colour by a root or a logarithm of the steps, or by distance.
  const bool isEven = settings.number("ColorMethod", 0) == 0;
  settings.ignoreIf("ColorMethod", 0);
  if (!isEven) return;
  location.span = kPlaces * settings.number("IterDiv", 1);
  location.offset = settings.number("ColorOffset", 0) / kPlaces;
}

}  // namespace

Location readKallesFraktalerFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  settings.addLines(text, ':');
  Location location{.program = "Kalles Fraktaler"};
  settings.readView("Re", "Im", "Zoom", location);
  for (const char* name : {"FractalType", "UseHybridFormula", "SeedR", "SeedI", "FactorAI"}) {
    if (settings.number(name, 0) != 0) settings.refuseFormula(name);
  }
  if (settings.number("FactorAR", 1) != 1) settings.refuseFormula("FactorAR");
  location.type = settings.typeOfPower("Power", settings.number("Power", 2));
  location.iterations = settings.number("Iterations", 0);
  location.imaginaryDown = !settings.flag("ImagPointsUp");
  // Older files have the angle in radians.
  location.rotation = -settings.number("RotateAngle", settings.number("Rotate", 0) * 180 / kPi);
  readKfrColors(text, settings, location);

  settings.ignore({"Version", "Period", "HybridFormula"});
  settings.ignoreIf("Ratio", 360);
  for (const char* name : {"StretchAngle", "StretchAmount", "MultiColor", "BlendMC", "Slopes",
                           "TextureEnabled", "UseOpenGL", "Flat"})
    settings.ignoreIf(name, 0);
  return location;
}

}  // namespace tetrazoom

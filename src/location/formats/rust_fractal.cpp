// rust-fractal's .toml, which may hold a palette beside its place.

#include "location/formulas/orbits.h"
#include "location/settings.h"
#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

void readRustFractalColors(const std::string& text, Settings& settings, Location& location) {
  settings.ignoreIf("coloring_type", {"iteration", "smooth", "smooth_iteration"});
  if (!settings.has("palette")) return;
  settings.ignore({"palette"});
  const Palette& palette = location.palette.emplace(parsePalette(text, settings.file()));
  location.inside = Rgb();
  // Despite the name, it is `palette_cyclic = false` that blends the last colour into the first.
  if ((!settings.has("palette_cyclic") || settings.flag("palette_cyclic")) && palette.colors.size() > 1)
    location.remarks.emplace_back("Its last colour blends into the first, where rust-fractal has an edge.");
  constexpr double kUsualSpan = 100;
  location.span = settings.number("palette_iteration_span", kUsualSpan);
  location.offset = settings.number("palette_offset", 0);
}

}  // namespace

Location rustFractalLocation(const std::string& text, Settings& settings) {
  Location location{.program = "rust-fractal"};
  settings.readView("real", "imag", "zoom", "-0.75", location);
  if (lowercase(settings.text("fractal_type", "mandelbrot")) != "mandelbrot")
    settings.refuseFormula("fractal_type");
  setOrbits({steps::ofPower(settings.wholePower("fractal_power", settings.number("fractal_power", 2)))},
            location);
  constexpr double kUsualIterations = 1000;
  location.iterations = settings.number("iterations", kUsualIterations);
  location.rotation = settings.number("rotate", 0);
  readRustFractalColors(text, settings, location);
  return location;
}

}  // namespace tetrazoom

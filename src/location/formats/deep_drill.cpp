// DeepDrill's .ini, which is always the Mandelbrot set.

#include "location/settings.h"

namespace tetrazoom {

Location readDeepDrillFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  settings.addLines(text, '=');
  Location location{.program = "DeepDrill"};
  settings.readView("location.real", "location.imag", "location.zoom", location);
  location.iterations = settings.number("location.depth", 0);
  return location;
}

}  // namespace tetrazoom

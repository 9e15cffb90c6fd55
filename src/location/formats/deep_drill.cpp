// DeepDrill's .ini, which is always the Mandelbrot set.

#include "location/settings.h"

namespace tetrazoom {

Location readDeepDrillFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  settings.addLines(text, '=');
  // Its map of steps starts at the least imaginary part, and its shaders draw that row last.
  Location location{.program = "DeepDrill", .imaginaryDown = false};
  settings.readView("location.real", "location.imag", "location.zoom", "0", location);
  constexpr double kUsualIterations = 800;
  location.iterations = settings.number("location.depth", kUsualIterations);
  location.bailout = settings.positive("location.escape");
  return location;
}

}  // namespace tetrazoom

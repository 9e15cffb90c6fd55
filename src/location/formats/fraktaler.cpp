// Fraktaler 3's .toml, from which it leaves out whatever has its usual value.

#include "location/settings.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// The power of z to which the opcodes add c; 0 if they do anything else.
double powerOfOpcodes(std::vector<std::string> opcodes) {
  if (opcodes.back() != "add") return 0;
  opcodes.pop_back();
  // The program stores z itself before a `mul` that no `store` precedes.
  double power = 1, stored = 1;
  for (const std::string& opcode : opcodes) {
    if (opcode == "store") {
      stored = power;
    } else if (opcode == "mul") {
      power += stored;
    } else if (opcode == "sqr") {
      power *= 2;
    } else {
      return 0;
    }
  }
  return power;
}

/// One of the steps that the program takes in turn. Opcodes override its other keys.
std::string typeOfStep(const std::string& prefix, Settings& settings) {
  const std::vector<std::string> opcodes = words(settings.text(prefix + "opcodes", ""), " \t\n");
  for (const char* fold : {"abs_x", "abs_y", "neg_x", "neg_y"}) {
    if (settings.flag(prefix + fold) && opcodes.empty()) settings.refuseFormula(prefix + fold);
  }
  const double power = settings.number(prefix + "power", 2);
  return opcodes.empty() ? settings.typeOfPower(prefix + "power", power)
                         : settings.typeOfPower(prefix + "opcodes", powerOfOpcodes(opcodes));
}

}  // namespace

Location fraktalerLocation(Settings& settings) {
  Location location{.program = "Fraktaler 3"};
  for (const auto& [name, usual] : {std::pair{"location.real", "0"},
                                    {"location.imag", "0"},
                                    {"location.zoom", "1"},
                                    {"bailout.iterations", "1024"}}) {
    if (!settings.has(name)) settings.add(name, usual, 0);
  }
  settings.readView("location.real", "location.imag", "location.zoom", "0", location);
  const double steps = std::min(settings.number("formula", 0), 1e5);
  for (int k = 0; k < steps; ++k) {
    const std::string type = typeOfStep(formatted("formula.%d.", k), settings);
    if (k > 0 && type != location.type) settings.refuseFormula("formula");
    location.type = type;
  }
  if (settings.hasAny({"formula.power", "formula.opcodes"})) location.type = typeOfStep("formula.", settings);
  location.iterations = settings.number("bailout.iterations", 0);
  location.bailout = settings.positive("bailout.escape_radius");
  // Its rows run up the screen and up the imaginary axis. `vertical_flip` turns over the saved picture.
  const bool isReflected = settings.flag("transform.reflect");
  location.imaginaryDown = isReflected != settings.flag("transform.vertical_flip");
  location.rotation = settings.number("transform.rotate", 0) * (isReflected ? -1 : 1);

  settings.ignore({"program", "version", "bailout.maximum_reference_iterations",
                   "bailout.maximum_perturb_iterations", "bailout.maximum_bla_steps",
                   "bailout.inscape_radius", "transform.stretch_angle"});
  for (const char* section : {"reference", "algorithm", "render", "newton", "opencl"})
    settings.ignoreSection(section);
  for (const char* name : {"transform.stretch_amount", "transform.exponential_map"})
    settings.ignoreIf(name, 0);
  return location;
}

}  // namespace tetrazoom

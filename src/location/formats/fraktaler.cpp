// Fraktaler 3's .toml, from which it leaves out whatever has its usual value.

#include "location/formulas/orbits.h"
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

/// One of the steps that the program takes in turn: folds of z, and then a power. Opcodes override its other
/// keys.
std::string formulaOfStep(const std::string& prefix, Settings& settings, bool isMirrored) {
  std::vector<std::string> opcodes = words(settings.text(prefix + "opcodes", ""), " \t\n");
  const bool hasOpcodes = !opcodes.empty();
  const auto folds = [&](const std::string& kind, const char* axis) {
    const bool isSet = settings.flag(prefix + kind + "_" + axis);
    if (!hasOpcodes) return isSet;
    const bool leads = opcodes.size() > 1 && opcodes.front() == kind + axis;
    if (leads) opcodes.erase(opcodes.begin());
    return leads;
  };
  const size_t count = opcodes.size();
  const bool foldsX = folds("abs", "x"), foldsY = folds("abs", "y"), negatesX = folds("neg", "x"),
             negatesY = folds("neg", "y");
  // That `mul` would take z as it was before the folds.
  const auto first = std::ranges::find_if(
      opcodes, [](const std::string& opcode) { return opcode == "mul" || opcode == "store"; });
  if (opcodes.size() < count && first != opcodes.end() && *first == "mul")
    settings.refuseFormula(prefix + "opcodes");
  const double power = settings.number(prefix + "power", 2);
  const std::string exponent = hasOpcodes ? settings.wholePower(prefix + "opcodes", powerOfOpcodes(opcodes))
                                          : settings.wholePower(prefix + "power", power);
  if (!foldsX && !foldsY && !negatesX && !negatesY) return steps::ofPower(exponent).formula;
  return formatted("(%s%s %c %s)^%s + c", negatesX ? "-" : "", foldsX ? "|re(z)|" : "re(z)",
                   negatesY != (foldsY && isMirrored) ? '-' : '+', foldsY ? "i|im(z)|" : "i*im(z)",
                   exponent.c_str());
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
  location.iterations = settings.number("bailout.iterations", 0);
  location.bailout = settings.positive("bailout.escape_radius");
  // Its rows run up the screen and up the imaginary axis. `vertical_flip` turns over the saved picture.
  const bool isReflected = settings.flag("transform.reflect");
  location.imaginaryDown = isReflected != settings.flag("transform.vertical_flip");
  location.rotation = settings.number("transform.rotate", 0) * (isReflected ? -1 : 1);
  // It stretches the frame before it turns it.
  location.stretch = {settings.number("transform.stretch_amount", 0) / 100 * kLn2,
                      settings.number("transform.stretch_angle", 0) + location.rotation};

  std::string formula = formulaOfStep("formula.", settings, location.imaginaryDown);
  for (int k = 0; k < std::min(settings.number("formula", 0), 1e5); ++k) {
    const std::string own = formulaOfStep(formatted("formula.%d.", k), settings, location.imaginaryDown);
    if (k > 0 && own != formula) settings.refuseFormula("formula", "takes several steps in turn");
    formula = own;
  }
  setOrbits({{formula}}, location);

  settings.ignore({"program", "version", "bailout.maximum_reference_iterations",
                   "bailout.maximum_perturb_iterations", "bailout.maximum_bla_steps",
                   "bailout.inscape_radius"});
  for (const char* section : {"reference", "algorithm", "render", "newton", "opencl"})
    settings.ignoreSection(section);
  settings.ignoreIf("transform.exponential_map", 0);
  return location;
}

}  // namespace tetrazoom

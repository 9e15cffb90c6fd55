// What a Fractint entry iterates: one of the program's own types, or a formula.
#include "language/parser.h"
#include "location/formats/fractint.h"
#include "location/formats/fractint_bailout.h"
#include "location/formulas/fractint_formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Five, with 0 for those that are not given. A formula may take a bailout of any size from one.
std::vector<BigComplex> parametersIn(Settings& settings, bool mayBeHuge = false) {
  std::vector<std::string> parts;
  if (settings.has("params")) parts = settings.parts("params", "/", 0, 10);
  parts.resize(10, "0");
  std::vector<BigComplex> parameters;
  for (size_t k = 0; k < parts.size(); k += 2) {
    const Complex rough(toNumber(parts[k]).value_or(0), toNumber(parts[k + 1]).value_or(0));
    parameters.push_back(mayBeHuge && isHuge(rough) ? BigComplex(rough)
                                                    : settings.pointIn("params", parts[k], parts[k + 1]));
  }
  return parameters;
}

/// As Orbits::plane. The program takes the radius of an inversion for its square.
std::string planeIn(Settings& settings, bool isMirrored) {
  std::string pixel = isMirrored ? "conj(pixel)" : "pixel";
  if (!settings.has("invert") || toNumber(split(settings.text("invert"), '/').front()) == 0) return pixel;
  const std::vector<std::string> parts = words(settings.text("invert"), "/");
  // Otherwise the circle is fitted to the view.
  if (parts.size() != 3 || !(toNumber(parts[0]) > 0)) settings.refuseFormula("invert");
  const BigComplex center = settings.pointIn("invert", parts[1], parts[2]);
  return plusNumber(factorText(settings.pointIn("invert", parts[0], "0")) + "/conj(" + pixel + " - " +
                        factorText(center) + ")",
                    center);
}

/// False where the built-in type would draw something else.
bool readTetration(const BailoutTest& test, Settings& settings, Location& location) {
  if (!test.isOfModulus || !parametersIn(settings)[0].wide().isZero() || planeIn(settings, false) != "pixel")
    return false;
  location.type = "tetration";
  // A tower may come back from any height, so its bailout decides the whole picture.
  location.bailout = test.limit;
  // The program first tests c^c. A scene tests c too, unless it starts later, which is slower.
  if (std::abs(location.center.narrow()) + std::exp(location.logReach()) > test.limit) location.start = "c^c";
  return true;
}

BigComplex powerOf(const FractintFamily& family, Settings& settings, Location& location) {
  if (family.power != FractintFamily::kGivenPower) return BigComplex::fromDecimal(family.power, "0");
  if (words(settings.text("params"), "/").size() > 2) return parametersIn(settings)[1];
  location.remarks.emplace_back("Its 'params' give no power, so that is 2; Fractint takes 0.");
  return BigComplex(2);
}

void readUnspelledType(const FractintFamily& family, bool isJulia, const BailoutTest& test,
                       Settings& settings, Location& location) {
  Orbits orbits{family.step};
  bool isPlainPower = false;
  if (!family.power.empty()) {
    const BigComplex power = powerOf(family, settings, location);
    orbits.step = steps::ofPower(factorText(power));
    isPlainPower = test.isOfModulus && power.narrow().imag() == 0 && power.narrow().real() >= 2;
  }
  if (!test.isOfModulus) orbits.step.escape = test.escapes();
  // The mirror image of a plain power is that power, with conjugate numbers.
  const bool conjugates = location.imaginaryDown && isPlainPower && planeIn(settings, false) == "pixel";
  orbits.plane = planeIn(settings, location.imaginaryDown && !conjugates);
  const BigComplex first = conjugates ? parametersIn(settings)[0].conj() : parametersIn(settings)[0];
  if (isJulia) orbits.c = first;
  // From 0, the first step gives c.
  if (!isJulia && (!isPlainPower || !first.wide().isZero())) orbits.start = plusNumber(family.start, first);
  setOrbits(orbits, location);

  if (isPlainPower && location.setup.empty() && orbits.start.empty()) {
    location.bailout = bailoutIn(settings);
  } else if (test.isOfModulus) {
    setUntestedBailout(test.limit, location);
  }
}

/// As a formula of Fractint's.
std::string spellingOf(const FractintFamily& family, bool isJulia, const BailoutTest& test,
                       Settings& settings) {
  const double whole = std::trunc(parametersIn(settings, true)[1].narrow().real());
  if (family.hasDegree && (whole >= 2 || whole <= -3)) settings.refuseFormula("params");
  const std::string step = replaced(replaced(family.spelling, "N", formatted("(%.0f)", whole)), "M",
                                    formatted("(%.0f)", std::max(whole - 1, 0.0)));
  return (isJulia ? "c = p1, z = pixel: " : "c = pixel, z = pixel + p1: ") + step + ", " + test.goesOn();
}

/// From the file itself, or from the formula file that it names, if that lies beside it.
std::string formulaTextIn(const std::string& fileText, Settings& settings) {
  const std::string name = settings.text("formulaname"), file = settings.text("formulafile", "");
  const bool isFormulaFile = extensionOf(settings.file()) == "frm";
  std::optional<std::string> text = formulaNamed(name, fileText, isFormulaFile ? "" : "frm:");
  if (text) return *text;
  std::error_code unreadable;
  const fs::path folder = fs::path(settings.file()).parent_path() / ".";
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable)) {
    if (!text && lowercase(entry.path().filename().string()) == lowercase(file) &&
        entry.is_regular_file(unreadable))
      text = formulaNamed(name, decodeText(readFile(entry.path(), kLargestLocationFile)), "");
  }
  if (!text)
    settings.fail("formulaname", "is " + inQuotes(name) + ", a formula that is not in this file; put " +
                                     (file.empty() ? "it there as 'frm:" + printable(name) + " { … }'"
                                                   : inQuotes(file) + ", with that formula, beside it"));
  return *text;
}

/// `key` is the setting that has asked for this formula.
void translate(const std::string& text, const char* key, Settings& settings, Location& location) {
  std::vector<std::string> functions = {"sin", "sqr", "sinh", "cosh"};
  const std::vector<std::string> given = split(lowercase(settings.text("function", "")), '/');
  for (size_t k = 0; k < std::min(given.size(), functions.size()); ++k)
    functions[k] = given[k].empty() ? functions[k] : given[k];

  try {
    translateFractintFormula({text, parametersIn(settings, true), functions, location.iterations,
                              !lowercase(settings.text("ismand", "y")).starts_with('n'),
                              planeIn(settings, location.imaginaryDown)},
                             location);
  } catch (const FormulaError& error) {
    settings.refuseFormula(key, error.what());
  }
}

void readNewton(Settings& settings, Location& location) {
  const double degree = std::trunc(parametersIn(settings)[0].narrow().real());
  if (degree > 1000) settings.refuseFormula("params");
  setOrbits({.step = steps::ofNewton(degree < 2 ? 3 : static_cast<int>(degree)),
             .plane = planeIn(settings, location.imaginaryDown),
             .c = BigComplex()},
            location);
  settings.ignore({"bailout", "bailoutest"});
  // It ends an orbit a few steps before that arrives here.
  location.iterations += 8;
}

}  // namespace

void readParFormula(const std::string& type, const std::string& fileText, Settings& settings,
                    Location& location) {
  if (type == "formula") {
    // It has its own test.
    settings.ignore({"bailout", "bailoutest"});
    return translate(formulaTextIn(fileText, settings), "formulaname", settings, location);
  }
  if (settings.has("initorbit")) settings.refuseFormula("initorbit");
  if (type == "newton" || type == "newtbasin") return readNewton(settings, location);
  const FractintFamily* family = familyOf(type);
  if (family == nullptr) settings.refuseFormula("type");
  if (!settings.has("params")) settings.add("params", fractintTypeNamed(type).params, 0);
  const bool isJulia = type == family->julia.name;
  const BailoutTest test(*family, isJulia, settings);
  if (type == "tetrate" && readTetration(test, settings, location)) return;
  if (family->spelling.empty()) return readUnspelledType(*family, isJulia, test, settings, location);
  translate(spellingOf(*family, isJulia, test, settings), "type", settings, location);
}

}  // namespace tetrazoom

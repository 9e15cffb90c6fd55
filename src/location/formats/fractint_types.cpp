// What a Fractint entry iterates: one of the program's own types, or a formula.
#include "language/parser.h"
#include "location/formats/fractint.h"
#include "location/formulas/fractint_formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct FractintType {
  /// Of its parameter plane and its dynamic one.
  std::string mandelbrot, julia;
  /// Empty for a power of z that `params` give.
  TypedStep step;
  /// To which the first parameter is added.
  std::string start;
  const char* usualC;
  double squaredBailout = 4;
};

const std::vector<FractintType>& fractintTypes() {
  static const std::vector<FractintType> types = {
      {"mandel", "julia", steps::ofPower("2"), "pixel", "0.3/0.6"},
      {"mandelfp", "juliafp", steps::ofPower("2"), "pixel", "0.3/0.6"},
      {"mandel4", "julia4", steps::ofPower("4"), "pixel", "0.6/0.55"},
      {"manzpower", "julzpower", {}, "pixel", "0.3/0.6"},
      {"mandellambda", "lambda", steps::kLambda, "0.5", "0.85/0.6"},
      {"magnet1m", "magnet1j", steps::kMagnet, "0", "0/0", 100},
      {"magnet2m", "magnet2j", steps::kMagnet2, "0", "0/0", 100},
      {"barnsleym1", "barnsleyj1", steps::kBarnsley1, "pixel", "0.6/1.1"},
      {"barnsleym2", "barnsleyj2", {"(im(z*c) < 0 ? z + 1 : z - 1)*c"}, "pixel", "0.6/1.1"},
      {"barnsleym3", "barnsleyj3", steps::kBarnsley3, "pixel", "0.1/0.36"},
      {"spider", "", steps::kSpider, "pixel", ""},
      {"manowar", "", {"z^2 + zprev + c", "zprev = c"}, "pixel", ""},
      {"", "manowarj", {"z^2 + zprev + c", "zprev = z"}, "pixel", "0/0"}};
  return types;
}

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

/// The program compares |z|² with the first of these that is set.
std::optional<double> bailoutIn(Settings& settings) {
  std::optional<double> square = settings.positive("bailout");
  if (!square && !settings.ignoreIf("biomorph", -1)) square = 100;
  const std::vector<std::string> parts = split(settings.text("potential", ""), '/');
  if (const double ofPotential = parts.size() > 2 ? toNumber(parts[2]).value_or(0) : 0; ofPotential > 0)
    square = ofPotential;
  return square ? std::optional(std::sqrt(*square)) : std::nullopt;
}

void readTetration(Settings& settings, Location& location) {
  if (!parametersIn(settings)[0].wide().isZero()) settings.refuseFormula("params");
  if (planeIn(settings, false) != "pixel") settings.refuseFormula("invert");
  location.type = "tetration";
  // A tower may come back from any height, so its bailout decides the whole picture.
  const double bailout = location.bailout.emplace(bailoutIn(settings).value_or(kFractintBailout));
  // The program first tests c^c. A scene tests c too, unless it starts later, which is slower.
  const double reach =
      std::abs(location.center.narrow()) + std::exp(location.logRadius) * std::hypot(1, 16.0 / 9);
  if (reach > bailout) location.start = "c^c";
}

BigComplex powerIn(Settings& settings, Location& location) {
  const size_t given = settings.has("params") ? words(settings.text("params"), "/").size() : 0;
  if (given == 1 || given == 2)
    location.remarks.emplace_back("Its 'params' give no power, so that is 2; Fractint takes 0.");
  return given > 2 ? parametersIn(settings)[1] : BigComplex(2);
}

void readOwnType(const FractintType& type, bool isJulia, Settings& settings, Location& location) {
  const BigComplex power = type.step.formula.empty() ? powerIn(settings, location) : BigComplex(2);
  if (isJulia && !settings.has("params")) settings.add("params", type.usualC, 0);
  Orbits orbits{type.step.formula.empty() ? steps::ofPower(factorText(power)) : type.step};
  const bool isPower = orbits.step.formula.starts_with("z^") && !mentions(orbits.step.formula, "zprev") &&
                       orbits.step.formula.ends_with("+ c");
  const bool isPlainPower = isPower && power.narrow().imag() == 0 && power.narrow().real() >= 2;
  // The mirror image of a plain power is that power, with conjugate numbers.
  const bool conjugates = location.imaginaryDown && isPlainPower && planeIn(settings, false) == "pixel";
  orbits.plane = planeIn(settings, location.imaginaryDown && !conjugates);
  const BigComplex first = conjugates ? parametersIn(settings)[0].conj() : parametersIn(settings)[0];
  if (isJulia) orbits.c = first;
  // From 0, the first step gives c.
  if (!isJulia && (!isPlainPower || !first.wide().isZero())) orbits.start = plusNumber(type.start, first);
  setOrbits(orbits, location);

  const std::optional<double> bailout = bailoutIn(settings);
  if (isPlainPower && location.setup.empty() && orbits.start.empty()) {
    location.bailout = bailout;
  } else {
    setUntestedBailout(bailout.value_or(std::sqrt(type.squaredBailout)), location);
  }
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
  settings.ignore({"bailout"});
  // It ends an orbit a few steps before that arrives here.
  location.iterations += 8;
}

}  // namespace

void readParFormula(const std::string& type, const std::string& fileText, Settings& settings,
                    Location& location) {
  if (type == "formula") {
    // It has its own test.
    settings.ignore({"bailout"});
    return translate(formulaTextIn(fileText, settings), "formulaname", settings, location);
  }
  if (settings.has("initorbit")) settings.refuseFormula("initorbit");
  if (type == "tetrate") return readTetration(settings, location);
  for (const FractintType& row : fractintTypes()) {
    if (!type.empty() && (type == row.mandelbrot || type == row.julia))
      return readOwnType(row, type == row.julia, settings, location);
  }
  if (type == "newton" || type == "newtbasin") return readNewton(settings, location);
  const std::optional<std::string> spelling = spellingOfParType(type, bailoutIn(settings), settings);
  if (!spelling) settings.refuseFormula("type");
  translate(*spelling, "type", settings, location);
}

}  // namespace tetrazoom

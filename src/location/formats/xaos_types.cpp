// What an XaoS file iterates. Its imaginary axis points down, so each formula here is the mirror image of
// that program's, and each number the conjugate.
#include "language/parser.h"
#include "location/formats/xaos.h"
#include "location/formulas/orbits.h"
#include "location/formulas/translator.h"
#include "location/formulas/xaos_formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kUsualSquaredBailout = 4;

struct XaosType {
  enum class End : uint8_t { AnyBailout, Bailout, Magnet, Converges, OwnTest };

  std::string name;
  TypedStep step;
  End end = End::Bailout;
  const char* view = "0 0 2.5 2.5";
  /// It starts at the perturbation, and not at c plus that.
  bool startsAtZero = false;
  /// The start and c change places.
  bool swaps = false;
  /// For one that opens as a Julia set.
  const char* seed = nullptr;
};

const std::vector<XaosType>& xaosTypes() {
  using enum XaosType::End;
  const char* const square = XaosType().view;
  static const std::vector<XaosType> types = {
      {"mandel", steps::ofPower("2"), AnyBailout, "-0.75 0 2.5 2.5"},
      {"mandel3", steps::ofPower("3"), AnyBailout},
      {"mandel4", steps::ofPower("4"), AnyBailout},
      {"mandel5", steps::ofPower("5"), AnyBailout},
      {"mandel6", steps::ofPower("6"), AnyBailout},
      {"mandel9", steps::ofPower("9"), AnyBailout},
      {"newton", steps::ofNewton(3), Converges, square, true, true},
      {"newton4", steps::ofNewton(4), Converges, square, true, true},
      {"barnsley", steps::kBarnsley1, Bailout, square, true, false, "-0.6 1.1"},
      {"barnsley2", {"(im(z*c) > 0 ? z + 1 : z - 1)*c"}, Bailout, "0 0 2.5 5.5", true, false, "-0.6 1.1"},
      {"barnsley3", steps::kBarnsley3, Bailout, "0 0 2.5 3.5", true, false, "0 0.4"},
      {"octo", {"old = z; z = z^3 + w; w = old + c", "w = 0", "|w| >= bailout"}, OwnTest, square, true, true},
      {"phoenix", {"z^2 + re(c) - im(c)*zprev"}, Bailout, square, false, false, "0.56667 -0.5"},
      {"magnet", steps::kMagnet, Magnet, "1.5 0 3 4.4", true},
      {"magnet2", steps::kMagnet2, Magnet, "1 0 3 3.2", true},
      {"trice", {"(z^2 + z)/2 + c"}, Bailout, "0 0 2.5 4.5"},
      {"mbar", {"conj(z)^2 + c"}, Bailout, "0 0 2.5 3.5"},
      {"mlambda", steps::kLambda, Bailout, "0 0 2.5 5.5", false, true, "0.5 0"},
      {"manowar", {"z^2 + zprev + c", "zprev = z"}},
      {"spider", steps::kSpider, Bailout, "0 0 2.5 4.5"},
      {"beryl",
       {"old = z; z = z + w; w = old*w", "w = c", "|z| >= 3 && |w| >= 2|z|"},
       OwnTest,
       "-0.6 0 2 2",
       false,
       false,
       "1 0"},
      {"user", {}, Bailout, "0 0 5 5"}};
  return types;
}

const XaosType& typeIn(Settings& settings) {
  const std::string name = lowercase(settings.text("formula", "'mandel"));
  const auto type =
      std::ranges::find_if(xaosTypes(), [&](const XaosType& row) { return "'" + row.name == name; });
  if (type == xaosTypes().end()) settings.refuseFormula("formula");
  return *type;
}

std::string xaosPlaneIn(Settings& settings) {
  // The plane of λ has c = λ/2 − λ²/4.
  const std::vector<std::string> planes = {"pixel",
                                           "1/pixel",
                                           "1/pixel + 0.25",
                                           "pixel/2 - pixel^2/4",
                                           "1/(2pixel) - 1/(4pixel^2)",
                                           "1/4 - 1/(4pixel^2)",
                                           "1/pixel - 1.40115"};
  const double plane = settings.number("plane", 0);
  if (plane < 0 || plane >= static_cast<double>(planes.size())) settings.refuseFormula("plane");
  return planes[static_cast<size_t>(plane)];
}

BigComplex mirroredPairIn(const std::string& name, Settings& settings) {
  if (!settings.has(name)) return {};
  const std::vector<std::string> parts = settings.parts(name, " ", 2, 2);
  const bool isNegative = parts[1].starts_with('-');
  return settings.pointIn(name, parts[0],
                          isNegative ? parts[1].substr(1) : "-" + replaced(parts[1], "+", ""));
}

std::string userTextIn(const std::string& name, const std::string& usual, Complex start, Settings& settings) {
  const std::string text = trimmed(replaced(settings.text(name, usual), "\"", ""));
  try {
    return text.empty() ? "" : translatedFromXaos(text, start);
  } catch (const FormulaError& error) {
    settings.refuseFormula(name, error.what());
  }
}

void readUserFormula(Settings& settings, double bailout, Orbits& orbits) {
  const std::string start = userTextIn("usrformInit", "", 0, settings);
  orbits.step.formula = userTextIn("usrform", "(abs(re(z))+i*abs(im(z)))^2+c",
                                   start == "0" ? 0 : Translator::kPlainPixel, settings);
  if (!mentions(orbits.step.formula, "z")) settings.refuseFormula("usrform", "does not depend on z");
  if (start.empty()) {
    if (!mentions(orbits.step.formula, "c")) orbits.c = BigComplex();
    return;
  }
  // Its second step would take the pixel for the z before.
  if (orbits.c || mentions(orbits.step.formula, "zprev"))
    settings.refuseFormula("usrformInit", "is of no use in a Julia set, and upsets p");
  // Its first test is of the start that it would have had.
  orbits.start =
      formatted("|%s| < %.10g ? %s : %s", orbits.start.c_str(), bailout, start.c_str(), orbits.start.c_str());
}

}  // namespace

std::string usualXaosView(Settings& settings) { return typeIn(settings).view; }

void readXaosFormula(Settings& settings, Location& location) {
  using enum XaosType::End;
  const XaosType& type = typeIn(settings);
  if (!settings.has("juliaseed") && (type.seed != nullptr || type.end == Converges))
    settings.add("juliaseed", type.seed != nullptr ? type.seed : "1.0199502202048319698 0", 0);
  const bool isJulia = settings.has("julia") ? settings.flag("julia") : type.seed != nullptr;
  const BigComplex seed = mirroredPairIn("juliaseed", settings),
                   perturbation = mirroredPairIn("perturbation", settings);
  const std::optional<double> square = settings.positive("bailout");
  const double bailout = std::sqrt(square.value_or(kUsualSquaredBailout));

  Orbits orbits{type.step, xaosPlaneIn(settings)};
  orbits.step.escape = replaced(orbits.step.escape, "bailout", formatted("%.10g", bailout));
  // Of the start and c, one is the pixel, and this is the other.
  const bool isFixed = isJulia || type.startsAtZero;
  const BigComplex& fixed = isJulia ? seed : perturbation;
  if (isFixed && isJulia != type.swaps) {
    orbits.c = fixed;
  } else if (type.swaps && !isFixed) {
    orbits.start = "pixel";
    orbits.parameter = plusNumber("pixel", perturbation);
  } else if (type.end != AnyBailout || !perturbation.wide().isZero()) {
    orbits.start = isFixed ? factorText(fixed) : plusNumber("pixel", perturbation);
  }
  if (type.name == "user") readUserFormula(settings, bailout, orbits);
  setOrbits(orbits, location);

  if (type.end == Magnet) location.bailout = 100;
  if (type.end == Bailout || (type.end == AnyBailout && (square || location.type.empty())))
    location.bailout = bailout;
  const bool isPlainNewton =
      type.name == "newton" && orbits.c && orbits.c->wide().isZero() && location.setup.empty();
  if (isPlainNewton && location.logRadius > -9 * kLn10) {
    location.type = "newton";
    location.formula.clear();
    location.c.reset();
  }
  // Its test of convergence is looser, so its limit would cut off what it shows.
  if (type.end == Converges && location.type.empty()) location.iterations = 0;
}

}  // namespace tetrazoom

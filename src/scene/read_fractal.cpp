#include "fractal/dynamics.h"
#include "fractal/polynomial.h"
#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

CValue readC(Reading& reading, Node& node) {
  if (node.find("angle") == nullptr && node.find("bulb") == nullptr) return {readComplex(node)};
  if (reading.knowsFormula && reading.scene.rule.formula->name != "quadratic")
    throw BadValue("is given by an internal angle only for type quadratic");
  const Section section(reading, &node, "bulb");
  CValue c{.bulb = 1};
  section.read("bulb", [&](const Node& value) {
    c.bulb = isWord(value, "cardioid") ? 1 : static_cast<int>(readInteger(value, 1, 2));
  });
  section.read("angle", [&](const Node& value) { c.turns = readReal(value, -1e6, 1e6); });
  section.read("radius", [&](const Node& value) { c.radius = readReal(value, 0, 100); });
  c.point = BigComplex(pointInBulb(c.bulb, c.turns, c.radius));
  return c;
}

std::vector<Complex> readPolynomial(Node& node) {
  std::vector<BigComplex> coefficients;
  for (const Node& item : itemsOf(node, 0, limits::kDegree + 1)) {
    BigComplex coefficient = readComplex(item);
    if (!coefficients.empty() || !coefficient.wide().isZero()) coefficients.push_back(std::move(coefficient));
  }
  if (coefficients.size() < 2)
    throw BadValue("is constant, so it has no roots; list its coefficients, highest power first");
  std::vector<Complex> roots = rootsOf(coefficients);
  for (const Complex root : roots) {
    if (!(std::abs(root) < 1e30)) throw BadValue("has a root beyond 1e30");
  }
  return roots;
}

void readInverseIteration(Reading& reading, const Section& section) {
  const OrbitRule& rule = reading.scene.rule;
  InverseIteration& inverse = reading.scene.inverse;
  using Method = InverseIteration::Method;
  section.onlyIf(rule.formula->name == "quadratic" && rule.plane == Plane::Dynamic, {"method"},
                 "type quadratic on the dynamic plane");
  section.choose("method", inverse.method);
  section.onlyIf(inverse.method != Method::None, {"limit"}, "the methods of inverse iteration");
  section.onlyIf(inverse.method == Method::Random, {"seed"}, "method random");
  inverse.limit = inverse.defaultLimit();
  section.read("limit",
               [&](const Node& node) { inverse.limit = readReal(node, 1, inverse.greatestLimit()); });
  section.read("seed", [&](const Node& node) { inverse.seed = readInteger(node, 0, int64_t{1} << 52); });
}

}  // namespace

Complex pointInBulb(int bulb, double turns, double radius) {
  const Complex multiplier = std::polar(radius, 2 * kPi * turns);
  return bulb == 1 ? multiplier / 2.0 * (1.0 - multiplier / 2.0) : multiplier / 4.0 - 1.0;
}

void readOrbitTracks(Reading& reading, const Section& section, double time, Ease ease, Tracks& tracks) {
  const OrbitRule& rule = reading.scene.rule;
  const Formula& formula = *rule.formula;
  const bool iterates = reading.scene.inverse.method == InverseIteration::Method::None;
  section.onlyIf(formula.takesC() && rule.plane == Plane::Dynamic, {"c"},
                 "tetration and quadratic with 'plane: dynamic'");
  section.onlyIf(formula.takesRoots, {"roots"}, "type newton");
  section.onlyIf(iterates, {"iterations", "bailout"}, "escape time, not inverse iteration");
  section.onlyIf(!formula.takesRoots && rule.test == OrbitTest::Escape, {"bailout"}, "the escape test");

  section.read("c", [&](Node& node) { addKey(tracks.c, time, readC(reading, node), ease); });
  section.read("iterations", [&](const Node& node) {
    if (isWord(node, "auto") && section.has("type")) return;
    addKey(tracks.iterations, time, static_cast<double>(readInteger(node, 1, limits::kIterations)), ease);
  });
  section.read("bailout", [&](const Node& node) {
    const double logBailout = readLogarithm(node);
    if (logBailout < 1e-3) throw BadValue("must be greater than 1");
    if (logBailout > limits::kBailoutDigits * kLn10 * (1 + 1e-12))
      throw BadValue(formatted("is past the limit of 1e%.0f", limits::kBailoutDigits));
    addKey(tracks.logBailout, time, logBailout, ease);
  });
  section.read("roots", [&](Node& node) {
    std::vector<Complex> roots;
    for (const Node& item : itemsOf(node, 1, limits::kDegree)) roots.push_back(readComplex(item).narrow());
    if (!tracks.roots.empty() && roots.size() != tracks.roots.back().value.size()) {
      throw BadValue(
          formatted("must have as many as the keyframe before: %zu", tracks.roots.back().value.size()));
    }
    addKey(tracks.roots, time, roots, ease);
  });
}

void readFractal(Reading& reading, const Section& section) {
  OrbitRule& rule = reading.scene.rule;
  const std::vector<std::string> names = formulaNames();
  size_t type = 0;
  reading.knowsFormula = section.choose("type", type);
  if (!section.has("type"))
    reading.fail(section.positionOf("type"),
                 "a scene needs 'fractal: {type: …}', one of: " + joined(names, ", "));
  rule.formula = findFormula(names[type]);
  const Formula& formula = *rule.formula;

  rule.plane = formula.takesC() ? Plane::Parameter : Plane::Dynamic;
  if (section.choose("plane", rule.plane) && !formula.takesC()) {
    section.onlyIf(rule.plane == Plane::Dynamic, {"plane"},
                   "tetration and quadratic; " + names[type] + " has only a dynamic plane");
    rule.plane = Plane::Dynamic;
  }
  if (section.choose("test", rule.test) &&
      (formula.takesRoots || (rule.test == OrbitTest::Cycle && !formula.hasCycleTest))) {
    section.onlyIf(false, {"test"}, formula.takesRoots ? "formulas that escape" : "tetration and exp");
    rule.test = OrbitTest::Escape;
  }
  section.onlyIf(rule.test == OrbitTest::Cycle, {"tolerance", "history"}, "'test: cycle'");
  section.read("tolerance", [&](const Node& node) { rule.tolerance = readReal(node, 1e-15, 1); });
  section.read("history", [&](const Node& node) {
    rule.history = static_cast<int>(readInteger(node, 1, limits::kHistory));
  });
  readInverseIteration(reading, section);

  Tracks& tracks = reading.scene.tracks;
  readOrbitTracks(reading, section, 0, Ease::Smooth, tracks);
  section.onlyIf(formula.takesRoots && !section.has("roots"), {"polynomial"}, "type newton without 'roots'");
  section.read("polynomial", [&](Node& node) { tracks.roots = {{0, readPolynomial(node)}}; });
}

}  // namespace tetrazoom

#include "scene/conditions.h"

#include "fractal/typed/expressions.h"
#include "language/curve_formula.h"
#include "language/parser.h"
#include "language/tex.h"
#include "scene/film.h"
#include "scene/overlay_types.h"
#include "support/text.h"

namespace tetrazoom::conditions {
namespace {

/// The scene's own rule is not yet complete while `fractal` is read.
OrbitRule ruleIn(const Context& context) { return fixedRuleOf(context.scene.values); }
const ColorMode& modeIn(const Context& context) {
  return *findColorMode(context.scene.values.get(keys::kMode));
}

std::vector<std::string> modesSuiting(const OrbitRule& rule) {
  std::vector<std::string> names;
  for (const ColorMode& mode : colorModes()) {
    if (mode.suits(rule)) names.emplace_back(mode.name);
  }
  return names;
}

void checkColorsIn(const MathNode& node) {
  if (node.kind == MathNode::Kind::Color && !parseColor(node.text))
    throw BadValue("has the unknown colour " + inQuotes(node.text));
  std::ranges::for_each(node.parts, checkColorsIn);
}

/// The condition that the choice `key` names one of the rows that list `wanted`.
template <class Rows>
Condition forRowsWith(const Rows& rows, const std::string& wanted, ValueKey<std::string> key) {
  std::vector<std::string> names;
  for (const auto& row : rows) {
    if (std::ranges::count(row.keys, wanted) > 0) names.emplace_back(row.name);
  }
  return {std::string(key) + " " + listed(names), [names, key](const Context& context) {
            return std::ranges::count(names, context.own.get(key)) > 0;
          }};
}

}  // namespace

Condition forFormulas(const std::function<bool(const Formula&)>& accepts, std::optional<Plane> plane) {
  const char* where =
      plane == Plane::Dynamic ? " with 'plane: dynamic'" : (plane ? " on the parameter plane" : "");
  std::vector<std::string> names = formulaNames(accepts);
  if (accepts({.parameterView = {"0", "1"}})) names.emplace_back("typed formulas");
  return {listed(names) + where, [accepts, plane](const Context& context) {
            const OrbitRule rule = ruleIn(context);
            return accepts(*rule.formula) && plane.value_or(rule.plane) == rule.plane;
          }};
}

Condition when(ValueKey<std::string> key, const std::string& choice) {
  return {"'" + std::string(key) + ": " + choice + "'",
          [key, choice](const Context& context) { return context.own.is(key, choice); }};
}

Condition unless(ValueKey<std::string> key, const std::string& choice) {
  return {"any " + std::string(key) + " but " + choice,
          [key, choice](const Context& context) { return !context.own.is(key, choice); }};
}

Condition forModesWith(const std::string& key) {
  Condition condition = forRowsWith(colorModes(), key, keys::kMode);
  condition.holds = [ofMode = condition.holds](const Context& context) {
    return ofMode(context) && iterates().holds(context);
  };
  return condition;
}

Condition forOverlaysWith(const std::string& key) { return forRowsWith(overlayTypes(), key, keys::kType); }

Condition forSumsWith(const std::string& key) { return forRowsWith(sumKinds(), key, keys::kValue); }

Condition takesLayers() {
  return {"escape time, without 'test: cycle' or 'inside: time'", [](const Context& context) {
            return iterates().holds(context) && ruleIn(context).test == OrbitTest::Escape &&
                   !context.own.is(keys::kInside, "time");
          }};
}

Condition both(const Condition& first, const Condition& second) {
  return {first.text + "; " + second.text,
          [first, second](const Context& context) { return first.holds(context) && second.holds(context); }};
}

Condition onPlane(Plane plane) {
  return {plane == Plane::Dynamic ? "a dynamic plane" : "a parameter plane",
          [plane](const Context& context) { return ruleIn(context).plane == plane; }};
}

Condition glows() {
  return {"'dust: glow' or 'dust: calm'", [](const Context& context) { return dustGlows(context.own); }};
}

Condition iterates() {
  return {"escape time, not inverse iteration",
          [](const Context& context) { return context.scene.values.is(keys::kMethod, "escape"); }};
}

Condition escapes() {
  return {"the escape test",
          [](const Context& context) { return iterates().holds(context) && isEscapeTest(ruleIn(context)); }};
}

Condition forTypedFormulas() {
  return {"typed formulas", [](const Context& context) { return ruleIn(context).formula->typed != nullptr; }};
}

Value usualBailout(const Context& context) {
  return readLogarithm(textNode(ruleIn(context).formula->usualBailout));
}

Value usualAttractors(const Context& context) {
  const std::shared_ptr<const TypedFormula> typed = ruleIn(context).formula->typed;
  return typed && typed->convergence && modeIn(context).takes(keys::kAttractors.name);
}

Value usualPlane(const Context& context) {
  return std::string(ruleIn(context).formula->takesC() ? "parameter" : "dynamic");
}

Value usualRoots(const Context& context) {
  if (context.own.has(keys::kPolynomial)) return context.own.at(keys::kPolynomial);
  const Complex third(-0.5, std::sqrt(0.75));
  return ruleIn(context).formula->takesRoots() ? std::vector<Complex>{1, third, std::conj(third)}
                                               : std::vector<Complex>();
}

Value usualLimit(const Context& context) { return inverseOf(context.own).defaultLimit(); }
Value usualMode(const Context& context) { return modesSuiting(ruleIn(context)).at(0); }
Value usualPalette(const Context& context) {
  return PaletteMix::of(builtInPalette(modeIn(context).palette).value());
}
Value usualBackground(const Context& context) { return parseColor(modeIn(context).background).value(); }

Value usualMaterial(const Context& context) {
  const auto isGiven = [&](const std::string& key) {
    return context.own.has(key) || context.scene.tracks.contains(key);
  };
  const std::shared_ptr<const Material> material = builtInMaterial(
      context.scene.needsHeights() || isGiven(keys::kLight) || isGiven(keys::kBasinMaterial) ? "gloss"
                                                                                             : "flat");
  return MaterialMix{material, material};
}

Value usualSpan(const Context& context) {
  // A short, fixed count of steps is spread over the whole palette, as in the classic pictures.
  const Values& values = context.own;
  const double iterations = values.getOr(keys::kIterations, kInfinity);
  if (values.is(keys::kMode, "steps") && iterations <= 64 &&
      context.scene.tracks.at(keys::kIterations).size() == 1)
    return iterations / std::max(values.get(keys::kPalette).from->turnOfLast(), 0.5);
  return ruleIn(context).formula->usualSpan;
}

Value usualDensity(const Context& context) {
  const SumKind* kind = findSumKind(context.own.get(keys::kValue));
  return kind == nullptr ? 1.0 : kind->usualDensity;
}

Value usualWhere(const Context& context) {
  using Names = std::vector<std::string>;
  const std::string& value = context.own.get(keys::kValue);
  if (findSumKind(value) != nullptr) return Names{"petals", "basins", "dust"};
  // An orbit in dust is given up, and its channels say little.
  const RawChannel* channel = findLayerChannel(value);
  return channel != nullptr && channel->isOfBasins ? Names{"basins"} : Names{"petals", "basins"};
}

Value usualCenter(const Context& context) { return overviewOf(context.scene.values).center; }
Value usualRadius(const Context& context) { return overviewOf(context.scene.values).logRadius; }

Value usualPosition(const Context& context) {
  const std::string& name = overlayType(context.own.get(keys::kType)).position;
  return name.empty() ? Value() : readSpot(textNode(name));
}

Value usualBox(const Context& context) { return context.own.is(keys::kType, "caption"); }

void checkPlane(const Context& context, const Value& plane) {
  const Formula& formula = *ruleIn(context).formula;
  if (std::get<std::string>(plane) == "dynamic" || formula.takesC()) return;
  throw BadValue("parameter does not apply here: " +
                 std::string(context.own.has(keys::kType) ? formula.name : "a formula without c") +
                 " has only a dynamic plane");
}

void checkTest(const Context& context, const Value& test) {
  if (std::get<std::string>(test) == "cycle" && !ruleIn(context).formula->hasCycleTest)
    throw BadValue("cycle does not apply here: it is for " + listed(formulaNames(&Formula::hasCycleTest)) +
                   (context.own.has(keys::kType) && ruleIn(context).formula->typed
                        ? ", without 'z0', and exp without 'c'"
                        : ""));
}

void checkBailout(const Context& /*context*/, const Value& logBailout) {
  if (std::get<double>(logBailout) < 1e-3) throw BadValue("must be greater than 1");
}

void checkLimit(const Context& context, const Value& limit) {
  const double most = inverseOf(context.own).greatestLimit();
  if (std::get<double>(limit) > most) throw BadValue(formatted("must be from 1 to %g for this method", most));
}

void checkMode(const Context& context, const Value& mode) {
  const auto& name = std::get<std::string>(mode);
  OrbitRule rule = ruleIn(context);
  if (findColorMode(name)->suits(rule)) return;
  const std::string subject =
      rule.test == OrbitTest::Cycle ? "the cycle test" : std::string(rule.formula->name);
  const std::string fitting = joined(modesSuiting(rule), ", ");
  rule.test = OrbitTest::Cycle;
  const bool wantsCycle = rule.formula->hasCycleTest && findColorMode(name)->suits(rule);
  throw BadValue(name + " does not apply to " + subject + (wantsCycle ? " without 'test: cycle'" : "") +
                 "; use " + fitting);
}

void checkRadius(const Context& context, const Value& logRadius) {
  const double least = leastLogRadius(context.scene, context.own.getOr(keys::kCenter, BigComplex()));
  if (std::get<double>(logRadius) >= least - 0.01) return;
  const std::string& cause = ruleIn(context).formula->whyShallow;
  throw BadValue("is too deep to draw exactly: " +
                 (cause.empty() ? "Newton's method, the cycle test and inverse iteration reach "
                                : cause + " so reaches ") +
                 decimalFromLog(least, 1) + " here");
}

void checkDuration(const Context& /*context*/, const Value& seconds) {
  if (std::get<double>(seconds) == 0) throw BadValue("must be greater than 0");
}

void checkDirection(const Context& context, const Value& direction) {
  if (std::get<std::string>(direction) == "backward" && ruleIn(context).formula->typed)
    throw BadValue("backward does not apply here: a typed formula has no backward step");
}

void checkEnd(const Context& context, const Value& end) {
  if (std::get<double>(end) <= context.own.get(keys::kStart)) throw BadValue("must be after start");
}

void checkText(const Context& context, const Value& text) {
  if (!context.own.is(keys::kType, "math")) return;
  try {
    checkColorsIn(parseTex(std::get<std::string>(text)));
  } catch (const FormulaError& error) {
    throw BadValue(formatted("at character %zu ", error.offset + 1) + error.what());
  }
}

void checkAt(const Context& context, const Value& at) {
  const auto* formula = std::get_if<std::string>(&at);
  if (formula == nullptr) return;
  if (!context.own.is(keys::kType, "curve"))
    readComplex(textNode(*formula));  // It says why this is no point.
  if (*formula == kMainBasin) {
    const auto hasBulbs = [](const Formula& other) { return other.pointInBulb != nullptr; };
    const Condition condition = forFormulas(hasBulbs, Plane::Parameter);
    if (std::ranges::none_of(scenesOf(context.scene), [&](const Scene* scene) {
          return condition.holds({*scene, context.own});
        }))
      throw BadValue(*formula + " does not apply here: it is for " + condition.text);
    return;
  }
  try {
    const CurveFormula parsed(*formula);
  } catch (const FormulaError& error) {
    throw BadValue(std::string(error.what()) + "; a curve is a formula of t, a list of points, or " +
                   kMainBasin);
  }
}

void checkLabels(const Context& context, const Value& labels) {
  const size_t points = context.own.getOr(keys::kAt, std::vector<BigComplex>()).size() +
                        static_cast<size_t>(context.own.getOr(keys::kFixedPoints, 0.0));
  const size_t count = std::get<std::vector<std::string>>(labels).size();
  if (count > points)
    throw BadValue(
        formatted("has %zu items, and `at` and `fixed_points` mark only %zu points", count, points));
}

}  // namespace tetrazoom::conditions

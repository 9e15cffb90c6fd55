#include "scene/scene.h"

#include "fractal/typed/expressions.h"
#include "fractal/typed/overview.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {

OrbitRule fixedRuleOf(const Values& values) {
  return {.formula = values.get<std::shared_ptr<const Formula>>(kFormula),
          .plane = values.is("plane", "dynamic") ? Plane::Dynamic : Plane::Parameter,
          .test = values.is("test", "cycle") ? OrbitTest::Cycle : OrbitTest::Escape};
}

Parameters parametersOf(const Values& values) {
  Parameters parameters;
  const std::shared_ptr<const TypedFormula> typed = fixedRuleOf(values).formula->typed;
  for (const std::string& name : typed ? typed->parameters : std::vector<std::string>())
    parameters[name] = values.get<CValue>(kParameterPrefix + name).point;
  return parameters;
}

OrbitRule ruleOf(const Values& values) {
  OrbitRule rule = fixedRuleOf(values);
  rule.c = values.getOr("c", CValue()).point;
  rule.parameters = parametersOf(values);
  rule.roots = values.get<std::vector<Complex>>("roots");
  rule.tolerance = values.number("tolerance");
  rule.history = values.integer("history");
  rule.logBailout = values.number("bailout");
  rule.logBailoutTop = rule.logBailout;
  if (values.has("settle")) rule.settle = values.number("settle");

  const Style style = styleOf(values);
  rule.detail = style.mode->detail;
  if (style.fadesDust) rule.detail = Detail::Relief;
  if (style.timesInside) rule.detail = Detail::Timed;
  if (!style.darkensSlowStarts && !style.hasFacets) rule.detail = Detail::RootOnly;
  rule.isLit = style.hasFacets && std::ranges::count(style.mode->keys, "material") > 0;
  rule.marksFalls = style.mode->detail == Detail::Relief && rule.formula->terrain == Terrain::Fingers;
  return rule;
}

InverseIteration inverseOf(const Values& values) {
  // The choices are in the order of the enum.
  static const ValueSpec& method = *findKey("fractal", "method");
  return {.method = static_cast<InverseIteration::Method>(method.indexOf(values.text("method"))),
          .limit = values.getOr("limit", 0.0),
          .seed = static_cast<uint64_t>(values.getOr("seed", 1.0))};
}

Style styleOf(const Values& values) {
  const ColorMode* mode = findColorMode(values.text("mode"));
  const bool fitsSpan = !values.has("span");
  const bool hasDustKey = values.is("dust", "glow") || (values.has("dust") && mode->detail != Detail::Relief);
  return {.mode = mode,
          .span = values.getOr("span", fixedRuleOf(values).formula->usualSpan),
          .fitsSpan = fitsSpan,
          .fadesDust = mode->detail == Detail::Relief || values.has("dust"),
          .hasFacets = mode->facetKernel != nullptr && (values.has(kHasMaterial) || hasDustKey || fitsSpan),
          .timesInside = values.is("inside", "time"),
          .curves = values.get<bool>("curves"),
          .darkensSlowStarts = values.get<bool>("shading")};
}

bool Scene::changes(Spoils what) const {
  return std::ranges::any_of(tracks, [&](const auto& entry) {
    const Track<Value>& track = entry.second;
    const auto differs = [&](const Key<Value>& key) { return key.value != track.front().value; };
    return keyOfTrack(entry.first).spoils == what && std::ranges::any_of(track, differs);
  });
}

WholeView overviewOf(const Values& values) {
  OrbitRule rule = fixedRuleOf(values);
  if (rule.formula->typed) {
    rule.c = values.getOr("c", CValue()).point;
    rule.parameters = parametersOf(values);
    if (const std::optional<Framing> framing = framingOf(rule))
      return {BigComplex::fromDecimal(formatted("%.6f", framing->center.real()),
                                      formatted("%.6f", framing->center.imag())),
              std::log(framing->radius)};
  }
  const Overview& usual = rule.formula->overview(rule.plane);
  return {readComplex(textNode(usual.center)), readLogarithm(textNode(usual.radius))};
}

double leastLogRadius(const Scene& scene, const BigComplex& center) {
  return scene.isPlain() ? -10 * kLn10 + std::max(0.0, center.wide().logSize() - 2) : -limits::kDepth * kLn10;
}

}  // namespace tetrazoom

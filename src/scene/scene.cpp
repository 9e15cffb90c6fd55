#include "scene/scene.h"

#include "fractal/typed/expressions.h"
#include "fractal/typed/overview.h"
#include "scene/limits.h"
#include "shading/heights.h"
#include "support/text.h"

namespace tetrazoom {

OrbitRule fixedRuleOf(const Values& values) {
  return {.formula = values.formula,
          .plane = values.is(keys::kPlane, "dynamic") ? Plane::Dynamic : Plane::Parameter,
          .test = values.is(keys::kTest, "cycle") ? OrbitTest::Cycle : OrbitTest::Escape};
}

Parameters parametersOf(const Values& values) {
  Parameters parameters;
  const std::shared_ptr<const TypedFormula> typed = fixedRuleOf(values).formula->typed;
  for (const std::string& name : typed ? typed->parameters : std::vector<std::string>())
    parameters[name] = std::get<CValue>(values.at(kParameterPrefix + name)).point;
  return parameters;
}

OrbitRule ruleOf(const Values& values) {
  OrbitRule rule = fixedRuleOf(values);
  rule.c = values.getOr(keys::kC, CValue()).point;
  rule.parameters = parametersOf(values);
  rule.roots = values.get(keys::kRoots);
  rule.tolerance = values.get(keys::kTolerance);
  rule.history = values.integer(keys::kHistory);
  rule.logBailout = values.get(keys::kBailout);
  rule.logBailoutTop = rule.logBailout;
  if (values.has(keys::kSettle)) rule.settle = values.get(keys::kSettle);

  const Style style = styleOf(values);
  rule.detail = style.mode->detail;
  if (style.fadesDust) rule.detail = Detail::Relief;
  if (style.timesInside) rule.detail = Detail::Timed;
  if (!style.darkensSlowStarts && !style.hasFacets) rule.detail = Detail::RootOnly;
  if (style.mode->channels != nullptr) rule.channels = style.mode->channels(rule, style.hasFacets);
  if (style.showsAttractors) rule.channels += {Channel::Attractor};
  if (rule.arrives()) rule.detail = Detail::Relief;
  if (style.mode->detail == Detail::Relief && rule.formula->terrain == Terrain::Fingers)
    rule.falls = style.hasFacets ? Falls::EndBelowFixedLevel : Falls::EndBelowInverseBailout;
  if (!style.layers && !style.hasHeights) return rule;
  if (!rule.formula->takesRoots()) rule.detail = Detail::Relief;
  if (style.hasHeights) rule.channels += channelsOfHeights(rule);
  if (!style.layers) return rule;
  rule.showsDust = rule.formula->terrain == Terrain::Slopes;
  for (const Layer& layer : *style.layers) {
    rule.hasSums |= layer.sum.has_value();
    for (const RawChannel* channel : layer.channels) {
      rule.channels += channel->needs;
      if (channel->name == "root" && rule.formula->typed) rule.channels += Attractors::needs();
    }
  }
  return rule;
}

ValueKey<PaletteMix> paletteInPlaceOf(const std::string& track, const Layers& layers,
                                      const Formula& formula) {
  const Layer::Where where = std::ranges::find(layers, ownerOfTrack(track), &Layer::name)->where;
  return where.petals || where.dust || formula.takesRoots() ? keys::kPalette : keys::kBasins;
}

double shareOfLook(const Values& values, const std::string& look) {
  const auto* share = std::get_if<double>(&values.at(kLookPrefix + look));
  return share == nullptr ? 1 : *share;
}

InverseIteration inverseOf(const Values& values) {
  // The choices are in the order of the enum.
  static const ValueSpec& method = *findKey("fractal", "method");
  return {.method = static_cast<InverseIteration::Method>(method.indexOf(values.get(keys::kMethod))),
          .limit = values.getOr(keys::kLimit, 0.0),
          .seed = static_cast<uint64_t>(values.getOr(keys::kSeed, 1.0))};
}

Style styleOf(const Values& values) {
  const ColorMode* mode = findColorMode(values.get(keys::kMode));
  const bool fitsSpan = !values.has(keys::kSpan);
  const bool hasDustKey = dustGlows(values) || (values.has(keys::kDust) && mode->detail != Detail::Relief);
  std::vector<size_t> shownLayers;
  for (size_t k = 0; values.layers && k < values.layers->size(); ++k) {
    if (shareOfLook(values, (*values.layers)[k].look) > 0) shownLayers.push_back(k);
  }
  return {.mode = mode,
          .span = values.getOr(keys::kSpan, fixedRuleOf(values).formula->usualSpan),
          .fitsSpan = fitsSpan,
          .fadesDust = mode->detail == Detail::Relief || values.has(keys::kDust),
          .leastDustiness =
              values.layers && values.is(keys::kDust, "calm") && values.formula->terrain != Terrain::Slopes
                  ? 2.2
                  : 1,
          .hasFacets = values.layers || values.isLandscape ||
                       (mode->hasSurfaces() && (values.hasMaterial || hasDustKey || fitsSpan)),
          .hasHeights = values.isLandscape,
          .timesInside = values.is(keys::kInside, "time"),
          .showsAttractors = values.getOr(keys::kAttractors, false),
          .curves = values.get(keys::kCurves),
          .darkensSlowStarts = values.get(keys::kShading),
          .layers = values.layers,
          .shownLayers = std::move(shownLayers)};
}

const Track<Value>* Scene::findTrack(const std::string& name) const {
  for (const Tracks* some : {&lookTracks, &tracks, &overlayTracks}) {
    if (some->contains(name)) return &some->at(name);
  }
  return nullptr;
}

std::pair<double, double> Scene::rangeOf(const std::string& track) const {
  const Track<Value>* found = findTrack(track);
  TETRAZOOM_ASSERT(found != nullptr);
  const auto [least, most] = std::ranges::minmax(trackOf<double>(*found), {}, &Key<double>::value);
  return withReactions(track, {least.value, most.value});
}

std::pair<double, double> Scene::withReactions(const std::string& track,
                                               std::pair<double, double> range) const {
  for (const Reaction& reaction : reactions) {
    if (reaction.track != track) continue;
    double& end = reaction.amount.real() < 0 ? range.first : range.second;
    end = std::get<double>(reaction.moved(end, 1));
  }
  return range;
}

bool Scene::needsHeights() const {
  const auto isAbove0 = [&](const std::string& key) {
    return tracks.contains(key) ? rangeOf(key).second > 0
                                : values.has(key) && std::get<double>(values.at(key)) > 0;
  };
  return isAbove0(keys::kTilt) || isAbove0(keys::kShadows) || isAbove0(keys::kAperture);
}

bool Scene::moves(const std::string& track) const {
  const Track<Value>& keys = tracks.at(track);
  return reacts(track) ||
         std::ranges::any_of(keys, [&](const Key<Value>& key) { return key.value != keys.front().value; });
}

bool Scene::changes(Spoils what) const {
  return std::ranges::any_of(tracks, [&](const auto& entry) {
    return keyOfTrack(entry.first).spoils == what && moves(entry.first);
  });
}

double Scene::endOfChange() const {
  double end = 0;
  for (const auto& [name, track] : tracks) {
    if (keyOfTrack(name).spoils != Spoils::Colors)
      end = std::max({end, track.back().time, reacts(name) ? video.duration : 0});
  }
  return end;
}

WholeView overviewOf(const Values& values) {
  OrbitRule rule = fixedRuleOf(values);
  if (rule.formula->typed) {
    rule.c = values.getOr(keys::kC, CValue()).point;
    rule.parameters = parametersOf(values);
    if (const std::optional<Framing> framing = framingOf(rule))
      return {BigComplex::fromDecimal(formatted("%.6f", framing->center.real()),
                                      formatted("%.6f", framing->center.imag())),
              std::log(framing->radius)};
  }
  const Overview& usual = rule.formula->overview(rule.plane);
  return {readComplex(textNode(usual.center)), readLogarithm(textNode(usual.radius))};
}

double leastPlainLogRadius(const BigComplex& center) {
  return -10 * kLn10 + std::max(0.0, center.wide().logSize() - 2);
}

double leastLogRadius(const Scene& scene, const BigComplex& center) {
  return scene.isPlain() ? leastPlainLogRadius(center) : -limits::kDepth * kLn10;
}

}  // namespace tetrazoom

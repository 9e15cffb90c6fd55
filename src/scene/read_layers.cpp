#include "scene/limits.h"
#include "scene/looks.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Marks are from 0 to about 10 octaves smaller than the frame.
constexpr double kSpanOfMarks = 16;

bool isOneWord(const std::string& text) {
  return std::ranges::all_of(text,
                             [](char letter) { return (letter >= 'a' && letter <= 'z') || letter == '_'; });
}

template <class Choice>
Choice choiceOf(const Values& own, ValueKey<std::string> key) {
  // The choices are in the order of the enum.
  return static_cast<Choice>(findKey("layer", key.name)->indexOf(own.get(key)));
}

/// Null after a mistake.
std::shared_ptr<const ColumnFormula> formulaOf(Reading& reading, const Node& node,
                                               const std::vector<std::string>& names) {
  try {
    return std::make_shared<const ColumnFormula>(node.text, names);
  } catch (const FormulaError& error) {
    reportMistake(reading, node, error);
    return nullptr;
  }
}

void readSum(Reading& reading, const Section& section, const Values& own, Layer& layer) {
  Sum& sum = layer.sum.emplace(Sum{.kind = findSumKind(own.get(keys::kValue)),
                                   .density = own.integer(keys::kDensity),
                                   .width = own.get(keys::kWidth),
                                   .shape = choiceOf<Sum::Shape>(own, keys::kShape),
                                   .at = own.get(keys::kTrapAt).narrow()});
  if (sum.isMarks() && layer.span == 0) layer.span = kSpanOfMarks;
  if (std::ranges::count(sum.kind->keys, "of") == 0) return;
  if (own.has(keys::kOf)) sum.formula = formulaOf(reading, *section.find("of"), kOrbitVariables);
  if (!section.has("of"))
    reading.fail(section.positionOf("value"),
                 "value " + sum.kind->name + " needs a formula of the orbit, such as of: \"sin(5*arg(z))\"");
}

/// Neighbouring numbers get colours that are far apart, and no two the same.
double spanOfKinds(const Values& own) {
  const Palette* palette = own.has(keys::kPalette) ? own.get(keys::kPalette).from.get() : nullptr;
  if (palette != nullptr && palette->stepped)
    return static_cast<double>(palette->cyclic ? palette->colors.size()
                                               : 2 * std::max<size_t>(palette->colors.size() - 1, 1));
  return std::numbers::phi * std::numbers::phi;
}

void readChannels(Reading& reading, const Section& section, const Values& own, Layer& layer) {
  using Counts = RawChannel::Counts;
  const std::string& value = own.get(keys::kValue);
  std::vector<std::string> names;
  for (const RawChannel* channel : layerChannels()) names.emplace_back(channel->name);
  const RawChannel* bare = findLayerChannel(value);
  if (bare == nullptr && isOneWord(value)) {
    reading.fail(section.positionOf("value"),
                 "value cannot be " + inQuotes(value) + suggestion(value, layerValueNames()));
    return;
  }
  layer.formula = formulaOf(
      reading,
      bare == nullptr || bare->shown.empty() ? *section.find("value") : textNode(std::string(bare->shown)),
      names);
  if (!layer.formula) return;
  for (const std::string& name : layer.formula->variables()) layer.channels.push_back(findLayerChannel(name));
  if (bare != nullptr) layer.counts = bare->counts;
  // Steps and what is added to them grow through a dive. Any other use of them is measured.
  const std::vector<std::string> terms = words(value, "+ ");
  if (std::ranges::count(terms, "steps") + std::ranges::count(terms, "smooth") > 0)
    layer.counts = Counts::Steps;
  if (layer.span == 0 && layer.counts == Counts::Turns) layer.span = 1;
  if (layer.span == 0 && layer.counts == Counts::Kinds) layer.span = spanOfKinds(own);
}

const Layer* layerNamed(const Reading& reading, const std::string& name) {
  const auto found = std::ranges::find(reading.layers, name, &Layer::name);
  return found == reading.layers.end() ? nullptr : &*found;
}

/// The layers of the looks after a film's first have this before their names.
std::string prefixOf(const Reading& reading, const std::string& look) {
  return look.empty() || reading.scene.values.is(keys::kLook, look) ? "" : look + "/";
}

std::string nameOf(Reading& reading, const Section& section, const Values& own, const std::string& prefix,
                   size_t place) {
  const std::string& value = own.get(keys::kValue);
  std::string name = prefix + own.getOr(keys::kName, isOneWord(value) ? value : std::to_string(place + 1));
  if (layerNamed(reading, name) == nullptr) return name;
  if (own.has(keys::kName))
    reading.fail(section.positionOf("name"), "name " + inQuotes(name) + " is that of an earlier layer");
  return prefix + std::to_string(place + 1);
}

void readStack(Reading& reading, Node& list, const std::string& look) {
  const ValueSpec& values = *findKey("layer", "value");
  size_t count = 0;
  for (Node& item : itemsOf(list, 0, limits::kLayers)) {
    const size_t place = count++;
    // A bare value is a layer too.
    Node whole{.kind = Node::Kind::Map, .position = item.position};
    if (item.kind == Node::Kind::Text) whole.child("value").assign(item);
    const Section section(reading, item.kind == Node::Kind::Text ? &whole : &item, "layer");
    if (!section.has("value")) reading.fail(item.position, "a layer needs a value, such as 'value: stripes'");
    const std::optional<Value> value = section.given(values, {});
    if (!value) continue;
    Values own;
    own.set(keys::kValue, *value);
    section.readInto(own);

    const auto isIn = [&](const char* part) { return std::ranges::count(own.get(keys::kWhere), part) > 0; };
    Layer layer{.name = nameOf(reading, section, own, prefixOf(reading, look), place),
                .look = look,
                .span = own.getOr(keys::kSpan, 0.0),
                .where = {isIn("petals"), isIn("basins"), isIn("dust")},
                .blend = choiceOf<Layer::Blend>(own, keys::kBlend),
                .cycles = own.get(keys::kCycles)};
    (findSumKind(own.get(keys::kValue)) != nullptr ? readSum : readChannels)(reading, section, own, layer);
    for (const ValueSpec* spec : keysOf("layer")) {
      if (spec->moves() && own.has(spec->name))
        reading.scene.values.set(trackOfLayer(layer.name, spec->name), own.at(spec->name));
    }
    reading.layers.push_back(std::move(layer));
    reading.scene.layerKeys.push_back(std::move(own));
  }
}

}  // namespace

void readLayers(Reading& reading, const Section& color, const std::vector<std::string>& looks) {
  const ValueSpec& spec = *findKey("color", "layers");
  const bool applies = spec.appliesTo({reading.scene, reading.scene.values});
  color.onlyIf(applies, {"layers"}, spec.applies.text);
  if (color.has("layers")) {
    color.read("layers", [&](Node& node) { readStack(reading, node, ""); });
    return;
  }
  // A look is made for the modes that have surfaces.
  const ColorMode& mode = *findColorMode(reading.scene.values.get(keys::kMode));
  if (!applies || !mode.hasSurfaces()) return;
  for (const std::string& look : looks) {
    if (std::optional<Node> list = valueInLook(look, "layers", reading.scene.values))
      readStack(reading, *list, look);
  }
}

void finishLayers(Reading& reading) {
  for (Layer& layer : reading.layers) {
    if (layer.sum)
      layer.sum->hasSlope =
          reading.scene.rangeOf(trackOfLayer(layer.name, keys::kEmboss)) != std::pair(0.0, 0.0);
  }
  if (!reading.layers.empty())
    reading.scene.values.layers = std::make_shared<const Layers>(std::move(reading.layers));
}

void readLayerChanges(Reading& reading, Node& changes, const std::string& look,
                      const std::function<void(const std::string&, const Value&)>& take) {
  if (changes.kind == Node::Kind::List || changes.kind == Node::Kind::Text)
    throw BadValue("in a keyframe must name each layer that changes, as {veins: {opacity: 1}}");
  std::vector<std::string> names;
  for (const Layer& layer : reading.layers) names.push_back(layer.name);
  for (Node& change : changes.children) {
    const Layer* layer = layerNamed(reading, prefixOf(reading, look) + change.key);
    if (layer == nullptr) layer = layerNamed(reading, change.key);
    if (layer == nullptr) {
      reading.fail(change.keyPosition,
                   "there is no layer " + inQuotes(change.typedKey) +
                       (names.empty() ? "; add it under color.layers" : suggestion(change.key, names)));
      continue;
    }
    const Section section(reading, &change, "layer");
    for (const ValueSpec* spec : keysOf("layer")) {
      section.onlyIf(spec->moves(), {spec->name},
                     "color.layers, since only palette, offset, opacity and emboss can move");
      if (!spec->moves()) continue;
      if (const std::optional<Value> value = section.given(*spec, {}))
        take(trackOfLayer(layer->name, spec->name), *value);
    }
  }
}

}  // namespace tetrazoom

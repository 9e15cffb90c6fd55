#include "scene/kinds.h"

#include "fractal/polynomial.h"
#include "scene/attachments.h"
#include "scene/limits.h"
#include "scene/overlay_types.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom::kinds {
namespace {

Value number(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  return readReal(node, spec.least, spec.most);
}

Value integer(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  return static_cast<double>(
      readInteger(node, static_cast<int64_t>(spec.least), static_cast<int64_t>(spec.most)));
}

Value count(Reading& reading, const ValueSpec& spec, Node& node) {
  return isWord(node, "auto") ? Value() : integer(reading, spec, node);
}

Value numberOrAuto(Reading& reading, const ValueSpec& spec, Node& node) {
  return isWord(node, "auto") ? Value() : number(reading, spec, node);
}

Value share(Reading& reading, const ValueSpec& spec, Node& node) {
  return isWord(node, "off") ? Value(0.0) : number(reading, spec, node);
}

Value magnitude(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  const double logValue = readLogarithm(node);
  // The margin lets a limit itself pass, whatever rounding says.
  const double decades = logValue / kLn10 / (1 + 1e-12);
  if (decades < spec.least || decades > spec.most)
    throw BadValue(formatted("is past the limit of 1e%.0f", decades < spec.least ? spec.least : spec.most));
  return logValue;
}

Value moment(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  return reading.scene.hearing.readMoment(node);
}

Value angle(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  const double degrees = readAngle(node);
  if (degrees < spec.least || degrees > spec.most)
    throw BadValue(formatted("must be from %g to %g degrees, not ", spec.least, spec.most) +
                   inQuotes(node.text));
  return degrees;
}

Value length(Reading& reading, const ValueSpec& spec, Node& node) {
  const double seconds = reading.scene.hearing.readLength(node);
  if (seconds > spec.most) throw BadValue(formatted("must be at most %g seconds", spec.most));
  return seconds;
}

Value tempo(Reading& reading, const ValueSpec& spec, Node& node) {
  Node plain = textNode(trimmed(replaced(lowercase(readText(node)), "bpm", "")));
  return numberOrAuto(reading, spec, plain);
}

template <auto kRead>
Value spelled(Reading& /*reading*/, const ValueSpec& /*spec*/, Node& node) {
  return kRead(node);
}

Value choice(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  return spec.choices[readChoice(node, spec.choices)];
}

Value someChoices(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  std::vector<std::string> given;
  if (node.kind != Node::Kind::List) given = words(lowercase(readText(node)), " ,+");
  for (const Node& item : node.children) given.push_back(readText(item));
  std::vector<std::string> chosen;
  for (const std::string& word : given) {
    if (word == "all" || word == "everywhere") return spec.choices;
    if (word != "and") chosen.push_back(spec.choices[readChoice(textNode(word), spec.choices)]);
  }
  if (chosen.empty()) throw BadValue("needs at least one of " + joined(spec.choices, ", "));
  return chosen;
}

std::string readName(const Node& node) {
  std::string name = standardKey(trimmed(readText(node)));
  if (name.empty() || name.size() > 100 || name.find_first_of("./") != std::string::npos)
    throw BadValue("must have from 1 to 100 letters, and no '.' or '/'");
  return name;
}

Value codec(Reading& reading, const ValueSpec& spec, Node& node) {
  std::string name = replaced(replaced(lowercase(readText(node)), ".", ""), "x26", "h26");
  if (name == "hevc") name = "h265";
  if (name == "avc") name = "h264";
  if (name.starts_with("prores")) name = joined(words(name, " _-"), "");
  if (std::count(spec.choices.begin(), spec.choices.end(), name) > 0) return name;
  return choice(reading, spec, node);
}

Value transfer(Reading& reading, const ValueSpec& spec, Node& node) {
  const std::string name = joined(words(lowercase(readText(node)), " .-"), "");
  if (name == "bt709" || name == "rec709" || name == "709") return std::string("bt709");
  return choice(reading, spec, node);
}

std::string readLabel(const Node& node) {
  if (node.kind == Node::Kind::Map) throw BadValue("starts with '{', so it needs quotes");
  if (readText(node).size() > 2000) throw BadValue("is longer than the limit of 2000 bytes");
  return node.text;
}

std::string readLayerValue(const Node& node) { return lowercase(trimmed(readLabel(node))); }

Complex readRoot(const Node& node) { return readComplex(node).narrow(); }

Value parameter(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  if (node.find("angle") == nullptr && node.find("bulb") == nullptr) return CValue{readComplex(node)};
  const Formula& formula = *reading.scene.rule.formula;
  if (formula.pointInBulb == nullptr) {
    if (!reading.knowsFormula) return CValue{};
    const auto hasBulbs = [](const Formula& other) { return other.pointInBulb != nullptr; };
    throw BadValue("is given by an internal angle only for type " + listed(formulaNames(hasBulbs)));
  }
  const Values place = Section(reading, &node, "bulb").values();
  CValue c{.bulb = place.is(keys::kBulb, "2") ? 2 : 1,
           .turns = place.get(keys::kAngle),
           .radius = place.get(keys::kRadius)};
  if (c.bulb > formula.bulbs)
    throw BadValue(formatted("cannot be in bulb %d: %s has only its main basin, bulb 1", c.bulb,
                             std::string(formula.name).c_str()));
  c.point = BigComplex(formula.pointInBulb(c.bulb, std::polar(c.radius, 2 * kPi * c.turns)));
  return c;
}

Value background(Reading& /*reading*/, const ValueSpec& /*spec*/, Node& node) {
  return isWord(node, "transparent") || isWord(node, "none") ? Rgb{.transparency = 1} : readColor(node);
}

Value palette(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  return PaletteMix::of(readPalette(reading, node));
}

/// A file is rewritten as its pixels, so that the scene's text needs no other file.
Value material(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  if (const Node* pixels = node.find("matcap"); pixels != nullptr && node.children.size() == 1) {
    const std::optional<Matcap> matcap = fromBase64(readText(*pixels));
    if (!matcap || matcap->size() != size_t{3} * kMatcapSide * kMatcapSide)
      throw BadValue("has a damaged matcap");
    return MaterialMix::of(materialOf(*matcap));
  }
  const std::string name = readText(node);
  if (const std::shared_ptr<const Material> builtIn = builtInMaterial(trimmed(name)))
    return MaterialMix{builtIn, builtIn};
  if (name.find_first_of("./") == std::string::npos)
    throw BadValue("cannot be " + inQuotes(name) + suggestion(name, builtInMaterialNames()));
  const Matcap matcap = loadMatcap(reading.locate(name));
  Node inlined;
  inlined.child("matcap").assign(textNode(toBase64(matcap)));
  node.assign(inlined);
  return MaterialMix::of(materialOf(matcap));
}

/// With kMayBeOne, a single item needs no brackets.
template <auto kRead, bool kMayBeOne>
Value list(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  std::vector<decltype(kRead(node))> items;
  if (kMayBeOne && node.kind != Node::Kind::List) return std::vector{kRead(node)};
  for (const Node& item : itemsOf(node, static_cast<size_t>(spec.least), static_cast<size_t>(spec.most)))
    items.push_back(kRead(item));
  return items;
}

/// A text that is no point is left to the row's check.
Value pointsOrFormula(Reading& reading, const ValueSpec& spec, Node& node) {
  try {
    return list<readComplex, true>(reading, spec, node);
  } catch (const BadValue&) {
    if (node.kind != Node::Kind::Text) throw;
  }
  const std::string name = standardKey(node.text);
  const bool isMainBasin =
      std::ranges::count(std::array{kMainBasin, "cardioid", "main_cardioid", "shell_thron"}, name) > 0;
  return isMainBasin ? kMainBasin : readLabel(node);
}

Value pins(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  std::vector<Pin> all;
  for (const Node& item : itemsOf(node, 0, static_cast<size_t>(spec.most))) {
    if (item.kind != Node::Kind::List || item.children.size() != 2)
      throw BadValue("must be a list of [step, turns], such as [[20, 0.25], [30, 0.5]]");
    const Pin pin{readReal(item.children[0], 1, limits::kIterations), readReal(item.children[1], 0, 1e6)};
    if (!all.empty() && (pin.step <= all.back().step || pin.turns <= all.back().turns))
      throw BadValue(formatted("must rise in both steps and turns, and does not at step %g", pin.step));
    all.push_back(pin);
  }
  return all;
}

Value polynomial(Reading& /*reading*/, const ValueSpec& spec, Node& node) {
  std::vector<BigComplex> coefficients;
  for (const Node& item : itemsOf(node, 0, static_cast<size_t>(spec.most))) {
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

}  // namespace

constinit const ValueKind kNumber{"number", number};
constinit const ValueKind kNumberOrAuto{"number", numberOrAuto};
constinit const ValueKind kMaterial{"material", material};
constinit const ValueKind kInteger{"number", integer, "integer"};
constinit const ValueKind kCount{"number", count, "integer"};
constinit const ValueKind kShare{"number", share};
constinit const ValueKind kMagnitude{"number", magnitude, "magnitude"};
constinit const ValueKind kTime{"number", spelled<readTime>, "time"};
constinit const ValueKind kMoment{"number", moment, "time"};
constinit const ValueKind kLength{"number", length, "time"};
constinit const ValueKind kTempo{"number", tempo};
constinit const ValueKind kAngle{"number", angle, "angle"};
constinit const ValueKind kRate{"number", spelled<readFrameRate>, "rate"};
constinit const ValueKind kSize{"size", spelled<readSize>};
constinit const ValueKind kSwitch{"boolean", spelled<readBool>};
constinit const ValueKind kChoice{"choice", choice};
constinit const ValueKind kCodec{"choice", codec};
constinit const ValueKind kTransfer{"choice", transfer};
constinit const ValueKind kLabel{"text", spelled<readLabel>};
constinit const ValueKind kName{"text", spelled<readName>};
constinit const ValueKind kLayerValue{"text", spelled<readLayerValue>};
constinit const ValueKind kSomeChoices{"choices", someChoices};
constinit const ValueKind kPoint{"complex", spelled<readComplex>};
constinit const ValueKind kParameter{"parameter", parameter};
constinit const ValueKind kColor{"rgb", spelled<readColor>};
constinit const ValueKind kBackground{"rgb", background, "background"};
constinit const ValueKind kPalette{"colors", palette};
constinit const ValueKind kRoots{"complexes", list<readRoot, false>};
constinit const ValueKind kPolynomial{"complexes", polynomial};
constinit const ValueKind kPins{"pairs", pins};
constinit const ValueKind kPointsOrFormula{"course", pointsOrFormula, "complexes"};
constinit const ValueKind kSpot{"place", spelled<readSpot>, "choice"};
constinit const ValueKind kFont{"attachment", readFont, "text"};
constinit const ValueKind kArtwork{"attachment", readArtwork, "text"};
constinit const ValueKind kLabels{"texts", list<readLabel, false>};
constinit const ValueKind kTurns{"texts", list<readTurns, true>};

}  // namespace tetrazoom::kinds

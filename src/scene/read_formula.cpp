// Which formula a scene has: a `type`, a typed `formula`, or a type that `z0` or `c` makes a typed one.
#include "fractal/typed/typed_formula.h"
#include "language/parser.h"
#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// The place in the file of byte `offset` of a value. Its quotes and folded lines are no part of its text.
Position positionWithin(const Reading& reading, const Node& node, size_t offset) {
  Position position = node.position;
  const std::string& source = reading.source;
  if (position.file != reading.scene.file || position.line == 0) return position;
  const auto isBlank = [](char letter) { return letter == ' ' || letter == '\n' || letter == '\t'; };
  size_t wanted = 0;
  for (size_t at = node.offset; at < source.size() && offset < node.text.size(); ++at) {
    while (wanted < offset && isBlank(node.text[wanted])) ++wanted;
    if (source[at] == node.text[wanted] && wanted++ == offset) return position;
    if ((source[at] & 0xc0) != 0x80) ++position.column;
    if (source[at] == '\n') position = {position.file, position.line + 1, 1};
  }
  return node.position;
}

/// A formula's text. For `z0`, also a number in any of its spellings. Nothing if it has a mistake.
std::optional<std::string> checkedText(Reading& reading, const Section& section, const std::string& key,
                                       const Parameters& parameters) {
  std::optional<std::string> text;
  section.read(key, [&](const Node& node) {
    Graph graph;
    Names names = {{"c", graph.input(kPoint)}};
    if (key == "formula") names["z"] = graph.input(kZ);
    for (const auto& [name, value] : parameters) names[name] = graph.number(value);
    try {
      if (node.kind != Node::Kind::Text && key == "z0")
        throw FormulaError(0, "must be a number or a formula of c");
      parseFormula(graph, readText(node), names);
      text = node.text;
    } catch (const FormulaError& error) {
      try {
        if (key == "formula") throw BadValue("");
        const BigComplex number = readComplex(node);
        text = number.text(number.bits() * 3 / 10 - 20);
      } catch (const BadValue&) {
        reportMistake(reading, node, error);
      }
    }
  });
  return text;
}

/// Finds each parameter's first value, and which move. Faults in keyframes are left to their reader.
void findParameters(Reading& reading, const Section& section, const Node& root, FormulaRequest& request) {
  section.read("parameters", [&](Node& node) { request.parameters = readParameters(reading, node); });
  if (const Node* reactions = root.find("react")) {
    for (const Node& reaction : reactions->children) {
      const std::string key = reaction.find("key") == nullptr ? "" : standardKey(reaction.find("key")->text);
      const std::string name = key.substr(key.rfind('.') + 1);
      if (request.parameters.contains(name)) request.moving.insert(name);
    }
  }
  const Node* keyframes = root.find("keyframes");
  if (keyframes == nullptr) return;
  std::set<std::string> keyed;
  for (const Node& keyframe : keyframes->children) {
    const Node* node = keyframe.find("parameters");
    if (node == nullptr || node->kind != Node::Kind::Map) continue;
    Reading quiet{.options = reading.options};
    for (const auto& [name, value] : readParameters(quiet, *node)) {
      if (keyed.insert(name).second) request.parameters[name] = value;
      if (!(request.parameters[name] == value)) request.moving.insert(name);
    }
  }
}

/// The type's own step, if the scene's other keys take it off its built-in path.
std::string stepOfType(const Formula& type, const Section& section, bool hasC) {
  const Node* plane = section.find("plane");
  const bool hasParameterPlane = plane != nullptr && isWord(*plane, "parameter");
  if (!type.spellingWithC.empty() && (hasC || hasParameterPlane || section.has("z0")))
    return std::string(type.spellingWithC);
  return section.has("z0") ? std::string(type.spelling) : "";
}

}  // namespace

void reportMistake(Reading& reading, const Node& formula, const FormulaError& error) {
  // A mistake at the very end is shown at the last sign.
  const size_t last = formula.text.find_last_not_of(" \t\n");
  const Position position = positionWithin(reading, formula, std::min(error.offset, last));
  const std::string where =
      position.line == 0 && error.offset > 0 ? formatted(", at character %zu,", error.offset + 1) : "";
  reading.fail(position, formula.key + where + " " + error.what());
}

Parameters readParameters(Reading& reading, const Node& node) {
  if (node.kind == Node::Kind::List || node.kind == Node::Kind::Text)
    throw BadValue("must map names to numbers, as {k: 0.1}");
  Parameters parameters;
  for (const Node& child : node.children) {
    try {
      if (parameters.size() == limits::kParameters)
        throw BadValue(formatted("is past the limit of %zu parameters", limits::kParameters));
      const std::string name = lowercase(child.typedKey);
      const std::string objection = objectionToName(name);
      if (!objection.empty()) throw BadValue("cannot be so named: " + objection);
      if (name != child.key) throw BadValue("cannot be so named; call it " + child.key);
      parameters[name] = BigComplex();  // So that a bad value is not an unknown name too.
      parameters[name] = readComplex(child);
    } catch (const BadValue& error) {
      reading.fail(child.keyPosition, "parameter " + inQuotes(child.typedKey) + " " + error.what());
    }
  }
  return parameters;
}

std::shared_ptr<const Formula> readFormula(Reading& reading, const Section& section, const Node& root,
                                           bool hasC) {
  const ValueSpec& types = *findKey("fractal", "type");
  if (section.has("type") == section.has("formula")) {
    reading.fail(section.positionOf("formula"),
                 section.has("type")
                     ? "'formula' stands in place of 'type'; keep one"
                     : "a scene needs 'fractal: {type: …}', one of: " + joined(types.choices, ", ") +
                           "; or 'fractal: {formula: \"z^4 + c\"}'");
    return nullptr;
  }
  FormulaRequest request;
  findParameters(reading, section, root, request);
  std::shared_ptr<const Formula> type;
  if (section.has("type")) {
    const std::optional<Value> name = section.given(types, reading.scene.values);
    if (!name) return nullptr;
    reading.scene.values.set(keys::kType, *name);
    type = findFormula(std::get<std::string>(*name));
    request.step = stepOfType(*type, section, hasC);
  } else if (const std::optional<std::string> step =
                 checkedText(reading, section, "formula", request.parameters)) {
    request.step = *step;
  } else {
    return nullptr;
  }
  if (section.has("z0")) {
    const std::optional<std::string> start = checkedText(reading, section, "z0", request.parameters);
    if (!start) return type;
    request.start = *start;
  }
  for (const auto& [name, value] : request.parameters) {
    reading.scene.values.set(kParameterPrefix + name, CValue{value});
    if (!mentions(request.step, name) && !mentions(request.start, name))
      reading.fail(section.positionOf("parameters"),
                   "parameter " + inQuotes(name) + " is in neither 'formula' nor 'z0'; use it or remove it");
  }
  if (request.step.empty()) return type;
  try {
    return formulaFrom(request);
  } catch (const FormulaError& error) {
    reportMistake(reading, *section.find(section.has("formula") ? "formula" : "z0"), error);
    return nullptr;
  }
}

}  // namespace tetrazoom

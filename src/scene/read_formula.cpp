// Which formula a scene has: a `type`, a typed `formula`, or a type that `z0` or `c` makes a typed one.
#include "fractal/typed/expressions.h"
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

/// A formula, or a number in any of its spellings. Nothing if it has a mistake.
std::optional<std::string> startIn(Reading& reading, const Section& section, const Parameters& parameters) {
  std::optional<std::string> text;
  section.read("z0", [&](const Node& node) {
    try {
      if (node.kind != Node::Kind::Text) throw FormulaError(0, "must be a number or a formula of c");
      const Expressions checked({.step = "z", .start = readText(node)}, parameters);
      text = node.text;
    } catch (const FormulaError& error) {
      try {
        const BigComplex number = readComplex(node);
        text = number.text(number.bits() * 3 / 10 - 20);
      } catch (const BadValue&) {
        reportMistake(reading, node, error);
      }
    }
  });
  return text;
}

/// The first that the scene gives, if that is a plain number. Faults are left to its reader.
std::optional<Complex> firstC(const Section& section, const Node& root) {
  const Node* node = section.find("c");
  const Node* keyframes = root.find("keyframes");
  for (size_t k = 0; node == nullptr && keyframes != nullptr && k < keyframes->children.size(); ++k)
    node = keyframes->children[k].find("c");
  try {
    return node == nullptr ? std::nullopt : std::optional(readComplex(*node).narrow());
  } catch (const BadValue&) {
    return std::nullopt;
  }
}

/// The last part of each key that follows the music.
std::set<std::string> reactingNames(const Node& root) {
  std::set<std::string> names;
  if (const Node* reactions = root.find("react")) {
    for (const Node& reaction : reactions->children) {
      const std::string key = reaction.find("key") == nullptr ? "" : standardKey(reaction.find("key")->text);
      names.insert(key.substr(key.rfind('.') + 1));
    }
  }
  return names;
}

bool isStretched(const Node& root) {
  const Node* keyframes = root.find("keyframes");
  return reactingNames(root).contains(keys::kStretch) ||
         (keyframes != nullptr && std::ranges::any_of(keyframes->children, [](const Node& keyframe) {
            const Node* stretch = keyframe.find(keys::kStretch.name);
            return stretch != nullptr && toNumber(stretch->text) != 1;
          }));
}

/// Finds each parameter's first value, and which move. Faults in keyframes are left to their reader.
void findParameters(Reading& reading, const Section& section, const Node& root, FormulaRequest& request) {
  section.read("parameters", [&](Node& node) { request.parameters = readParameters(reading, node); });
  for (const std::string& name : reactingNames(root)) {
    if (request.parameters.contains(name)) request.moving.insert(name);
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
std::string stepOfType(const Formula& type, const Section& section, bool hasC, bool isStretched) {
  const Node* plane = section.find("plane");
  const bool hasParameterPlane = plane != nullptr && isWord(*plane, "parameter");
  if (!type.spellingWithC.empty() && (hasC || hasParameterPlane || section.has("z0")))
    return std::string(type.spellingWithC);
  const auto isUsual = [&](const char* key) {
    return !section.has(key) || isWord(*section.find(key), "escape");
  };
  return section.has("z0") || (isStretched && isUsual("test") && isUsual("method"))
             ? std::string(type.spelling)
             : "";
}

}  // namespace

void reportMistake(Reading& reading, const Node& formula, const FormulaError& error) {
  // A mistake at the very end is shown at the last sign.
  const size_t last = formula.text.find_last_not_of(" \t\n");
  const Position position = positionWithin(reading, formula, std::min(error.offset, last));
  const std::string where =
      position.line == 0 && error.offset > 0 ? formatted(", at character %zu,", error.offset + 1) : "";
  const std::string rest =
      position.file == reading.scene.file
          ? reading.source.substr(std::min(formula.offset + formula.text.size(), reading.source.size()), 12)
          : "";
  const bool isCut = trimmed(rest).starts_with("#pixel") ||
                     (rest.starts_with(',') &&
                      std::ranges::count(formula.text, '(') > std::ranges::count(formula.text, ')'));
  reading.fail(position, formula.key + where + " " + error.what() +
                             (isCut ? "; YAML has ended it there, so put it in quotes" : ""));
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
  FormulaRequest request{.c = firstC(section, root),
                         .hasBailout = section.has("bailout") || anyKeyframeHas(root, "bailout"),
                         .isStretched = isStretched(root)};
  findParameters(reading, section, root, request);
  std::shared_ptr<const Formula> type;
  if (section.has("type")) {
    const std::optional<Value> name = section.given(types, reading.scene.values);
    if (!name) return nullptr;
    reading.scene.values.set(keys::kType, *name);
    type = findFormula(std::get<std::string>(*name));
    request.step = stepOfType(*type, section, hasC, request.isStretched);
    if (type->takesC() && type->start != 0) request.start = formatted("%g", type->start);
  }
  for (const auto& [key, text] :
       {std::pair{"formula", &request.step}, {"setup", &request.setup}, {"escape", &request.escape}}) {
    const bool isRead = section.read(key, [&, target = text](const Node& node) {
      if (type)
        throw BadValue(formatted("needs a typed 'formula' in place of 'type', such as \"%s\"",
                                 type->spelling.empty() ? "z^2 + c" : std::string(type->spelling).c_str()));
      *target = readText(node);
    });
    if (section.has(key) && !isRead) return nullptr;
  }
  if (section.has("z0")) request.start = startIn(reading, section, request.parameters).value_or("");
  for (const auto& [name, value] : request.parameters)
    reading.scene.values.set(kParameterPrefix + name, CValue{value});
  try {
    std::shared_ptr<const Formula> formula = type && request.step.empty() ? type : formulaFrom(request);
    const std::array texts = {request.step, request.start, request.setup, request.escape};
    for (const auto& entry : request.parameters) {
      if (std::ranges::none_of(texts, [&](const std::string& text) { return mentions(text, entry.first); }) &&
          (!section.has("z0") || !request.start.empty()))
        reading.fail(section.positionOf("parameters"),
                     "parameter " + inQuotes(entry.first) +
                         " is in neither 'formula' nor 'z0', 'setup' or 'escape'; use it or remove it");
    }
    return formula;
  } catch (const FormulaError& error) {
    reportMistake(reading,
                  *section.find(section.has(error.key) ? error.key : (section.has("z0") ? "z0" : "type")),
                  error);
    return nullptr;
  }
}

}  // namespace tetrazoom

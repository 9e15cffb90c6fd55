#include "scene/section.h"

#include "scene/limits.h"
#include "scene/looks.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string adviceOnUnknown(const std::string& section, const std::string& key) {
  std::vector<std::string> names;
  for (const ValueSpec* spec : keysOf(section)) names.push_back(spec->name);
  const ValueSpec* elsewhere = nullptr;
  for (const char* main : {"fractal", "color", "video", "keyframe"}) {
    if (elsewhere == nullptr) elsewhere = findKey(main, key);
  }
  if (section == "shot" && (elsewhere != nullptr || findKey("scene", key) != nullptr))
    return "; it belongs in the shot's scene, as '- scene: {fractal: exp}'";
  if (elsewhere != nullptr)
    return elsewhere->section == "keyframe" ? "; it belongs in a keyframe"
                                            : "; it belongs under '" + elsewhere->section + "'";
  if (section == "scene" && findKey("shot", key) != nullptr)
    return "; it belongs in a shot, as 'shots: [{" + key + ": …}]'";
  if (key.find(':') != std::string::npos) return "; put a space after the colon";
  return suggestion(key, names);
}

}  // namespace

void Reading::fail(const Position& position, std::string message) {
  if (errors.size() < limits::kReportedErrors)
    errors.push_back({position.file.empty() ? Position{scene.file, 1, 1} : position, std::move(message)});
}

fs::path Reading::locate(const std::string& name) {
  fs::path path = folder / name;
  std::error_code error;
  if (const fs::path slashed = folder / replaced(name, "\\", "/");
      !fs::exists(path, error) && fs::exists(slashed, error))
    path = slashed;
  if (!options.confinedTo.empty() && !isInside(path, options.confinedTo))
    throw BadValue("names " + inQuotes(name) + ", which is outside the scene's folder");
  if (const std::string fault = whyNot(fs::file_type::regular, path); !fault.empty())
    throw BadValue("names the file " + inQuotes(path.string()) + ", which " + fault);
  scene.namedFiles.push_back(path);
  return path;
}

Section::Section(Reading& reading, Node* node, std::string name)
    : reading_(reading), node_(node), name_(std::move(name)) {
  if (node == nullptr || node->kind == Node::Kind::Empty) return;
  if (node->kind != Node::Kind::Map) {
    reading.fail(node->position, "expected the keys of " + std::string(name_ == "overlay" ? "an " : "a ") +
                                     name_ + " here, each as 'key: value'");
    return;
  }
  for (const Node& child : node->children) {
    if (findKey(name_, child.key) == nullptr && reading.errors.size() < limits::kReportedErrors) {
      reading.fail(child.keyPosition,
                   "unknown key " + inQuotes(child.typedKey) + adviceOnUnknown(name_, child.key));
    }
  }
}

Position Section::positionOf(std::string_view key) const {
  if (const Node* node = find(key)) return node->position;
  return node_ == nullptr ? Position{} : node_->position;
}

bool Section::read(std::string_view key, const std::function<void(Node&)>& take) const {
  Node* node = find(key);
  if (node == nullptr) return false;
  try {
    take(*node);
    return true;
  } catch (const BadValue& error) {
    reading_.fail(node->position, std::string(key) + " " + error.what());
  } catch (const SceneError& error) {
    reading_.fail(node->position, std::string(key) + " cannot be read: " + error.what());
  } catch (const UsageError& error) {
    reading_.fail(node->position, error.what());
  }
  return false;
}

void Section::onlyIf(bool applies, std::initializer_list<std::string_view> keys,
                     const std::string& rule) const {
  if (applies || !reading_.knowsFormula) return;
  for (const std::string_view key : keys) {
    if (const Node* node = find(key)) {
      reading_.fail(node->keyPosition, inQuotes(node->typedKey) + " does not apply here: it is for " + rule);
      node_->erase(key);
    }
  }
}

std::optional<Value> Section::given(const ValueSpec& spec, const Values& own) const {
  if (!has(spec.name)) return std::nullopt;
  const Context context{reading_.scene, own};
  // Without a formula, whether it applies is unknown, and it could only cause further errors.
  const bool dependsOnScene = spec.applies.holds || spec.check;
  if (dependsOnScene && !reading_.knowsFormula) return std::nullopt;
  onlyIf(spec.appliesTo(context), {spec.name}, spec.applies.text);
  std::optional<Value> value;
  read(spec.name, [&](Node& node) {
    Value taken = spec.kind.read(reading_, spec, node);
    if (spec.check) spec.check(context, taken);
    value = std::move(taken);
  });
  return value;
}

void Section::readInto(Values& own) const {
  for (const ValueSpec* spec : keysOf(name_)) {
    if (spec->kind.read == nullptr || own.has(spec->name)) continue;
    if (std::optional<Value> value = given(*spec, own)) {
      own.set(spec->name, std::move(*value));
    } else if (!spec->moves() || name_ == "layer" || name_ == "overlay") {
      own.set(spec->name, defaultOf(reading_, *spec, own));
    }
  }
}

Values Section::values() const {
  Values own;
  readInto(own);
  return own;
}

bool anyKeyframeHas(const Node& root, std::string_view key) {
  const Node* list = root.find("keyframes");
  return list != nullptr &&
         std::ranges::any_of(list->children, [&](const Node& item) { return item.find(key) != nullptr; });
}

Value defaultOf(Reading& reading, const ValueSpec& spec, const Values& own) {
  if (spec.section == "color" && own.has(keys::kLook) && spec.appliesTo({reading.scene, own})) {
    if (std::optional<Node> node = valueInLook(own.get(keys::kLook), spec.name, reading.scene.values))
      return spec.kind.read(reading, spec, *node);
  }
  if (spec.usual.choose) return spec.usual.choose({reading.scene, own});
  if (spec.usual.text.empty()) return {};
  Node node = textNode(spec.usual.text);
  return spec.kind.read(reading, spec, node);
}

std::vector<Node>& itemsOf(Node& node, size_t least, size_t most) {
  if (node.kind != Node::Kind::List && node.kind != Node::Kind::Empty)
    throw BadValue("must be a list, as [a, b] or one '- ' item a line");
  if (node.children.size() < least)
    throw BadValue(formatted("needs at least %zu item%s", least, least == 1 ? "" : "s"));
  if (node.children.size() > most) throw BadValue(formatted("has more than the limit of %zu items", most));
  return node.children;
}

}  // namespace tetrazoom

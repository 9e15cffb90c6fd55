#include "scene/section.h"

#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string adviceOnUnknown(const std::string& section, const std::string& key) {
  std::vector<std::string> names;
  const KeySpec* elsewhere = nullptr;
  for (const KeySpec& spec : sceneKeys()) {
    if (spec.section == section) names.push_back(spec.name);
    const bool isMain = spec.section == "fractal" || spec.section == "color" || spec.section == "video" ||
                        spec.section == "keyframe";
    if (spec.name == key && isMain && elsewhere == nullptr) elsewhere = &spec;
  }
  if (elsewhere != nullptr)
    return elsewhere->section == "keyframe" ? "; it belongs in a keyframe"
                                            : "; it belongs under '" + elsewhere->section + "'";
  if (key.find(':') != std::string::npos) return "; put a space after the colon";
  return suggestion(key, names);
}

}  // namespace

void Reading::fail(const Position& position, std::string message) {
  if (errors.size() < limits::kReportedErrors)
    errors.push_back({position.file.empty() ? Position{scene.file, 1, 1} : position, std::move(message)});
}

fs::path Reading::locate(const std::string& name) const {
  fs::path path = folder / name;
  std::error_code error;
  if (const fs::path slashed = folder / replaced(name, "\\", "/");
      !fs::exists(path, error) && fs::exists(slashed, error))
    path = slashed;
  if (!options.confinedTo.empty() && !isInside(path, options.confinedTo))
    throw BadValue("names " + inQuotes(name) + ", which is outside the scene's folder");
  if (!fs::is_regular_file(path, error))
    throw BadValue("names the file " + inQuotes(path.string()) + ", which does not exist");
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

std::vector<Node>& itemsOf(Node& node, size_t least, size_t most) {
  if (node.kind != Node::Kind::List && node.kind != Node::Kind::Empty)
    throw BadValue("must be a list, as [a, b] or one '- ' item a line");
  if (node.children.size() < least)
    throw BadValue(formatted("needs at least %zu item%s", least, least == 1 ? "" : "s"));
  if (node.children.size() > most) throw BadValue(formatted("has more than the limit of %zu items", most));
  return node.children;
}

}  // namespace tetrazoom

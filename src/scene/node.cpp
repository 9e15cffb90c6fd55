#include "scene/node.h"

#include <algorithm>
#include <utility>

#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string scalarText(const std::string& text) {
  const auto isPlain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == '+' || c == '-' || c == '_' || c == '/';
  };
  const bool special = text.empty() || text == "-" || text.starts_with("--") || text.starts_with("..") ||
                       lowercase(text) == "null";
  if (!special && std::all_of(text.begin(), text.end(), isPlain)) return text;
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += static_cast<unsigned char>(c) < ' ' ? formatted("\\x%02x", c) : std::string(1, c);
  }
  return quoted + '"';
}

/// A map's entries as `key: value`, sorted.
std::vector<std::string> entries(const Node& map) {
  std::vector<std::string> lines;
  for (const Node& child : map.children) lines.push_back(scalarText(child.key) + ": " + flowText(child));
  std::sort(lines.begin(), lines.end());
  return lines;
}

void moveTo(Node& node, const Position& position) {
  node.position = node.keyPosition = position;
  for (Node& child : node.children) moveTo(child, position);
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  if (kind != Kind::Map) return nullptr;
  const auto found =
      std::find_if(children.begin(), children.end(), [&](const Node& node) { return node.key == name; });
  return found == children.end() ? nullptr : &*found;
}

Node* Node::find(std::string_view name) { return const_cast<Node*>(std::as_const(*this).find(name)); }

void Node::assign(Node value) {
  kind = value.kind;
  text = std::move(value.text);
  children = std::move(value.children);
  position = std::move(value.position);
}

Node& Node::child(const std::string& name) {
  if (Node* found = find(standardKey(name))) return *found;
  kind = Kind::Map;
  return children.emplace_back(Node{.key = standardKey(name), .typedKey = name});
}

void Node::erase(std::string_view name) {
  std::erase_if(children, [&](const Node& node) { return node.key == name; });
}

std::string standardKey(std::string_view key) {
  std::string standard = replaced(replaced(lowercase(trimmed(key)), "colour", "color"), "centre", "center");
  std::replace_if(
      standard.begin(), standard.end(), [](char c) { return c == '-' || c == ' '; }, '_');
  return standard;
}

void setAt(Node& root, const std::string& path, Node value) {
  const std::vector<std::string> steps = words(path, ".[]");
  const Position position = value.position;
  if (steps.empty() || steps.size() > limits::kNesting)
    throw SceneError(position, inQuotes(path) + " is not a key such as video.crf");
  Node* node = &root;
  for (const std::string& step : steps) {
    const std::optional<double> number = toNumber(step);
    if (number && node->kind == Node::Kind::Empty) node->kind = Node::Kind::List;
    if (node->kind == Node::Kind::List) {
      const auto size = static_cast<double>(node->children.size());
      const double index = number.value_or(-2 - size) + (number.value_or(0) < 0 ? size : 0);
      if (index < 0 || index > size) {
        throw SceneError(position,
                         formatted("%s is no index into a list of %.0f", inQuotes(step).c_str(), size));
      }
      if (index == size) node->children.emplace_back();
      node = &node->children[static_cast<size_t>(index)];
    } else {
      // `palette: inferno` is short for `palette: {name: inferno}`, and `audio` for `{file: …}`.
      if (node->kind == Node::Kind::Text) {
        Node shorthand = *node;
        shorthand.key = shorthand.typedKey = node->key == "audio" ? "file" : "name";
        node->assign({.kind = Node::Kind::Map, .children = {shorthand}, .position = node->position});
      }
      node = &node->child(step);
    }
    if (node->position.file.empty()) node->position = node->keyPosition = position;
  }
  node->assign(std::move(value));
}

void applySetting(Node& root, const std::string& setting) {
  const size_t equals = setting.find('=');
  const Position position{"--set " + setting.substr(0, equals)};
  if (equals == std::string::npos) throw SceneError(position, "expected KEY=VALUE, such as video.crf=20");
  const std::string text = trimmed(decodeText(setting.substr(equals + 1)));
  Node value{.kind = Node::Kind::Text, .text = text};
  // Anything else is taken as typed, so that #ff8800 is no comment.
  if (text.find_first_of("[{\"'") == 0) {
    std::vector<Diagnostic> errors;
    value = parseYaml(text, position.file, errors);
    if (!errors.empty()) throw SceneError(errors);
  }
  moveTo(value, position);
  setAt(root, setting.substr(0, equals), std::move(value));
}

std::string flowText(const Node& node) {
  if (node.kind == Node::Kind::Empty) return "null";
  if (node.kind == Node::Kind::Text) return scalarText(node.text);
  if (node.kind == Node::Kind::Map) return "{" + joined(entries(node), ", ") + "}";
  std::vector<std::string> items;
  for (const Node& child : node.children) items.push_back(flowText(child));
  return "[" + joined(items, ", ") + "]";
}

std::string canonicalText(const Node& root) { return joined(entries(root), "\n") + "\n"; }

}  // namespace tetrazoom

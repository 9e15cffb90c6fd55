// A YAML document as a plain tree, with aliases and merges resolved and a position on every value.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tetrazoom/errors.h"

namespace tetrazoom {

struct Node {
  enum class Kind : uint8_t { Empty, Text, List, Map };

  Kind kind = Kind::Empty;
  std::string text;
  std::vector<Node> children;
  Position position;
  size_t offset = 0;  ///< In bytes, from the start of the document.
  bool flow = false;  ///< Written in brackets or braces.

  /// For a child of a map: its key in standard spelling, and as it was typed.
  std::string key, typedKey;
  Position keyPosition;
  size_t keyOffset = 0;

  [[nodiscard]] const Node* find(std::string_view name) const;
  Node* find(std::string_view name);
  /// Replaces the content and keeps the key.
  void assign(Node value);
  /// The child with this key, added if need be.
  Node& child(const std::string& name);
  void erase(std::string_view name);
};

/// Lower case, American spelling, and `_` between words.
std::string standardKey(std::string_view key);

/// Parses UTF-8 text. Bad syntax and broken limits throw SceneError; duplicate keys go to `errors`.
Node parseYaml(const std::string& text, const std::string& file, std::vector<Diagnostic>& errors);

/// Applies `video.crf=20` or `keyframes.0.radius=1e-3`. A negative index counts from the end.
void applySetting(Node& root, const std::string& setting);
void setAt(Node& root, const std::string& path, Node value);

/// YAML that parses to the same tree, and that is equal for equal trees whatever their layout.
std::string canonicalText(const Node& root);
/// One value on one line.
std::string flowText(const Node& node);

}  // namespace tetrazoom

// Changes to a scene's text that keep its comments, its layout and every digit of other values.
#pragma once

#include "scene/node.h"

namespace tetrazoom {

/// Paths are as for --set. Each change is checked by parsing the result; one that would alter
/// anything else, as through an alias, throws UsageError and leaves the text alone.
class YamlEditor {
 public:
  explicit YamlEditor(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Null if there is none.
  [[nodiscard]] const Node* find(const std::string& path) const;

  /// `value` is YAML on one line.
  void set(const std::string& path, const std::string& value);
  void remove(const std::string& path);
  /// Into the list at `path`, which is created if need be.
  void insert(const std::string& path, size_t index, const std::string& value);

 private:
  [[nodiscard]] size_t endOf(const Node& node, size_t start, bool inFlow) const;
  [[nodiscard]] size_t valueStart(const Node& child) const;
  [[nodiscard]] size_t childStart(const Node& parent, size_t index) const;
  [[nodiscard]] size_t childEnd(const Node& parent, size_t index) const;
  [[nodiscard]] std::string spliced(size_t from, size_t to, const std::string& replacement) const;
  [[nodiscard]] std::string withChild(const Node& parent, size_t index, const std::string& entry) const;
  void adopt(std::string text, const Node& expected);

  std::string text_;
  Node root_;
};

}  // namespace tetrazoom

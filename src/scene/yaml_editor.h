// Changes to a scene's text that keep its comments, its layout and every digit of other values.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "scene/spellings.h"

namespace tetrazoom {

/// Paths are as for --set. Each change is checked by parsing the result; one that would alter
/// anything else, as through an alias, throws UsageError and leaves the text alone.
class YamlEditor {
 public:
  explicit YamlEditor(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Null if there is none.
  [[nodiscard]] const Node* find(const std::string& path) const;

  /// What a time in this scene stands for. Only the editor's maker can know the beats of its music.
  std::function<double(const Node&)> secondsOf = readTime;

  /// `value` is YAML on one line.
  void set(const std::string& path, const std::string& value);
  void remove(const std::string& path);
  /// Into the list at `path`, which is created if need be. In a block list, `value` may have several lines.
  void insert(const std::string& path, size_t index, const std::string& value);
  /// Gives an item of the list at `path` another place. It keeps its layout, and its comments go with it.
  void move(const std::string& path, size_t from, size_t to);
  void rename(const std::string& path, const std::string& key);
  /// Removes the comment that ends the line of a block's entry, and returns it with the space before it.
  std::string takeComment(const std::string& path);

 private:
  using Extent = std::pair<size_t, size_t>;
  /// The comments above a list's item, the item, and those after it. The first and last are missing where the
  /// item shares its line with another.
  [[nodiscard]] std::array<std::optional<Extent>, 3> partsOf(const Node& list, size_t index) const;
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

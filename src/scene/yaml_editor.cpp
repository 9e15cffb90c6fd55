#include "scene/yaml_editor.h"

#include <algorithm>

#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr size_t kNone = std::string::npos;

Node parsed(const std::string& text) {
  std::vector<Diagnostic> errors;
  Node root = parseYaml(text, "scene", errors);
  if (!errors.empty()) throw SceneError(errors);
  return root;
}

template <class Tree>
Tree* nodeAt(Tree& root, const std::string& path) {
  Tree* node = &root;
  for (const std::string& step : words(path, ".")) {
    const auto index = static_cast<size_t>(std::clamp(toNumber(step).value_or(1e9), 0.0, 1e9));
    node = node->kind == Node::Kind::List ? (index < node->children.size() ? &node->children[index] : nullptr)
                                          : node->find(step);
    if (node == nullptr) break;
  }
  return node;
}

std::pair<std::string, std::string> parentAndName(const std::string& path) {
  const size_t dot = path.rfind('.');
  return {dot == kNone ? "" : path.substr(0, dot), path.substr(dot + 1)};
}

size_t lineStart(const std::string& text, size_t at) { return at == 0 ? 0 : text.rfind('\n', at - 1) + 1; }
size_t lineEnd(const std::string& text, size_t at) { return std::min(text.find('\n', at), text.size()); }
bool followsAny(const std::string& text, size_t at, std::string_view characters) {
  return at == 0 || characters.find(text[at - 1]) != kNone;
}
bool startsComment(const std::string& text, size_t at) {
  return text[at] == '#' && followsAny(text, at, " \t\n");
}

/// Past one character, or past a whole quoted string or comment.
size_t skip(const std::string& text, size_t at) {
  if (startsComment(text, at)) return lineEnd(text, at);
  const char quote = text[at];
  if ((quote != '"' && quote != '\'') || !followsAny(text, at, " \t\n[{,:'")) return at + 1;
  for (++at; at < text.size() && text[at] != quote; ++at) at += quote == '"' && text[at] == '\\' ? 1 : 0;
  return std::min(at + 1, text.size());
}

}  // namespace

YamlEditor::YamlEditor(std::string text) : text_(std::move(text)), root_(parsed(text_)) {}

const Node* YamlEditor::find(const std::string& path) const { return nodeAt(root_, path); }

size_t YamlEditor::valueStart(const Node& child) const {
  size_t at = child.keyOffset;
  while (at < text_.size() && text_[at] != ':') at = skip(text_, at);
  return std::min(at + 1, text_.size());
}

size_t YamlEditor::endOf(const Node& node, size_t start, bool inFlow) const {
  if (node.kind == Node::Kind::Empty) return start;
  // An alias's node lies at its anchor, which is earlier.
  if (!node.flow && !node.children.empty() && node.offset >= start)
    return childEnd(node, node.children.size() - 1);
  size_t end = start;
  int depth = 0;
  for (size_t at = start; at < text_.size(); at = skip(text_, at)) {
    const char c = text_[at];
    if (depth == 0 && ((c == '\n' && end > start) || (inFlow && (c == ',' || c == ']' || c == '}')))) break;
    if (node.flow) depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
    if (!startsComment(text_, at) && c != ' ' && c != '\t' && c != '\n') end = skip(text_, at);
  }
  return end;
}

/// At its key, or in a block list at its dash.
size_t YamlEditor::childStart(const Node& parent, size_t index) const {
  const Node& child = parent.children[index];
  if (parent.kind == Node::Kind::Map) return child.keyOffset;
  return parent.flow ? child.offset : std::min(text_.rfind('-', child.offset - 1), child.offset);
}

size_t YamlEditor::childEnd(const Node& parent, size_t index) const {
  if (parent.kind == Node::Kind::List)
    return endOf(parent.children[index], parent.children[index].offset, parent.flow);
  // Merged keys are listed last, but lie earlier.
  while (index > 0 && parent.children[index].keyOffset < parent.offset) --index;
  return endOf(parent.children[index], valueStart(parent.children[index]), parent.flow);
}

/// Comments in the replaced part move to lines of their own below.
std::string YamlEditor::spliced(size_t from, size_t to, const std::string& replacement) const {
  to = std::max(from, to);
  const size_t start = lineStart(text_, from), end = lineEnd(text_, to);
  const std::string indent(std::min(text_.find_first_not_of(' ', start), from) - start, ' ');
  std::string lines = text_.substr(start, from - start) + replacement + text_.substr(to, end - to);
  for (size_t at = from; at < to; at = skip(text_, at)) {
    if (startsComment(text_, at))
      lines += (trimmed(lines).empty() ? "" : "\n" + indent) + text_.substr(at, lineEnd(text_, at) - at);
  }
  return text_.substr(0, start) +
         (trimmed(lines).empty() ? text_.substr(std::min(end + 1, text_.size())) : lines + text_.substr(end));
}

std::string YamlEditor::withChild(const Node& parent, size_t index, const std::string& entry) const {
  std::string text = text_;
  if (parent.children.empty()) return text.insert(text.find_first_of("[{", parent.offset) + 1, entry);
  const size_t first = childStart(parent, 0);
  if (parent.flow)
    return index == 0 ? text.insert(first, entry + ", ")
                      : text.insert(childEnd(parent, index - 1), ", " + entry);
  const std::string indent(first - lineStart(text, first), ' ');
  if (parent.kind == Node::Kind::Map)
    return text.insert(lineEnd(text, childEnd(parent, index - 1)), "\n" + indent + entry);
  const std::string lines = indent + "- " + replaced(entry, "\n", "\n  " + indent);
  return index == 0 ? text.insert(partsOf(parent, 0)[0].value_or(Extent(first, 0)).first, lines + "\n")
                    : text.insert(partsOf(parent, index - 1)[2].value().second, "\n" + lines);
}

std::array<std::optional<YamlEditor::Extent>, 3> YamlEditor::partsOf(const Node& list, size_t index) const {
  const size_t start = childStart(list, index), end = childEnd(list, index), line = lineStart(text_, start);
  // The column of the comment that fills the line at `at`.
  const auto commentIn = [&](size_t at) {
    const size_t first = std::min(text_.find_first_not_of(" \t", at), text_.size());
    return text_[first] == '#' ? std::optional(first - at) : std::nullopt;
  };
  std::array<std::optional<Extent>, 3> parts{std::nullopt, Extent(start, end), std::nullopt};
  if (trimmed(text_.substr(line, start - line)).empty()) {
    size_t top = line;
    // Comments that are indented further end the item before.
    while (top > 0 &&
           commentIn(lineStart(text_, top - 1)).value_or(kNone) <= (index == 0 ? kNone - 1 : start - line))
      top = lineStart(text_, top - 1);
    parts[0] = {top, line};
  }
  size_t after = std::min(text_.find_first_not_of(" \t", end), text_.size());
  after = list.flow && text_[after] == ',' ? after + 1 : end;
  size_t bottom = lineEnd(text_, after);
  if (commentIn(after) || trimmed(text_.substr(after, bottom - after)).empty()) {
    while (bottom < text_.size() && commentIn(bottom + 1).value_or(0) > start - line)
      bottom = lineEnd(text_, bottom + 1);
    parts[2] = {after, bottom};
  }
  return parts;
}

void YamlEditor::adopt(std::string text, const Node& expected) {
  try {
    if (Node root = parsed(text); canonicalText(root) == canonicalText(expected)) {
      text_ = std::move(text);
      root_ = std::move(root);
      return;
    }
  } catch (const SceneError&) {
    // The same refusal as for any other surprise.
  }
  throw UsageError(
      "this part of the scene uses YAML that the controls cannot change safely, such as an alias; change it "
      "in the text");
}

void YamlEditor::set(const std::string& path, const std::string& value) {
  const auto [parentPath, name] = parentAndName(path);
  const Node* parent = find(parentPath);
  const Node* old = find(path);
  const bool isItem = old != nullptr && parent->kind == Node::Kind::List;
  if (!isItem && !parentPath.empty() && (parent == nullptr || parent->kind != Node::Kind::Map))
    return set(parentPath, "{" + name + ": " + value + "}");
  Node expected = root_;
  setAt(expected, path, parsed(value));
  if (isItem) return adopt(spliced(old->offset, endOf(*old, old->offset, parent->flow), value), expected);
  if (old != nullptr && old->keyOffset >= parent->offset) {
    const size_t start = valueStart(*old);
    return adopt(spliced(start, endOf(*old, start, parent->flow), " " + value), expected);
  }
  const std::string entry = name + ": " + value;
  adopt(parent->kind == Node::Kind::Map ? withChild(*parent, parent->children.size(), entry)
                                        : text_ + "\n" + entry + "\n",
        expected);
}

void YamlEditor::remove(const std::string& path) {
  const Node* node = find(path);
  if (node == nullptr || node == &root_) return;
  const std::string parentPath = parentAndName(path).first;
  const Node& parent = *find(parentPath);
  const size_t index = node - parent.children.data();
  if (parent.children.size() == 1 && !parentPath.empty()) return remove(parentPath);
  Node expected = root_;
  std::vector<Node>& siblings = nodeAt(expected, parentPath)->children;
  siblings.erase(siblings.begin() + static_cast<ptrdiff_t>(index));
  size_t from = childStart(parent, index), to = childEnd(parent, index);
  // In brackets a comma goes too, and the first key of a list item shares its line with the dash.
  if (parent.flow && index > 0) from = childEnd(parent, index - 1);
  if (index == 0 && !siblings.empty() &&
      (parent.flow || !trimmed(text_.substr(lineStart(text_, from), from - lineStart(text_, from))).empty()))
    to = childStart(parent, 1);
  adopt(spliced(from, to, ""), expected);
}

void YamlEditor::insert(const std::string& path, size_t index, const std::string& value) {
  const Node* list = find(path);
  Node expected = root_;
  if (list == nullptr || list->kind != Node::Kind::List) {
    if (path.find('.') != kNone || root_.flow) return set(path, "[" + value + "]");
    setAt(expected, path, parsed("[" + value + "]"));
    const std::string item = "\n  - " + value;
    if (list != nullptr)
      return adopt(std::string(text_).insert(lineEnd(text_, list->keyOffset), item), expected);
    return adopt(text_ + (text_.ends_with('\n') ? "" : "\n") + path + ":" + item + "\n", expected);
  }
  std::vector<Node>& items = nodeAt(expected, path)->children;
  index = std::min(index, items.size());
  items.insert(items.begin() + static_cast<ptrdiff_t>(index), parsed(value));
  adopt(withChild(*list, index, value), expected);
}

void YamlEditor::move(const std::string& path, size_t from, size_t to) {
  const Node& list = *find(path);
  const size_t first = std::min(from, to), count = std::max(from, to) - first + 1;
  const auto sourceOf = [&](size_t k) { return (k + (from < to ? 1 : count - 1)) % count; };
  Node expected = root_;
  std::vector<std::array<std::optional<Extent>, 3>> items;
  for (size_t k = 0; k < count; ++k) {
    nodeAt(expected, path)->children.at(first + k) = list.children.at(first + sourceOf(k));
    items.push_back(partsOf(list, first + k));
  }
  std::string text = text_;
  // From the end, so that the offsets before stay true.
  for (size_t k = count; k-- > 0;) {
    for (const int part : {2, 1, 0}) {
      if (!std::ranges::all_of(items, [&](const auto& parts) { return parts[part].has_value(); })) continue;
      const Extent place = items[k][part].value_or(Extent()),
                   source = items[sourceOf(k)][part].value_or(Extent());
      text.replace(place.first, place.second - place.first, text_, source.first,
                   source.second - source.first);
    }
  }
  adopt(text, expected);
}

void YamlEditor::rename(const std::string& path, const std::string& key) {
  Node expected = root_;
  Node* node = nodeAt(expected, path);
  if (node == nullptr) return;
  node->key = node->typedKey = key;
  adopt(spliced(node->keyOffset, valueStart(*node) - 1, key), expected);
}

std::string YamlEditor::takeComment(const std::string& path) {
  const Node* node = find(path);
  if (node == nullptr || find(parentAndName(path).first)->flow) return "";
  const size_t end = endOf(*node, valueStart(*node), false);
  std::string comment = text_.substr(end, lineEnd(text_, end) - end);
  if (!trimmed(comment).starts_with('#')) return "";
  adopt(std::string(text_).erase(end, comment.size()), root_);
  return comment;
}

}  // namespace tetrazoom

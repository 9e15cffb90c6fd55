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
  const std::string line = std::string(first - lineStart(text, first), ' ') +
                           (parent.kind == Node::Kind::List ? "- " : "") + entry;
  return index == 0 ? text.insert(lineStart(text, first), line + "\n")
                    : text.insert(lineEnd(text, childEnd(parent, index - 1)), "\n" + line);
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
  if (!parentPath.empty() && (parent == nullptr || parent->kind != Node::Kind::Map))
    return set(parentPath, "{" + name + ": " + value + "}");
  Node expected = root_;
  setAt(expected, path, parsed(value));
  const Node* old = find(path);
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

}  // namespace tetrazoom

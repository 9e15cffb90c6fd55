// Builds the tree from yaml-cpp's events, which lets the limits stop a hostile file as it is read.

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <optional>
#include <set>
#include <sstream>

#include "palette/palette.h"
#include "scene/limits.h"
#include "scene/node.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(const std::string& text, std::string file, std::vector<Diagnostic>& errors)
      : text_(text), file_(std::move(file)), errors_(errors) {}

  Node takeRoot() { return std::move(root_); }

  /// Columns count characters, as editors do.
  [[nodiscard]] Position positionOf(const YAML::Mark& mark) const {
    if (mark.is_null()) return {file_, 1, 1};
    int column = mark.column + 1;
    constexpr int kLongestCounted = 2000;
    for (int at = std::max(mark.pos - std::min(mark.column, kLongestCounted), 0);
         at < mark.pos && at < std::ssize(text_); ++at) {
      if ((text_[at] & 0xc0) == 0x80) --column;
    }
    return {file_, mark.line + 1, column};
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(make(Node::Kind::Empty, mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    Node node = make(Node::Kind::Text, mark);
    node.text = value;
    add(std::move(node), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (++aliases_ > limits::kAliases)
      throw SceneError(positionOf(mark), formatted("more than %zu aliases", limits::kAliases));
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end())
      throw SceneError(positionOf(mark), "an alias cannot be used inside its own anchor");
    charge(found->second, open_.size(), positionOf(mark));
    add(found->second, YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open(Node::Kind::List, mark, anchor, style);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open(Node::Kind::Map, mark, anchor, style);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Node node;
    YAML::anchor_t anchor;
    std::optional<Node> key;
    std::vector<Node> merges;
    std::set<std::string> keys;
  };

  Node make(Node::Kind kind, const YAML::Mark& mark) {
    Node node{
        .kind = kind, .position = positionOf(mark), .offset = static_cast<size_t>(std::max(mark.pos, 0))};
    charge(node, open_.size(), node.position);
    return node;
  }

  void charge(const Node& node, size_t depth, const Position& where) {
    if (depth > limits::kNesting)
      throw SceneError(where, formatted("nested more than %zu deep", limits::kNesting));
    bytes_ += node.text.size() + node.key.size();
    if (++values_ > limits::kValues || bytes_ > limits::kExpandedBytes) {
      throw SceneError(where, formatted("more than %zu values or %zu MiB once aliases are expanded",
                                        limits::kValues, limits::kExpandedBytes >> 20));
    }
    for (const Node& child : node.children) charge(child, depth + 1, where);
  }

  void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor, YAML::EmitterStyle::value style) {
    Node node = make(kind, mark);
    node.flow = style == YAML::EmitterStyle::Flow;
    open_.push_back({std::move(node), anchor});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (Node& source : done.merges) {
      if (source.kind != Node::Kind::Map)
        errors_.push_back({source.position, "'<<' merges a mapping or a list of mappings"});
      for (Node& child : source.children) {
        if (source.kind == Node::Kind::Map && done.keys.insert(child.key).second)
          done.node.children.push_back(std::move(child));
      }
    }
    add(std::move(done.node), done.anchor);
  }

  void add(Node node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = node;
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (Open& parent = open_.back(); parent.node.kind == Node::Kind::List) {
      parent.node.children.push_back(std::move(node));
    } else if (!parent.key) {
      parent.key = std::move(node);
    } else {
      addEntry(parent, *parent.key, std::move(node));
      parent.key.reset();
    }
  }

  void addEntry(Open& map, const Node& key, Node value) {
    if (key.text == "<<") {
      if (value.kind == Node::Kind::List) {
        map.merges.insert(map.merges.end(), value.children.begin(), value.children.end());
      } else {
        map.merges.push_back(std::move(value));
      }
      return;
    }
    // In braces, `radius: 2,6` reads as `radius: 2` and a key `6`. Rejoined, it gets the right error.
    const bool afterComma = key.offset > 0 && key.offset < text_.size() && text_[key.offset - 1] == ',';
    if (value.kind == Node::Kind::Empty && afterComma &&
        std::isdigit(static_cast<unsigned char>(key.text[0])) != 0 && !map.node.children.empty()) {
      map.node.children.back().text += "," + key.text;
      return;
    }
    value.key = standardKey(key.text);
    value.typedKey = key.text;
    value.keyPosition = key.position;
    value.keyOffset = key.offset;
    if (value.kind == Node::Kind::Empty) value.position = key.position;
    if (map.keys.insert(value.key).second) {
      map.node.children.push_back(std::move(value));
    } else if (errors_.size() < limits::kReportedErrors) {
      errors_.push_back(
          {key.position, formatted("duplicate key %s; it is already set on line %d",
                                   inQuotes(key.text).c_str(), map.node.find(value.key)->keyPosition.line)});
    }
  }

  const std::string& text_;
  std::string file_;
  std::vector<Diagnostic>& errors_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchors_;
  Node root_;
  size_t aliases_ = 0, values_ = 0, bytes_ = 0;
};

/// The likely cause of a syntax error, where the parser's own words would not help.
std::optional<Diagnostic> commonSlip(const std::string& text, const std::string& file) {
  int number = 0;
  for (const std::string& line : split(text, '\n')) {
    ++number;
    const size_t start = line.find_first_not_of(" \t");
    if (start == std::string::npos || line[start] == '#') continue;
    if (const size_t tab = line.find('\t'); tab < start) {
      return Diagnostic{{file, number, static_cast<int>(tab) + 1}, "YAML is indented with spaces, not tabs"};
    }
    if (line.starts_with("```"))
      return Diagnostic{{file, number, 1},
                        "the lines with ``` belong to the page that this was copied from; remove them"};
    if (const size_t sign = std::min(line.find(": |"), line.find(": ", line.find(" ? ")));
        sign != std::string::npos && line.find_first_of("\"'#") > sign &&
        line.find_first_not_of(" |+-\r", sign + 1) < line.find('#'))
      return Diagnostic{{file, number, static_cast<int>(sign) + 1},
                        "YAML has its own use for ':' and for a leading '|'; put the formula in quotes"};
    const size_t hash = line.find('#');
    if (hash != std::string::npos && line.find('[') < hash && line.find_first_of("\"'") > hash &&
        parseColor(line.substr(hash, 7))) {
      return Diagnostic{{file, number, static_cast<int>(hash) + 1},
                        "'#' starts a comment; put colours in quotes, as \"#ff8800\""};
    }
  }
  return std::nullopt;
}

}  // namespace

Node parseYaml(const std::string& text, const std::string& file, std::vector<Diagnostic>& errors) {
  if (text.find('\0') != std::string::npos) throw SceneError({file, 1, 1}, "this is not a text file");
  std::istringstream stream(text);
  TreeBuilder builder(text, file, errors);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    Node root = builder.takeRoot();
    if (parser.HandleNextDocument(builder)) {
      if (const Node second = builder.takeRoot(); second.kind != Node::Kind::Empty) {
        errors.push_back(
            commonSlip(text, file)
                .value_or(Diagnostic{second.position,
                                     "a file holds one scene, but a second document starts here"}));
      }
    }
    return root;
  } catch (const YAML::Exception& error) {
    const bool isOfBackslash =
        error.msg.find("escape") != std::string::npos || error.msg.find("hex number") != std::string::npos;
    const char* advice = isOfBackslash ? "; a text with backslashes needs single quotes, as '\\lambda'" : "";
    errors.push_back(
        commonSlip(text, file)
            .value_or(Diagnostic{builder.positionOf(error.mark), "bad YAML: " + error.msg + advice}));
    throw SceneError(errors);
  }
}

}  // namespace tetrazoom

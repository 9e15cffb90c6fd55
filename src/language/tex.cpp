#include "language/tex.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "language/parser.h"
#include "language/tex_symbols.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

MathNode nodeOf(MathNode::Kind kind, std::vector<MathNode> parts, double amount = 0) {
  return {.kind = kind, .amount = amount, .parts = std::move(parts)};
}

MathNode wrapped(MathNode::Kind kind, MathNode part, double amount = 0) {
  MathNode node{.kind = kind, .amount = amount};
  node.parts.push_back(std::move(part));
  return node;
}

MathNode fenced(char32_t left, MathNode inside, char32_t right) {
  MathNode node = wrapped(MathNode::Kind::Fenced, {.symbol = left});
  node.parts.push_back(std::move(inside));
  node.parts.push_back({.symbol = right});
  node.atom = MathNode::Atom::Inner;
  return node;
}

class TexParser {
  using Kind = MathNode::Kind;
  using Atom = MathNode::Atom;
  using Limits = MathNode::Limits;
  using Command = std::function<MathNode(TexParser&)>;

 public:
  explicit TexParser(std::string_view text)
      : text_(withBackslashes(text)), end_(text_.find_last_not_of(" \t\n\r") + 1) {
    skipSpace();
    // The signs that set off a formula in a document.
    for (const auto& [open, close] : {std::pair{"$$", "$$"}, {"$", "$"}, {"\\[", "\\]"}, {"\\(", "\\)"}}) {
      const size_t length = std::string_view(open).size();
      if (rest().size() < 2 * length || !rest().starts_with(open) || !rest().ends_with(close)) continue;
      at_ += length;
      end_ -= length;
    }
  }

  MathNode whole() {
    MathNode node = table("");
    if (at_ < end_)
      fail(rest().front() == '}' ? "has a '}' that closes nothing"
                                 : "has \\" + commandAhead() + " without its opening");
    return node;
  }

 private:
  /// In double quotes, YAML makes a control character of the \f in \frac.
  static std::string withBackslashes(std::string_view given) {
    constexpr std::string_view kControls = "\a\b\x1b\f\n\r\t\v", kLetters = "abefnrtv";
    std::string text;
    for (size_t k = 0; k < given.size(); ++k) {
      const size_t control = kControls.find(given[k]);
      std::string name = control == std::string_view::npos ? "" : std::string(1, kLetters[control]);
      for (size_t next = k + 1; !name.empty() && next < given.size() && isLetter(given[next]); ++next)
        name += given[next];
      const bool isCommand =
          texSymbols().contains(name) || commands().contains(name) || name == "right" || name == "end";
      // A line may well start with the u of \nu, or the e of \ne.
      text += isCommand && (given[k] != '\n' || given.find_last_of('\n') + 1 < given.size())
                  ? std::string{'\\', name.front()}
                  : std::string(1, given[k]);
    }
    return text;
  }

  [[noreturn]] void fail(const std::string& message) const { throw FormulaError(at_, message); }
  [[nodiscard]] std::string_view rest() const {
    return std::string_view(text_).substr(at_, std::max(end_, at_) - at_);
  }
  void skipSpace() {
    while (at_ < end_ && static_cast<unsigned char>(text_[at_]) <= ' ') ++at_;
  }
  bool take(std::string_view sign) {
    skipSpace();
    if (!rest().starts_with(sign)) return false;
    at_ += sign.size();
    return true;
  }
  /// Without its backslash; empty if none comes next.
  [[nodiscard]] std::string commandAhead() const {
    const std::string_view ahead = rest();
    if (ahead.size() < 2 || ahead.front() != '\\') return "";
    size_t length = 1;
    while (isLetter(ahead[1]) && length + 1 < ahead.size() && isLetter(ahead[length + 1])) ++length;
    return std::string(ahead.substr(1, length));
  }
  bool takeCommand(std::string_view name) {
    skipSpace();
    return commandAhead() == name && take("\\" + std::string(name));
  }
  char32_t takeOne() {
    std::string_view ahead = rest();
    const char32_t character = takeCharacter(ahead);
    at_ = end_ - ahead.size();
    return character;
  }
  /// Runs `read` one level further in.
  MathNode nested(const std::function<MathNode()>& read) {
    if (++depth_ > kDeepestTex) fail(formatted("is nested past the limit of %d levels", kDeepestTex));
    const Alphabet outer = alphabet_;
    MathNode node = read();
    alphabet_ = outer;
    --depth_;
    return node;
  }

  bool isAtEndOfRow() {
    skipSpace();
    const std::string name = commandAhead();
    return at_ >= end_ || rest().front() == '}' || rest().front() == '&' || name == "\\" || name == "right" ||
           name == "end" || (isInBrackets_ && rest().front() == ']');
  }

  /// Without `columns`, it is a table only if it has lines or cells.
  MathNode table(const std::string& columns, double gap = 0) {
    MathNode all{.kind = Kind::Table, .amount = gap, .text = columns};
    do {
      MathNode& line = all.parts.emplace_back();
      do line.parts.push_back(row());
      while (take("&"));
      if (line.parts.size() > 1 && columns.empty()) all.text = "rl";
    } while (takeCommand("\\"));
    const auto isBlank = [](const MathNode& line) {
      return line.parts.size() == 1 && line.parts.front().isEmpty();
    };
    if (all.parts.size() > 1 && isBlank(all.parts.back())) all.parts.pop_back();
    if (all.text.empty() && all.parts.size() == 1) return std::move(all.parts.front().parts.front());
    return all;
  }

  MathNode row() {
    MathNode all;
    while (!isAtEndOfRow())
      all.parts.push_back(withScripts(rest().find_first_of("^_'") == 0 ? MathNode() : atom(false)));
    return all;
  }

  MathNode withScripts(MathNode nucleus) {
    if (takeCommand("limits")) nucleus.limits = Limits::Always;
    if (takeCommand("nolimits")) nucleus.limits = Limits::Never;
    std::optional<MathNode> below, above;
    MathNode primes;
    while (true) {
      if (!above && (take("'") || take("’"))) {
        primes.parts.push_back(symbolOf(U'′'));
      } else if (!above && take("^")) {
        above = tower();
      } else if (take("_")) {
        if (below) fail("has two subscripts in a row; group them, as a_{b_c}");
        below = argument("_");
      } else {
        break;
      }
    }
    const Atom atom = nucleus.atom;
    // A font's prime is raised already.
    if (!primes.isEmpty()) {
      primes.parts.insert(primes.parts.begin(), std::move(nucleus));
      nucleus = std::move(primes);
      nucleus.atom = atom;
    }
    if (!below && !above) return nucleus;
    MathNode scripts = wrapped(Kind::Scripts, std::move(nucleus));
    scripts.parts.push_back(std::move(below).value_or(MathNode()));
    scripts.parts.push_back(std::move(above).value_or(MathNode()));
    scripts.atom = atom;
    return scripts;
  }

  /// TeX refuses a^b^c. Here it is a tower.
  MathNode tower() {
    MathNode floor = argument("^");
    if (!take("^")) return floor;
    MathNode scripts = wrapped(Kind::Scripts, std::move(floor));
    scripts.parts.emplace_back();
    scripts.parts.push_back(nested([&] { return tower(); }));
    return scripts;
  }

  MathNode argument(const std::string& of) {
    if (isAtEndOfRow() || rest().find_first_of("^_") == 0) fail("needs something after " + of);
    return atom(true);
  }

  /// In the place of an argument, {c} is a letter.
  std::optional<MathNode> liveValue(bool isArgument) {
    for (const std::string& name : liveValueNames()) {
      const bool isLetters = isArgument && (name.size() == 1 || alphabet_ != Alphabet::Italic);
      if (isLetters || !rest().starts_with("{" + name + "}")) continue;
      at_ += name.size() + 2;
      return MathNode{.kind = Kind::Live, .text = name};
    }
    return std::nullopt;
  }

  MathNode group() {
    const size_t start = at_++;
    const bool wasInBrackets = std::exchange(isInBrackets_, false);
    MathNode inside = table("");
    isInBrackets_ = wasInBrackets;
    if (!take("}")) throw FormulaError(start, "has a '{' that is never closed");
    return inside;
  }

  MathNode atom(bool isArgument) {
    if (std::optional<MathNode> live = liveValue(isArgument)) return std::move(*live);
    if (rest().front() == '{') return nested([&] { return group(); });
    if (rest().front() == '$')
      fail("has a '$' inside; the whole text is mathematics, and \\text{…} has words");
    if (take("~")) return texSymbols().at(" ");
    if (rest().front() != '\\') return lettered(symbolOf(takeOne()));
    const std::string name = commandAhead();
    const auto symbol = texSymbols().find(name);
    const auto command = commands().find(name);
    if (symbol == texSymbols().end() && command == commands().end()) {
      std::vector<std::string> names;
      for (const auto& entry : texSymbols()) names.push_back("\\" + entry.first);
      for (const auto& entry : commands()) names.push_back("\\" + entry.first);
      // A capital is another symbol.
      std::erase_if(names, [&](const std::string& other) { return (other[1] < 'a') != (name[0] < 'a'); });
      const std::string advice = suggestion("\\" + name, names);
      fail("has the unknown command " + printable("\\" + name) +
           (advice.find("did you mean") == std::string::npos ? "" : advice));
    }
    at_ += name.size() + 1;
    return symbol != texSymbols().end() ? lettered(symbol->second)
                                        : nested([&] { return command->second(*this); });
  }

  [[nodiscard]] MathNode lettered(MathNode node) const {
    node.symbol = inAlphabet(node.symbol, alphabet_);
    return node;
  }

  /// The text of an argument that is no mathematics.
  std::string plainArgument(const std::string& of) {
    const size_t length = take("{") ? rest().find('}') : std::string_view::npos;
    if (length == std::string_view::npos) fail("needs a name in braces after " + of);
    std::string name = trimmed(rest().substr(0, length));
    at_ += length + 1;
    return name;
  }

  MathNode words(bool isBold) {
    if (!take("{")) fail("needs its words in braces, as \\text{period}");
    MathNode all;
    for (int open = 1; open > 0;) {
      if (at_ >= end_) fail("has a '{' that is never closed");
      if (std::optional<MathNode> live = liveValue(false)) {
        all.parts.push_back(std::move(*live));
      } else if (const char32_t character = takeOne(); character == '{' || character == '}') {
        open += character == '{' ? 1 : -1;
      } else {
        if (all.parts.empty() || all.parts.back().kind != Kind::Words)
          all.parts.push_back({.kind = Kind::Words, .amount = isBold ? 1.0 : 0.0});
        const char32_t shown =
            character == '\\' && at_ < end_ && !isLetter(text_[at_]) ? takeOne() : character;
        all.parts.back().text += shown <= ' ' || shown == '~' ? " " : utf8Of(shown);
      }
    }
    return all;
  }

  char32_t delimiter(const std::string& of) {
    if (take(".")) return 0;
    if (take("<")) return U'⟨';
    if (take(">")) return U'⟩';
    const MathNode sign = argument(of);
    if (sign.kind != Kind::Symbol) fail("needs a bracket after " + of + ", such as ( or \\{");
    return sign.symbol;
  }

  MathNode fraction(const std::string& of, double rule) {
    MathNode node = wrapped(Kind::Fraction, argument(of), rule);
    node.parts.push_back(argument(of));
    node.atom = Atom::Inner;
    return node;
  }

  MathNode root() {
    MathNode degree;
    if (take("[")) {
      const bool wasInBrackets = std::exchange(isInBrackets_, true);
      degree = row();
      isInBrackets_ = wasInBrackets;
      if (!take("]")) fail("has a '[' after \\sqrt that is never closed");
    }
    MathNode node = wrapped(Kind::Root, argument("\\sqrt"));
    node.parts.push_back(std::move(degree));
    return node;
  }

  MathNode fences() {
    const size_t start = at_;
    const char32_t left = delimiter("\\left");
    const bool wasInBrackets = std::exchange(isInBrackets_, false);
    MathNode inside = row();
    if (!takeCommand("right")) throw FormulaError(start, "has \\left without \\right");
    const char32_t right = delimiter("\\right");
    isInBrackets_ = wasInBrackets;
    return fenced(left, std::move(inside), right);
  }

  MathNode environment() {
    struct Layout {
      const char* columns;
      double gap;
      char32_t left, right;
    };
    static const std::map<std::string, Layout> layouts = {{"cases", {"l", 1, '{', 0}},
                                                          {"matrix", {"c", 1}},
                                                          {"pmatrix", {"c", 1, '(', ')'}},
                                                          {"bmatrix", {"c", 1, '[', ']'}},
                                                          {"vmatrix", {"c", 1, '|', '|'}},
                                                          {"aligned", {"rl", 0}},
                                                          {"align", {"rl", 0}},
                                                          {"gathered", {"c", 0}},
                                                          {"equation", {"c", 0}}};
    const std::string name = plainArgument("\\begin");
    const auto found = layouts.find(replaced(name, "*", ""));
    if (found == layouts.end())
      fail("has the unknown environment " + inQuotes(name) +
           "; there are aligned, cases, gathered and the matrices");
    const auto [columns, gap, left, right] = found->second;
    MathNode inside = table(columns, gap);
    if (!takeCommand("end") || plainArgument("\\end") != name) fail("needs \\end{" + name + "}");
    if (left == 0) return inside;
    return fenced(left, std::move(inside), right);
  }

  /// `side` is 1 for a subscript and 2 for a superscript.
  MathNode stacked(const std::string& of, size_t side) {
    MathNode node = nodeOf(Kind::Scripts, std::vector<MathNode>(3));
    node.parts[side] = argument(of);
    MathNode& nucleus = node.parts[0] = argument(of);
    nucleus.limits = Limits::Always;
    node.atom = nucleus.kind == Kind::Row && nucleus.parts.size() == 1 ? nucleus.parts[0].atom : nucleus.atom;
    return node;
  }

  MathNode colored(bool takesArgument) {
    std::string color = plainArgument("\\color");
    MathNode node = wrapped(Kind::Color, takesArgument ? argument("\\textcolor") : row());
    node.text = std::move(color);
    return node;
  }

  static void addAccents(std::map<std::string, Command, std::less<>>& all) {
    const std::tuple<const char*, char32_t, double> accents[] = {
        {"hat", 0x302, 0},  {"widehat", 0x302, 1}, {"tilde", 0x303, 0},    {"widetilde", 0x303, 1},
        {"bar", 0x304, 0},  {"dot", 0x307, 0},     {"ddot", 0x308, 0},     {"vec", 0x20d7, 0},
        {"overline", 0, 1}, {"underline", 0, -1},  {"overbrace", U'⏞', 1}, {"underbrace", U'⏟', -1}};
    for (const auto& accent : accents) {
      all[std::get<0>(accent)] = [accent](TexParser& parser) {
        const auto [name, symbol, side] = accent;
        MathNode node = wrapped(Kind::Accent, parser.argument(std::string("\\") + name), side);
        node.symbol = symbol;
        if (std::string_view(name).ends_with("brace")) node.limits = Limits::Always;
        return node;
      };
    }
  }

  static void addStyles(std::map<std::string, Command, std::less<>>& all) {
    const std::pair<const char*, Alphabet> alphabets[] = {
        {"mathit", Alphabet::Italic},   {"mathrm", Alphabet::Upright},      {"mathbf", Alphabet::Bold},
        {"boldsymbol", Alphabet::Bold}, {"mathbb", Alphabet::DoubleStruck}, {"mathcal", Alphabet::Script},
        {"mathscr", Alphabet::Script},  {"mathfrak", Alphabet::Fraktur},    {"mathsf", Alphabet::Sans}};
    for (const auto& entry : alphabets) {
      all[entry.first] = [entry](TexParser& parser) {
        parser.alphabet_ = entry.second;
        return parser.argument(std::string("\\") + entry.first);
      };
    }
    const std::pair<std::string, double> sizes[] = {{"big", 1.2}, {"Big", 1.8}, {"bigg", 2.4}, {"Bigg", 3}};
    for (const auto& size : sizes) {
      for (const auto& side : {std::pair{"", Atom::Ord}, {"l", Atom::Open}, {"r", Atom::Close}}) {
        all[size.first + side.first] = [size, side](TexParser& parser) {
          return MathNode{.kind = Kind::Symbol,
                          .atom = side.second,
                          .symbol = parser.delimiter("\\" + size.first),
                          .amount = size.second};
        };
      }
    }
    for (const char* name : {"text", "textrm", "textit", "mbox"})
      all[name] = [](TexParser& parser) { return parser.words(false); };
  }

  static const std::map<std::string, Command, std::less<>>& commands() {
    static const auto known = [] {
      std::map<std::string, Command, std::less<>> all = {
          {"frac", [](TexParser& parser) { return parser.fraction("\\frac", 1); }},
          {"dfrac", [](TexParser& parser) { return wrapped(Kind::Sized, parser.fraction("\\dfrac", 1), 1); }},
          {"cfrac", [](TexParser& parser) { return wrapped(Kind::Sized, parser.fraction("\\cfrac", 1), 1); }},
          {"tfrac", [](TexParser& parser) { return wrapped(Kind::Sized, parser.fraction("\\tfrac", 1)); }},
          {"binom", [](TexParser& parser) { return fenced('(', parser.fraction("\\binom", 0), ')'); }},
          {"sqrt", &TexParser::root},
          {"left", &TexParser::fences},
          {"middle",
           [](TexParser& parser) {
             return MathNode{.kind = Kind::Middle, .atom = Atom::Rel, .symbol = parser.delimiter("\\middle")};
           }},
          {"begin", &TexParser::environment},
          {"overset", [](TexParser& parser) { return parser.stacked("\\overset", 2); }},
          {"stackrel", [](TexParser& parser) { return parser.stacked("\\stackrel", 2); }},
          {"underset", [](TexParser& parser) { return parser.stacked("\\underset", 1); }},
          {"color", [](TexParser& parser) { return parser.colored(false); }},
          {"textcolor", [](TexParser& parser) { return parser.colored(true); }},
          {"displaystyle", [](TexParser& parser) { return wrapped(Kind::Sized, parser.row(), 1); }},
          {"textstyle", [](TexParser& parser) { return wrapped(Kind::Sized, parser.row()); }},
          {"textbf", [](TexParser& parser) { return parser.words(true); }},
          {"operatorname",
           [](TexParser& parser) {
             const Limits limits = parser.take("*") ? Limits::InDisplay : Limits::Never;
             return MathNode{.kind = Kind::Words,
                             .atom = Atom::Op,
                             .limits = limits,
                             .text = parser.plainArgument("\\operatorname")};
           }},
          {"pmod",
           [](TexParser& parser) {
             return nodeOf(Kind::Row, {texSymbols().at("enspace"), symbolOf('('), texSymbols().at("mod"),
                                       parser.argument("\\pmod"), symbolOf(')')});
           }},
          {"not", [](TexParser& parser) {
             const MathNode relation = parser.argument("\\not");
             const size_t place = std::u32string_view(U"=∈≡<>≤≥∼≈⊂→∃").find(relation.symbol);
             if (place == std::u32string_view::npos)
               parser.fail("needs a relation after \\not, such as = or \\in");
             return MathNode{.kind = Kind::Symbol, .atom = relation.atom, .symbol = U"≠∉≢≮≯≰≱≁≉⊄↛∄"[place]};
           }}};
      addAccents(all);
      addStyles(all);
      return all;
    }();
    return known;
  }

  std::string text_;
  size_t at_ = 0, end_;
  int depth_ = 0;
  Alphabet alphabet_ = Alphabet::Italic;
  /// In the degree of a root.
  bool isInBrackets_ = false;
};

}  // namespace

const std::vector<std::string>& liveValueNames() {
  static const std::vector<std::string> names = words(
      "bailout magnification radius center c time iterations period multiplier |multiplier| steps iterate");
  return names;
}

MathNode parseTex(std::string_view text) { return TexParser(text).whole(); }

}  // namespace tetrazoom

#include "language/parser.h"

#include "language/tokens.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr Complex kI(0, 1);

template <Op kOp>
Term plainly(Term x) {
  return apply(kOp, x);
}

/// In this form it is ±1 for a large argument, without a difference of large numbers.
Term tangentHyperbolic(Term x) {
  const Term one = x.graph->number(1);
  return one - x.graph->number(2) / (apply(Op::Exp, 2.0 * x) + one);
}

Term modulus(Term x) {
  if (x.node().isReal) return apply(Op::Sign, x) * x;
  const Term real = apply(Op::Re, x);
  const Term imaginary = apply(Op::Im, x);
  return apply(Op::Sqrt, real * real + imaginary * imaginary);
}

const std::map<std::string, Term (*)(Term), std::less<>>& functions() {
  static const std::map<std::string, Term (*)(Term), std::less<>> table = {
      {"exp", plainly<Op::Exp>},
      {"log", plainly<Op::Log>},
      {"ln", plainly<Op::Log>},
      {"sqrt", plainly<Op::Sqrt>},
      {"sin", [](Term x) { return -kI * apply(Op::Sinh, kI * x); }},
      {"cos", [](Term x) { return apply(Op::Cosh, kI * x); }},
      {"tan", [](Term x) { return -kI * tangentHyperbolic(kI * x); }},
      {"sinh", plainly<Op::Sinh>},
      {"cosh", plainly<Op::Cosh>},
      {"tanh", tangentHyperbolic},
      {"conj", plainly<Op::Conj>},
      {"re", plainly<Op::Re>},
      {"im", plainly<Op::Im>},
      {"arg", [](Term x) { return apply(Op::Im, apply(Op::Log, x)); }},
      {"abs", modulus}};
  return table;
}

/// What other programs call things.
const std::map<std::string, std::string, std::less<>>& foreignNames() {
  static const std::map<std::string, std::string, std::less<>> table = {
      {"pow", "a^b"},  {"sqr", "z^2"},      {"real", "re"},      {"imag", "im"},
      {"cabs", "abs"}, {"pixel", "c"},      {"j", "i"},          {"x", "re(z)"},
      {"y", "im(z)"},  {"cot", "1/tan(z)"}, {"sec", "1/cos(z)"}, {"csc", "1/sin(z)"}};
  return table;
}

class Parser {
 public:
  Parser(Graph& graph, std::string_view text, Names variables, bool takesParameters)
      : graph_(graph),
        tokens_(tokensOf(text)),
        names_(std::move(variables)),
        takesParameters_(takesParameters) {
    names_.emplace("i", graph.number(kI));
    names_.emplace("pi", graph.make(Op::Pi));
    names_.emplace("e", apply(Op::Exp, graph.number(1)));
  }

  Term formula() {
    if (tokens_.size() > 2 && tokens_[1].is("=") && (peek().text == "z" || peek().text == "z0")) at_ = 2;
    const Term term = sum();
    if (peek().is(")")) fail("has a ')' that closes nothing");
    if (peek().is("=")) fail("can have '=' only in a leading 'z ='");
    if (graph_.partsOf({term}).size() > kMostOperations)
      throw FormulaError(0, formatted("has more than the limit of %zu operations", kMostOperations));
    return term;
  }

 private:
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  bool take(std::string_view sign) {
    if (!peek().is(sign)) return false;
    ++at_;
    return true;
  }
  [[noreturn]] void fail(const std::string& message) const { throw FormulaError(peek().offset, message); }

  Term sum() {
    Term term = product();
    while (peek().is("+") || peek().is("-")) {
      const Op op = tokens_[at_++].is("+") ? Op::Add : Op::Subtract;
      term = apply(op, term, product());
    }
    return term;
  }

  Term product() {
    for (Term term = signedPower();;) {
      if (peek().kind == Token::Kind::Number || peek().kind == Token::Kind::Imaginary)
        fail("lacks a sign before " + inQuotes(peek().text) + "; did you mean * or ^?");
      if (take("/")) {
        term = term / signedPower();
      } else if (take("*") || peek().is("(") || peek().kind == Token::Kind::Name) {
        term = term * signedPower();
      } else {
        return term;
      }
    }
  }

  /// Every way of nesting comes through here.
  Term signedPower() {
    if (depth_++ > kDeepestFormula) fail(formatted("is nested deeper than the limit of %d", kDeepestFormula));
    Term term;
    if (take("-")) {
      term = -1.0 * signedPower();
    } else if (take("+")) {
      term = signedPower();
    } else {
      term = atom();
      if (take("²")) term = term * term;
      if (take("³")) term = term * term * term;
      if (peek().is("²") || peek().is("³")) fail("has two raised digits; write such a power with ^");
      if (take("^")) term = raised(term, signedPower());
    }
    --depth_;
    return term;
  }

  Term bracketed() {
    const size_t opening = tokens_[at_++].offset;
    const Term term = sum();
    if (!take(")")) throw FormulaError(opening, "has a '(' that is never closed; add a ')'");
    return term;
  }

  Term atom() {
    const Token& token = peek();
    if (token.is("(")) return bracketed();
    if (token.kind == Token::Kind::End)
      fail(at_ == 0 ? "is empty; try z^2 + c"
                    : "ends too soon; a value must follow " + inQuotes(tokens_[at_ - 1].text));
    if (token.kind == Token::Kind::Sign) fail("needs a number, a name or '(' before " + inQuotes(token.text));
    if (token.kind == Token::Kind::Name) return named();
    ++at_;
    return graph_.number(token.kind == Token::Kind::Number ? BigComplex::fromDecimal(token.text, "0")
                                                           : BigComplex::fromDecimal("0", token.text));
  }

  Term named() {
    const std::string& name = peek().text;
    if (const auto found = names_.find(name); found != names_.end()) {
      ++at_;
      return found->second;
    }
    const auto function = functions().find(name);
    if (function == functions().end()) fail("has the unknown name " + inQuotes(name) + adviceOn(name));
    if (!tokens_[at_ + 1].is("(")) fail("needs brackets after " + name + ", as " + name + "(z)");
    ++at_;
    return function->second(bracketed());
  }

  [[nodiscard]] std::string adviceOn(const std::string& name) const {
    if (!takesParameters_) {
      std::vector<std::string> choices;
      for (const auto& entry : names_) choices.push_back(entry.first);
      for (const auto& entry : functions()) choices.push_back(entry.first);
      return suggestion(name, choices);
    }
    if (name == "z") return "; the start can depend only on c and the parameters";
    if (const auto foreign = foreignNames().find(name); foreign != foreignNames().end())
      return "; did you mean '" + foreign->second + "'?";
    const bool isCalled = tokens_[at_ + 1].is("(");
    // Two words without their sign.
    for (size_t cut = 1; cut < name.size(); ++cut) {
      const std::string head = name.substr(0, cut);
      const std::string tail = name.substr(cut);
      if (!isCalled && functions().contains(head) && names_.contains(tail))
        return formatted("; did you mean '%s(%s)'?", head.c_str(), tail.c_str());
      if (!names_.contains(head)) continue;
      if (names_.contains(tail) || functions().contains(tail))
        return formatted("; did you mean '%s*%s'?", head.c_str(), tail.c_str());
      if (tail.size() == 1 && tail[0] > '1' && tail[0] <= '9')
        return formatted("; did you mean '%s^%s'?", head.c_str(), tail.c_str());
    }
    std::vector<std::string> choices;
    if (isCalled) {
      for (const auto& entry : functions()) choices.push_back(entry.first);
      return suggestion(name, choices);
    }
    for (const auto& entry : names_) choices.push_back(entry.first);
    const std::string nearest = name.size() > 2 ? suggestion(name, choices) : "";
    return nearest.ends_with('?') ? nearest
                                  : "; give it a value with 'parameters: {" + name.substr(0, 40) + ": 1}'";
  }

  Graph& graph_;
  std::vector<Token> tokens_;
  Names names_;
  bool takesParameters_;
  size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

Term parseFormula(Graph& graph, std::string_view text, const Names& variables, bool takesParameters) {
  return Parser(graph, text, variables, takesParameters).formula();
}

std::string objectionToName(std::string_view name) {
  if (name.empty() || name.size() > 40 || (name[0] >= '0' && name[0] <= '9') ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string_view::npos)
    return "a name is a letter, and then up to 39 letters, digits or _";
  const bool isTaken = name == "z" || name == "c" || name == "i" || name == "e" || name == "pi";
  // Scenes had parameters of this name before it was a function.
  const bool isFree = name == "arg";
  return isTaken || (functions().contains(name) && !isFree) ? "the language already has that name" : "";
}

bool mentions(std::string_view text, std::string_view name) {
  return std::ranges::any_of(tokensOf(text), [&](const Token& token) {
    return token.kind == Token::Kind::Name && token.text == name;
  });
}

}  // namespace tetrazoom

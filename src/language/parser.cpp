#include "language/parser.h"

#include <utility>

#include "language/advice.h"
#include "language/conditions.h"
#include "language/functions.h"
#include "language/tokens.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

[[noreturn]] void failForOperations() {
  throw FormulaError(0, formatted("has more than the limit of %zu operations", kMostOperations));
}

bool isComparison(const Token& token) {
  return std::ranges::any_of(std::array{"<", ">", "<=", ">=", "==", "!="},
                             [&](const char* sign) { return token.is(sign); });
}

class Parser {
 public:
  Parser(Graph& graph, std::string_view text, Names variables, bool takesParameters)
      : graph_(graph),
        text_(text),
        tokens_(tokensOf(text)),
        done_{std::move(variables)},
        takesParameters_(takesParameters),
        firstNode_(graph.size()) {
    done_.names.emplace("i", graph.number(Complex(0, 1)));
    done_.names.emplace("pi", graph.make(Op::Pi));
    done_.names.emplace("e", apply(Op::Exp, graph.number(1)));
  }

  Statements statements() && {
    for (bool goesOn = true; goesOn;) {
      done_.lastOffset = peek().offset;
      const bool isBare = !isAtAssignment();
      done_.last = statement();
      goesOn = passSeparator();
      if (goesOn && isBare)
        throw FormulaError(done_.lastOffset,
                           "has a value that nothing uses; name it, as in 'w = z^2; w + c'");
    }
    if (done_.last) checkOperations({*done_.last});
    return std::move(done_);
  }

 private:
  [[nodiscard]] const Token& peek(size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  bool take(std::string_view sign) {
    if (!peek().is(sign)) return false;
    ++at_;
    return true;
  }
  [[noreturn]] void fail(const std::string& message) const { throw FormulaError(peek().offset, message); }

  [[nodiscard]] bool isAtAssignment(size_t ahead = 0) const {
    return peek(ahead).kind == Token::Kind::Name && peek(ahead + 1).is("=");
  }
  [[nodiscard]] bool isAtOr() const {
    return !isInBars_ && peek().is("|") && peek(1).is("|") && peek(1).offset == peek().offset + 1;
  }
  /// The next z may be typed over several lines, with a factor at the start of one.
  [[nodiscard]] bool isAtNewStatement() const {
    const size_t before = tokens_[at_ - 1].offset;
    return brackets_ == 0 &&
           (isAtAssignment() || (!givesResult_ && text_.find('\n', before) < peek().offset));
  }

  /// Returns whether another statement follows.
  bool passSeparator() {
    if (peek().is(",") && isAtAssignment(1)) ++at_;
    const bool isParted = peek().is(";") || isAtNewStatement();
    while (take(";")) continue;
    if (peek().kind == Token::Kind::End) return false;
    if (isParted && !peek().is(")")) return true;
    if (peek().is(")")) fail("has a ')' that closes nothing");
    if (peek().is("=")) fail("can have '=' only after a name, as in 'w = z^2'; equality is ==");
    if (peek().is(":") || (peek().is(",") && peek(1).is("|")))
      fail(
          "seems to be in Fractint's language, where some names mean other things; save it as NAME.frm, in "
          "the form 'NAME { … }', and run `tetrazoom import` on that");
    fail("cannot have " + inQuotes(peek().text) + " here" +
         (peek().is(",") ? "; a decimal has a point" : ""));
  }

  /// Returns its value, if that can be the result.
  std::optional<Term> statement() {
    std::vector<std::string> targets;
    for (; isAtAssignment(); at_ += 2) {
      const std::string& name = peek().text;
      if (name != "z" && name != "c" && !objectionToName(name).empty())
        fail("cannot give a value to " + inQuotes(name) + ": " + objectionToName(name));
      targets.push_back(name);
    }
    givesResult_ = targets.empty() || targets.front() == "z" || targets.front() == "z0";
    const Term value = choice();
    for (const std::string& name : targets) {
      done_.names[name] = value;
      done_.assigned.insert(name);
    }
    return givesResult_ ? std::optional(value) : std::nullopt;
  }

  /// Every way of nesting comes through here.
  Term nested(Term (Parser::*part)()) {
    if (depth_++ > kDeepestFormula) fail(formatted("is nested deeper than the limit of %d", kDeepestFormula));
    const Term term = (this->*part)();
    --depth_;
    // Conditions on conditions can double with each statement.
    if (graph_.size() - firstNode_ > 20 * static_cast<int>(kMostOperations)) failForOperations();
    return term;
  }

  Term choice() {
    const Term condition = either();
    const size_t question = peek().offset;
    if (!take("?")) return condition;
    const Term yes = nested(&Parser::choice);
    if (!take(":")) throw FormulaError(question, "has a '?' without its ':'; write 'a < b ? x : y'");
    return chosen(condition, yes, nested(&Parser::choice));
  }

  Term either() {
    Term term = both();
    while (isAtOr()) {
      at_ += 2;
      term = eitherOf(term, both());
    }
    return term;
  }

  Term both() {
    Term term = comparison();
    while (take("&&")) term = bothOf(term, comparison());
    return term;
  }

  Term comparison() {
    const Term a = sum();
    if (!isComparison(peek())) return a;
    const std::string& sign = tokens_[at_++].text;
    const Term b = sum();
    if (isComparison(peek())) fail("has two comparisons in a row; write 'a < b && b < c'");
    if (sign == "==" || sign == "!=") return sign == "==" ? isEqual(a, b) : negated(isEqual(a, b));
    if (sign == "<" || sign == ">") return sign == "<" ? isBelow(a, b) : isBelow(b, a);
    return negated(sign == "<=" ? isBelow(b, a) : isBelow(a, b));
  }

  Term sum() {
    Term term = product();
    while (peek().is("+") || peek().is("-")) {
      const Op op = tokens_[at_++].is("+") ? Op::Add : Op::Subtract;
      term = apply(op, term, product());
    }
    return term;
  }

  Term product() {
    for (Term term = nested(&Parser::signedPower);;) {
      const bool isNumber = peek().kind == Token::Kind::Number || peek().kind == Token::Kind::Imaginary;
      const bool isFactor = isNumber || peek().is("(") || peek().kind == Token::Kind::Name ||
                            (peek().is("|") && !isInBars_ && !isAtOr());
      if (isFactor && isAtNewStatement()) return term;
      if (isNumber) fail("lacks a sign before " + inQuotes(peek().text) + "; did you mean * or ^?");
      if (take("/")) {
        term = term / nested(&Parser::signedPower);
      } else if (take("*") || isFactor) {
        term = term * nested(&Parser::signedPower);
      } else {
        return term;
      }
    }
  }

  Term signedPower() {
    if (take("-")) return -1.0 * nested(&Parser::signedPower);
    if (take("+")) return nested(&Parser::signedPower);
    Term term = atom();
    if (take("²")) term = term * term;
    if (take("³")) term = term * term * term;
    if (peek().is("²") || peek().is("³")) fail("has two raised digits; write such a power with ^");
    return take("^") ? raised(term, nested(&Parser::signedPower)) : term;
  }

  /// One value or two, in round brackets or between bars.
  std::vector<Term> enclosed() {
    const Token& opening = tokens_[at_++];
    const bool wasInBars = std::exchange(isInBars_, opening.is("|"));
    ++brackets_;
    std::vector<Term> terms = {choice()};
    if (!isInBars_ && (take(",") || take(";"))) terms.push_back(choice());
    --brackets_;
    if (peek().is("=")) fail("cannot have '=' within brackets; equality is ==");
    if (!take(isInBars_ ? "|" : ")"))
      throw FormulaError(opening.offset, isInBars_ ? "has a '|' that is never closed; add another"
                                                   : "has a '(' that is never closed; add a ')'");
    isInBars_ = wasInBars;
    return terms;
  }

  Term atom() {
    const Token& token = peek();
    if (token.is("|")) return modulusOf(enclosed().front());
    if (token.is("(")) {
      const std::vector<Term> parts = enclosed();
      return parts.size() == 1 ? parts[0] : parts[0] + Complex(0, 1) * parts[1];
    }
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
    if (const auto found = done_.names.find(name); found != done_.names.end()) {
      if (!done_.assigned.contains(name)) done_.read.insert(name);
      ++at_;
      return found->second;
    }
    const auto function = functions().find(name);
    const bool isCalled = peek(1).is("(");
    if (function == functions().end())
      fail("has the unknown name " + inQuotes(name) +
           adviceOnName(name, isCalled, done_.names, takesParameters_));
    if (isCalled) return call(function->second);
    const std::string usage = "needs brackets after " + name + ", as " + name + "(z)";
    const bool mayBeParameter = takesParameters_ && objectionToName(name).empty();
    fail(mayBeParameter ? usage + ", or a value with 'parameters: {" + name + ": 1}'" : usage);
  }

  Term call(const Function& function) {
    const Token& name = tokens_[at_++];
    const std::vector<Term> arguments = enclosed();
    if ((arguments.size() == 2) != (function.ofTwo != nullptr))
      throw FormulaError(
          name.offset,
          "must give " + name.text +
              (function.ofTwo != nullptr ? " two arguments" : " one argument; a decimal has a point"));
    if (function.isApproximate) done_.approximate = name.text;
    if (name.text == "abs" && !arguments[0].node().isReal && arguments[0].uses(setOf(kZ)))
      done_.hasAmbiguousAbs = true;
    return function.ofTwo != nullptr ? function.ofTwo(arguments[0], arguments[1])
                                     : function.ofOne(arguments[0]);
  }

  Graph& graph_;
  std::string_view text_;
  std::vector<Token> tokens_;
  Statements done_;
  bool takesParameters_;
  int firstNode_;
  size_t at_ = 0;
  int depth_ = 0, brackets_ = 0;
  /// Of the present statement.
  bool givesResult_ = true;
  /// The innermost bracket is a bar, so the next bar after a value closes it.
  bool isInBars_ = false;
};

}  // namespace

Term Statements::result() const {
  if (last) return *last;
  if (!assigned.contains("z"))
    throw FormulaError(lastOffset, "gives no result; end it with a value, as in 'w = z^2; w + c'");
  return names.at("z");
}

Statements parseStatements(Graph& graph, std::string_view text, const Names& variables,
                           bool takesParameters) {
  return Parser(graph, text, variables, takesParameters).statements();
}

void checkOperations(const std::vector<Term>& terms) {
  if (terms.front().graph->partsOf(terms).size() > kMostOperations) failForOperations();
}

std::string objectionToName(std::string_view name) {
  if (name.empty() || name.size() > 40 || (name[0] >= '0' && name[0] <= '9') ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string_view::npos)
    return "a name is a letter, and then up to 39 letters, digits or _";
  // Scenes may have parameters with any other name, so this list must never grow.
  constexpr std::string_view kTaken[] = {"z",    "c",    "i",   "e",   "pi",  "exp",  "log",
                                         "ln",   "sqrt", "sin", "cos", "tan", "sinh", "cosh",
                                         "tanh", "conj", "re",  "im",  "abs"};
  return std::ranges::count(kTaken, name) > 0 ? "the language already has that name" : "";
}

bool mentions(std::string_view text, std::string_view name) {
  return std::ranges::any_of(tokensOf(text), [&](const Token& token) {
    return token.kind == Token::Kind::Name && token.text == name;
  });
}

}  // namespace tetrazoom

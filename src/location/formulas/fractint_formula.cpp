#include "location/formulas/fractint_formula.h"

#include "fractal/typed/expressions.h"
#include "location/formulas/translator.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using Binding = Piece::Binding;

struct Translation {
  TypedStep step;
  /// In place of step.escape.
  std::optional<double> bailout;
  Parameters parameters;
  /// The program's names for the values that a step hands on to the next.
  std::vector<std::string> carried;
};

class FractintTranslator : public Translator {
 public:
  /// `iterate` is the program's variable that is to be z.
  FractintTranslator(const FractintFormula& formula, std::string iterate)
      : Translator(replaced(formula.text, "\n", ",")),
        formula_(formula),
        iterate_(std::move(iterate)),
        readsLastSqr_(mentions(formula.text, "lastsqr")) {}

  Translation whole() {
    const auto colon = std::ranges::find_if(tokens_, [](const Token& token) { return token.is(":"); });
    for (auto token = colon == tokens_.end() ? tokens_.begin() : colon; token + 1 < tokens_.end(); ++token) {
      if (token[1].is("=")) changing_.insert(token->text);
    }
    if (readsLastSqr_) changing_.insert("lastsqr");
    if (colon != tokens_.end()) {
      block(0);
      expect(":");
    }
    startLoop();
    const std::optional<Piece> test = block(0);
    if (peek().kind != Token::Kind::End) failAtToken();
    if (!test) fail("does not end with a test of whether the orbit goes on");
    for (const std::string& name : done_.carried) {
      if (firstValues_.contains(name)) setup_.push_back(firstValues_.at(name));
    }
    done_.step = {joined(statements_, "; "), joined(setup_, "; "), escapeUnless(*test)};
    return std::move(done_);
  }

 private:
  using Variables = std::map<std::string, Piece>;

  /// What is known of the latest comparison.
  struct Comparison {
    std::string text, opposite;
    std::optional<double> bailout;
  };

  [[nodiscard]] bool isAtWord(std::string_view word) const {
    return peek().kind == Token::Kind::Name && peek().text == word;
  }

  [[nodiscard]] std::string ourNameFor(const std::string& name) const {
    if (name == iterate_) return "z";
    const bool isFree = name == "c" || (objectionToName(name).empty() && name != "z0" && name != "zprev");
    return isFree ? name : name + "_";
  }

  std::string freshName(const std::string& stem) { return formatted("%s__%d", stem.c_str(), ++names_); }

  /// Under a name of its own, for a piece that is needed twice.
  Piece kept(const std::string& name, const Piece& piece) {
    statements_.push_back(name + " = " + piece.text);
    return {name, piece.value, Binding::Atom, piece.isConstant};
  }

  /// Within a branch the value gets a fresh name, and the choice is made after it.
  void assign(const std::string& name, const Piece& piece, int depth) {
    variables_[name] = kept(depth == 0 ? ourNameFor(name) : freshName(name), piece);
    if (isInLoop_ && depth == 0) assigned_.insert(name);
  }

  Piece parameter(const std::string& name, const BigComplex& number) {
    const Complex value = plainValueOf(number);
    if (isHuge(value)) return {formatted("(%.16g, %.16g)", value.real(), value.imag()), value};
    done_.parameters[name] = number;
    return {name, value};
  }

  /// The program starts any other at 0.
  Piece variable(const std::string& name) {
    if (const auto found = variables_.find(name); found != variables_.end()) {
      if (isInLoop_ && changing_.contains(name) && !assigned_.contains(name) &&
          found->second.text == ourNameFor(name) && std::ranges::count(done_.carried, name) == 0)
        done_.carried.push_back(name);
      return found->second;
    }
    if (name == "pixel") return {"pixel", kPlainPixel, Binding::Atom, false};
    if (name == "pi" || name == "e") return {name, name == "pi" ? kPi : std::exp(1)};
    if (name == "maxit") return {formatted("%.0f", formula_.iterations), formula_.iterations};
    if (name == "ismand") return {formula_.isMandelbrot ? "1" : "0", formula_.isMandelbrot ? 1 : 0};
    if (name.size() == 2 && name[0] == 'p' && name[1] >= '1' && name[1] <= '5')
      return parameter(name, formula_.parameters.at(name[1] - '1'));
    if (std::ranges::count(words("rand whitesq scrnpix scrnmax center magxmag rotskew"), name) > 0)
      fail("has " + inQuotes(name) + ", which depends on chance or on the screen");
    return {"0", 0};
  }

  void startLoop() {
    for (const std::string& name : changing_) {
      if (!variables_.contains(name)) {
        const Piece first = variable(name);
        variables_[name] = {ourNameFor(name), first.value};
        firstValues_[name] = ourNameFor(name) + " = " + first.text;
      }
      variables_[name].isConstant = false;
    }
    setup_ = std::exchange(statements_, {});
    isInLoop_ = true;
  }

  /// Returns the value of its last statement, unless that is an `if`.
  std::optional<Piece> block(int depth) {
    if (depth > kDeepestFormula) fail(formatted("is nested deeper than the limit of %d", kDeepestFormula));
    std::optional<Piece> last;
    for (;;) {
      while (take(",")) continue;
      if (peek().kind == Token::Kind::End || peek().is(":") || isAtWord("else") || isAtWord("elseif") ||
          isAtWord("endif"))
        return last;
      if (isAtWord("if")) {
        branches(depth);
        last.reset();
      } else {
        last = statement(depth);
      }
      if (peek().kind != Token::Kind::End && !peek().is(",") && !peek().is(":")) failAtToken();
    }
  }

  /// From an `if` or `elseif` to its `endif`.
  void branches(int depth) {
    next();
    const Piece condition = kept(freshName("if"), logic());
    const Variables before = variables_;
    block(depth + 1);
    Variables taken = std::exchange(variables_, before);
    if (isAtWord("elseif")) {
      branches(depth + 1);
    } else {
      if (isAtWord("else")) next(), block(depth + 1);
      if (!isAtWord("endif")) failAtToken();
      next();
    }
    std::set<std::string> names;
    for (const Variables* some : {&taken, &variables_}) {
      for (const auto& [name, piece] : *some) {
        if (!before.contains(name) || before.at(name).text != piece.text) names.insert(name);
      }
    }
    for (const std::string& name : names) {
      const Piece no = variable(name);
      std::swap(variables_, taken);
      const Piece yes = variable(name);
      std::swap(variables_, taken);
      assign(name,
             {condition.text + " ? " + yes.text + " : " + no.text,
              condition.value.real() != 0 ? yes.value : no.value, Binding::Logic,
              condition.isConstant && yes.isConstant && no.isConstant},
             depth);
    }
  }

  Piece statement(int depth) {
    std::vector<std::string> targets;
    while (peek().kind == Token::Kind::Name && peek(1).is("=")) {
      targets.push_back(next().text);
      next();
    }
    depthOfStatement_ = depth;
    Piece piece = logic();
    for (auto name = targets.rbegin(); name != targets.rend(); ++name) {
      assign(*name, piece, depth);
      piece = variables_[*name];
    }
    return piece;
  }

  /// && and || bind alike there.
  Piece logic() {
    Piece piece = comparison();
    for (;;) {
      const bool isOr = peek().is("|") && peek(1).is("|") && peek(1).offset == peek().offset + 1;
      if (!isOr && !take("&&")) return piece;
      if (isOr) next(), next();
      const Piece other = comparison();
      const bool first = piece.value.real() != 0, second = other.value.real() != 0;
      piece = {
          piece.boundTo(Binding::Comparison) + (isOr ? " || " : " && ") + other.boundTo(Binding::Comparison),
          (isOr ? first || second : first && second) ? 1 : 0, Binding::Logic,
          piece.isConstant && other.isConstant};
    }
  }

  Piece comparison() {
    static const std::map<std::string, std::string> opposites = {{"<", ">="}, {"<=", ">"},  {">", "<="},
                                                                 {">=", "<"}, {"==", "!="}, {"!=", "=="}};
    Piece a = sum();
    while (peek().kind == Token::Kind::Sign && opposites.contains(peek().text)) {
      const std::string sign = next().text;
      const Piece b = sum();
      const auto withSign = [&](const std::string& own) {
        return joined({a.boundTo(Binding::Sum), own, b.boundTo(Binding::Sum)}, " ");
      };
      const double gap = a.value.real() - b.value.real();
      const bool holds =
          sign == "!=" ? gap != 0 : sign.find(gap < 0 ? '<' : (gap > 0 ? '>' : '=')) != std::string::npos;
      latest_ = {withSign(sign), withSign(opposites.at(sign)),
                 sign[0] == '<' ? bailoutOf(a, b) : (sign[0] == '>' ? bailoutOf(b, a) : std::nullopt)};
      a = {latest_.text, holds ? 1 : 0, Binding::Comparison, a.isConstant && b.isConstant};
    }
    return a;
  }

  static std::optional<double> bailoutOf(const Piece& size, const Piece& limit) {
    const double bound = limit.value.real();
    if (!limit.isConstant || !(bound > 1.1 && bound < 1e300)) return std::nullopt;
    if (size.text == "cabs(z)^2") return std::sqrt(bound);
    return size.text == "cabs(z)" ? std::optional(bound) : std::nullopt;
  }

  std::string escapeUnless(const Piece& test) {
    if (test.text != latest_.text) return test.boundTo(Binding::Sum) + " == 0";
    done_.bailout = latest_.bailout;
    return latest_.bailout ? "" : latest_.opposite;
  }

  static Piece squaredModulusOf(const Piece& piece) {
    return {called("cabs", piece).value().text + "^2", squaredSize(piece.value), Binding::Power,
            piece.isConstant};
  }

  /// The program would take such signs in the wrong order, and work on some other value.
  void checkSigns() const {
    const bool isNegated =
        follows("-") && std::ranges::any_of(words("( , : = + - * / ^ < > <= >= == != &&"),
                                            [&](const std::string& sign) { return follows(sign, 2); });
    if ((isNegated && (follows("^", 2) || peek().is("|"))) || (follows("^") && peek().is("|")))
      fail("has a sign just after '^' or a bar just after a minus, which Fractint misreads");
  }

  Piece atom() override {
    checkSigns();
    if (take("|")) {
      const Piece inner = comparison();
      expect("|");
      return squaredModulusOf(inner);
    }
    if (peek().is("(")) return bracketed();
    if (peek().kind != Token::Kind::Name) failAtToken();
    if (peek(1).is("=")) fail("gives " + inQuotes(peek().text) + " a value within another expression");
    const std::string name = next().text;
    return peek().is("(") ? call(name, bracketed()) : variable(name);
  }

  Piece bracketed() {
    expect("(");
    Piece piece = logic();
    if (take(",")) {
      const Piece imaginary = logic();
      piece = {"(" + piece.text + ", " + imaginary.text + ")",
               {piece.value.real(), imaginary.value.real()},
               Binding::Atom,
               piece.isConstant && imaginary.isConstant};
    }
    expect(")");
    return piece;
  }

  Piece call(std::string name, Piece x) {
    if (name.size() == 3 && name.starts_with("fn") && name[2] >= '1' && name[2] <= '4')
      name = formula_.functions.at(name[2] - '1');
    const auto of = [&](const char* function, const Piece& argument) {
      return called(function, argument).value();
    };
    const Piece one{"1", 1}, i{"i", {0, 1}};
    if (name == "ident") return x;
    if (name == "zero" || name == "one") return name == "one" ? one : Piece{"0", 0};
    if (name == "cosxx") return of("conj", of("cos", x));
    const bool isNeededTwice =
        name == "abs" || name == "acos" || name == "acosh" || (name == "sqr" && readsLastSqr_);
    if (isNeededTwice) x = kept(freshName("of"), x);
    if (name == "abs")
      return combined(of("cabs", of("re", x)), '+', combined(i, '*', of("cabs", of("im", x))));
    if (name == "sqr" && readsLastSqr_) assign("lastsqr", squaredModulusOf(x), depthOfStatement_);
    if (name == "acos" || name == "acosh") {
      // These are not the principal branches.
      const Piece area = of("log", combined(x, '+', of("sqrt", combined(of("sqr", x), '-', one))));
      return name == "acosh" ? area : combined(area, '/', i);
    }
    const std::vector<std::string> alike = words(
        "sin cos tan cotan sinh cosh tanh cotanh exp log sqr sqrt recip real imag flip conj asin asinh atan "
        "atanh cabs floor ceil trunc round");
    if (std::ranges::count(alike, name) == 0)
      fail("has the function " + inQuotes(name) + ", which has no counterpart here");
    return of(name.c_str(), x);
  }

  const FractintFormula& formula_;
  std::string iterate_;
  bool readsLastSqr_, isInLoop_ = false;
  Variables variables_;
  /// The names that the loop gives a value anywhere, and so far.
  std::set<std::string> changing_, assigned_;
  std::vector<std::string> statements_, setup_;
  /// For those of them that the setup leaves alone, the statement that would start them.
  std::map<std::string, std::string> firstValues_;
  Comparison latest_;
  int names_ = 0, depthOfStatement_ = 0;
  Translation done_;
};

TypedFormula typedOf(const TypedStep& step) { return {step.formula, "0", step.setup, step.escape}; }

Translation translationOf(const FractintFormula& formula) {
  Translation translation = FractintTranslator(formula, "z").whole();
  const std::vector<std::string>& carried = translation.carried;
  if (carried.empty()) throw FormulaError(0, "carries nothing from one step to the next");
  if (carried.size() > 2)
    throw FormulaError(0,
                       "carries " + listed(carried) + " from one step to the next; the limit is two values");
  return std::ranges::count(carried, "z") > 0 ? translation
                                              : FractintTranslator(formula, carried.front()).whole();
}

}  // namespace

void translateFractintFormula(const FractintFormula& formula, Location& location) {
  const Translation translation = translationOf(formula);
  const Expressions expressions(typedOf(translation.step), translation.parameters);

  const auto usesPixel = [](std::optional<Term> term) { return term && term->uses(setOf(kPoint)); };
  location.isDynamic = !usesPixel(expressions.step) && !usesPixel(expressions.escape) &&
                       !(expressions.memory && usesPixel(expressions.memory->next));
  const std::string pixel = replaced(formula.plane, "pixel", location.isDynamic ? "z" : "pixel");
  location.type.clear();
  location.formula = translation.step.formula;
  location.setup = (pixel == "pixel" ? "" : "pixel = " + pixel + "; ") + translation.step.setup;
  location.escape = translation.step.escape;
  for (const auto& [name, value] : translation.parameters) {
    if (mentions(joined({location.formula, location.setup, location.escape}, " "), name))
      location.parameters[name] = value;
  }
  if (translation.bailout) setUntestedBailout(*translation.bailout, location);
}

}  // namespace tetrazoom

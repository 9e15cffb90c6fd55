#include "exact_formula.h"

#include <mpfr.h>

#include <utility>

#include "support/text.h"

namespace tetrazoom::exact {
namespace {

thread_local int workingBits = 64;

struct OutOfReach : std::exception {};

class WidestRange {
 public:
  WidestRange() { set(mpfr_get_emin_min(), mpfr_get_emax_max()); }
  WidestRange(const WidestRange&) = delete;
  WidestRange& operator=(const WidestRange&) = delete;
  ~WidestRange() { set(lowest_, highest_); }

 private:
  static void set(mpfr_exp_t lowest, mpfr_exp_t highest) {
    mpfr_set_emin(lowest);
    mpfr_set_emax(highest);
  }
  mpfr_exp_t lowest_ = mpfr_get_emin(), highest_ = mpfr_get_emax();
};

}  // namespace

class Part {
 public:
  Part(long whole = 0) {  // NOLINT(google-explicit-constructor)
    mpfr_init2(x, workingBits);
    mpfr_set_si(x, whole, MPFR_RNDN);
  }
  explicit Part(const std::string& decimal) : Part() { mpfr_set_str(x, decimal.c_str(), 10, MPFR_RNDN); }
  Part(const Part& other) : Part() { mpfr_set(x, other.x, MPFR_RNDN); }
  Part& operator=(Part other) {
    mpfr_swap(x, other.x);
    return *this;
  }
  ~Part() { mpfr_clear(x); }
  [[nodiscard]] double rough() const { return mpfr_get_d(x, MPFR_RNDN); }
  [[nodiscard]] int sign() const { return mpfr_cmp_si(x, 0); }
  mpfr_t x;
};

template <class Function, class... Parts>
Part by(Function function, const Parts&... parts) {
  Part result;
  function(result.x, parts.x..., MPFR_RNDN);
  if (mpfr_number_p(result.x) == 0) throw OutOfReach();
  return result;
}
Part operator+(const Part& a, const Part& b) { return by(mpfr_add, a, b); }
Part operator-(const Part& a, const Part& b) { return by(mpfr_sub, a, b); }
Part operator*(const Part& a, const Part& b) { return by(mpfr_mul, a, b); }
Part operator/(const Part& a, const Part& b) { return by(mpfr_div, a, b); }

/// MPC rounds each part correctly, which can take minutes where one is far smaller than the other.
class Value {
 public:
  Part re, im;
};

namespace {

Value operator+(const Value& a, const Value& b) { return {a.re + b.re, a.im + b.im}; }
Value operator-(const Value& a, const Value& b) { return {a.re - b.re, a.im - b.im}; }
Value operator*(const Value& a, const Value& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
Value operator/(const Value& a, const Value& b) {
  const Part size = b.re * b.re + b.im * b.im;
  return {(a.re * b.re + a.im * b.im) / size, (a.im * b.re - a.re * b.im) / size};
}

Part modulusOf(const Value& a) { return by(mpfr_sqrt, a.re * a.re + a.im * a.im); }

Value expOf(const Value& a) {
  if (std::abs(a.re.rough()) + std::abs(a.im.rough()) > 1e15) throw OutOfReach();
  Value turn;
  mpfr_sin_cos(turn.im.x, turn.re.x, a.im.x, MPFR_RNDN);
  const Part size = by(mpfr_exp, a.re);
  return {size * turn.re, size * turn.im};
}

Value logOf(const Value& a) {
  return {by(mpfr_log, modulusOf(a)), by(mpfr_atan2, a.im.sign() == 0 ? Part() : a.im, a.re)};
}

Value sqrtOf(const Value& a) {
  const Part larger = by(mpfr_sqrt, (modulusOf(a) + (a.re.sign() < 0 ? 0 - a.re : a.re)) / 2);
  if (larger.sign() == 0) return {};
  const Part lesser = a.im / larger / 2;
  if (a.re.sign() >= 0) return {larger, lesser};
  return a.im.sign() < 0 ? Value{0 - lesser, 0 - larger} : Value{lesser, larger};
}

/// sinh and cosh.
std::pair<Value, Value> hyperbolicOf(const Value& a) {
  if (std::abs(a.re.rough()) + std::abs(a.im.rough()) > 1e15) throw OutOfReach();
  Part sine, cosine;
  mpfr_sin_cos(sine.x, cosine.x, a.im.x, MPFR_RNDN);
  const Part odd = by(mpfr_sinh, a.re), even = by(mpfr_sqrt, odd * odd + 1);
  return {{odd * cosine, even * sine}, {even * cosine, odd * sine}};
}

/// By other identities than the program has.
Value inverseOf(const std::string& name, const Value& a) {
  // Sums cancel in a huge one, and the side of a cut is a convention.
  if (modulusOf(a).rough() > 1e12 || ((a.re.sign() == 0 || a.im.sign() == 0) && modulusOf(a).rough() >= 1))
    throw OutOfReach();
  const Value one{1}, two{2}, i{0, 1};
  if (name == "asinh") return logOf(a + sqrtOf(a * a + one));
  if (name == "acosh") return two * logOf(sqrtOf((a + one) / two) + sqrtOf((a - one) / two));
  if (name == "atanh") return (logOf(one + a) - logOf(one - a)) / two;
  if (name == "atan") return i * (logOf(one - i * a) - logOf(one + i * a)) / two;
  const Value root = sqrtOf(one - a * a);
  return logOf(name == "asin" ? i * a + root : a + i * root) / i;
}

Value functionOf(const std::string& name, const Value& a) {
  if (name == "exp") return expOf(a);
  if (name == "log" || name == "ln") return logOf(a);
  if (name == "sqrt") return sqrtOf(a);
  if (name == "conj") return {a.re, 0 - a.im};
  if (name == "re" || name == "real") return {a.re};
  if (name == "im" || name == "imag") return {a.im};
  if (name == "abs" || name == "cabs") return {modulusOf(a)};
  if (name == "sqr") return a * a;
  if (name == "flip") return {a.im, a.re};
  if (name == "arg") return {logOf(a).im};
  for (const auto& [own, rounding] :
       {std::pair{"floor", &mpfr_rint_floor}, {"ceil", mpfr_rint_ceil}, {"trunc", mpfr_rint_trunc}}) {
    if (name == own) return {by(rounding, a.re), by(rounding, a.im)};
  }
  if (name.starts_with('a')) return inverseOf(name, a);
  const Value turn = name.ends_with('h') ? Value{1} : Value{0, 1};
  const auto [odd, even] = hyperbolicOf(turn * a);
  if (name.starts_with("cos")) return even;
  return name.starts_with("sin") ? odd / turn : odd / even / turn;
}

std::string bound(const Expression& part, int binding) {
  return part.binding < binding ? "(" + part.text + ")" : part.text;
}

template <class Operation>
Expression joinedBy(const Expression& a, const char* sign, const Expression& b, int binding,
                    Operation operation) {
  return {bound(a, binding) + sign + bound(b, binding + 1), binding,
          [=](const Scope& scope) { return operation((*a.valueAt)(scope), (*b.valueAt)(scope)); }};
}

Value valueOf(const BigComplex& number) {
  return {Part(number.realText(workingBits / 3)), Part(number.imag().realText(workingBits / 3))};
}

class Chance {
 public:
  Chance(std::mt19937& random, Vocabulary vocabulary) : random_(random), vocabulary_(vocabulary) {}

  Expression statements() {
    if (vocabulary_ == Vocabulary::Arithmetic) return step();
    const Expression local = ofZ(1);
    names_.emplace_back("w");
    const Expression body = step();
    return withLocal("w", local,
                     vocabulary_ == Vocabulary::WithMemory ? body + constant() * named("zprev") : body);
  }

  Expression escape() {
    const Expression limit = formatted("%d", 3 + upTo(60)).c_str();
    const Expression z = named("z");
    const Expression sizes[] = {call("cabs", z), call("abs", call("im", z)), call("abs", call("re", z * z)),
                                z * z * z};
    return below(limit, sizes[upTo(std::size(sizes))]);
  }

 private:
  Expression step() {
    const Expression moving = ofZ(2 + upTo(2));
    const Expression c = named("c");
    switch (upTo(5)) {
      case 0:
        return c * moving;
      case 1:
        return moving + c * ofZ(1);
      default:
        return moving + c;
    }
  }

  int upTo(int count) { return static_cast<int>(random_() % count); }

  Expression constant() {
    if (upTo(4) == 0) return named("c");
    const Expression real = formatted("%.1f", 0.1 + 0.1 * upTo(15)).c_str();
    return upTo(3) == 0 ? real * named("i") : real;
  }

  Expression ofZ(int depth) {
    if (depth == 0) return named(names_.size() == 1 ? "z" : names_[upTo(2)]);
    const Expression a = ofZ(depth - 1);
    if (vocabulary_ != Vocabulary::Arithmetic && upTo(3) == 0) return beyondArithmetic(a, depth);
    const int kind = upTo(12);
    if (kind < 3) return power(a, 2 + upTo(2));
    if (kind < 7) {
      constexpr const char* kFunctions[] = {"exp", "exp",  "sin", "cos", "sinh", "cosh",
                                            "tan", "tanh", "log", "ln",  "sqrt", "conj"};
      return call(kFunctions[upTo(12)], a);
    }
    const Expression b = upTo(2) == 0 ? constant() : ofZ(upTo(depth));
    switch (kind) {
      case 7:
        return upTo(2) == 0 ? a + b : b - a;
      case 8:
        return a * b;
      case 9:
        return upTo(2) == 0 ? a / (b + "1") : a + b / named("z");
      case 10:
        return upTo(2) == 0 ? power(b, a) : power(a, b + "1");
      default:
        return upTo(2) == 0 ? call("abs", call("re", a)) + named("i") * call("im", a) : a * call("abs", b);
    }
  }

  Expression beyondArithmetic(const Expression& a, int depth) {
    constexpr const char* kSmooth[] = {"asin", "acos", "atan", "asinh", "acosh", "atanh", "sqr", "flip"};
    constexpr const char* kBeside[] = {"floor", "ceil", "trunc", "arg", "real", "imag", "cabs"};
    const int kind = upTo(3);
    if (kind == 0) return call(kSmooth[upTo(std::size(kSmooth))], a) * named("z");
    if (kind == 1) return a * a + "0.3" * call(kBeside[upTo(std::size(kBeside))], a);
    const Expression tested = ofZ(upTo(depth)), limit = constant();
    return choice(below(tested, limit), a, ofZ(depth - 1));
  }

  std::mt19937& random_;
  Vocabulary vocabulary_;
  std::vector<std::string> names_ = {"z"};
};

}  // namespace

Expression::Expression(std::string spelling, int tightness, std::function<Value(const Scope&)> value)
    : text(std::move(spelling)),
      binding(tightness),
      valueAt(std::make_shared<decltype(value)>(std::move(value))) {}

Expression::Expression(const char* decimal)
    : Expression(decimal, 4, [digits = std::string(decimal)](const Scope&) { return Value{Part(digits)}; }) {}

Expression named(const std::string& name) {
  return {name, 4, [name](const Scope& scope) {
            if (name == "i") return Value{0, 1};
            if (name == "pi") return Value{by(mpfr_const_pi)};
            return scope.at(name);
          }};
}

Expression call(const std::string& function, const Expression& argument) {
  return {function + "(" + argument.text + ")", 4,
          [=](const Scope& scope) { return functionOf(function, (*argument.valueAt)(scope)); }};
}

Expression operator+(const Expression& a, const Expression& b) {
  return joinedBy(a, " + ", b, 1, [](const Value& x, const Value& y) { return x + y; });
}
Expression operator-(const Expression& a, const Expression& b) {
  return joinedBy(a, " - ", b, 1, [](const Value& x, const Value& y) { return x - y; });
}
Expression operator*(const Expression& a, const Expression& b) {
  return joinedBy(a, "*", b, 2, [](const Value& x, const Value& y) { return x * y; });
}
Expression operator/(const Expression& a, const Expression& b) {
  return joinedBy(a, "/", b, 2, [](const Value& x, const Value& y) { return x / y; });
}

Expression power(const Expression& base, int exponent) {
  return {bound(base, 4) + "^" + std::to_string(exponent), 3, [=](const Scope& scope) {
            const Value factor = (*base.valueAt)(scope);
            Value product = factor;
            for (int k = 1; k < exponent; ++k) product = product * factor;
            return product;
          }};
}

Expression power(const Expression& base, const Expression& exponent) {
  return {bound(base, 4) + "^" + bound(exponent, 3), 3, [=](const Scope& scope) {
            return expOf((*exponent.valueAt)(scope)*logOf((*base.valueAt)(scope)));
          }};
}

Expression below(const Expression& a, const Expression& b) {
  return {bound(a, 1) + " < " + bound(b, 1), 0, [=](const Scope& scope) {
            return Value{((*a.valueAt)(scope).re - (*b.valueAt)(scope).re).sign() < 0 ? 1 : 0};
          }};
}

Expression choice(const Expression& condition, const Expression& yes, const Expression& no) {
  return {condition.text + " ? " + yes.text + " : " + no.text, 0, [=](const Scope& scope) {
            return (*((*condition.valueAt)(scope).re.sign() != 0 ? yes : no).valueAt)(scope);
          }};
}

Expression withLocal(const std::string& name, const Expression& value, const Expression& body) {
  return {name + " = " + value.text + "; " + body.text, 0, [=](Scope scope) {
            scope[name] = (*value.valueAt)(scope);
            return (*body.valueAt)(scope);
          }};
}

Expression randomStep(std::mt19937& random, Vocabulary vocabulary) {
  return Chance(random, vocabulary).statements();
}
Expression randomEscape(std::mt19937& random) { return Chance(random, Vocabulary::Whole).escape(); }

int escapeStep(const Expression& step, const Expression& start, const std::optional<Expression>& escape,
               const FrameState& state, Complex position) {
  const WidestRange range;
  const bool onParameterPlane = state.rule.plane == Plane::Parameter;
  // With c fixed, a pass near a critical point brings two orbits far closer than they began.
  workingBits =
      128 + static_cast<int>(std::max(-state.view.logRadius, 0.0) / kLn2) * (onParameterPlane ? 1 : 2);
  const Value point = valueOf(state.view.pointAt(position));
  const Value c = onParameterPlane ? point : valueOf(state.rule.c.withBits(workingBits));
  const Part bailout(decimalFromLog(state.rule.logBailout, 8));
  try {
    Scope scope = {{"c", c}, {"zprev", {}}};
    Value& z = scope["z"] = onParameterPlane ? (*start.valueAt)(scope) : point;
    for (int n = 0; n <= state.iterations; ++n) {
      if ((z.re * z.re + z.im * z.im - bailout * bailout).sign() > 0) return n;
      if (n > 0 && escape && (*escape->valueAt)(scope).re.sign() != 0) return n;
      scope["zprev"] = std::exchange(z, (*step.valueAt)(scope));
    }
    return -1;
  } catch (const OutOfReach&) {
    return kUnknown;
  }
}

}  // namespace tetrazoom::exact

#include "fractal/typed/typed_plain_map.h"

#include "fractal/typed/expressions.h"

namespace tetrazoom {
namespace {

class TypedPlainMap final : public PlainMap {
 public:
  TypedPlainMap(const OrbitRule& rule, const BigComplex& c)
      : expressions_(*rule.formula->typed, rule.parameters, c),
        steps_(expressions_),
        values_(steps_.at(Wide())),
        firstMemory_(values_[kMemory]) {}

  [[nodiscard]] Complex operator()(Complex z) const override {
    values_[kZ] = z;
    steps_.advance(values_);
    const Wide& next = values_[kZ];
    return next.exponent() > 600 ? kInfinity : next.narrow();
  }
  [[nodiscard]] Complex usualStart() const override { return values_[steps_.start].narrow(); }

  [[nodiscard]] std::vector<Complex> forwardOrbit(Complex start, int steps) const override {
    values_[kMemory] = firstMemory_;
    return PlainMap::forwardOrbit(start, steps);
  }

  /// Those that Newton's method reaches from a disc of starts, which widens with the count.
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    if (steps_.memory) return {};
    std::vector<std::pair<double, Complex>> found;
    for (int k = 0; k < 200 + 40 * count; ++k) {
      const std::optional<Complex> point =
          fixedPointFrom(std::polar(0.4 * std::sqrt(k + 0.1), kGoldenAngle * k));
      const auto isSame = [&](const auto& other) { return std::abs(other.second - point.value()) < 1e-6; };
      if (point && std::ranges::none_of(found, isSame))
        found.emplace_back(steps_.slope.in(values_).logSize(), *point);
    }
    std::ranges::stable_sort(found, {}, &std::pair<double, Complex>::first);
    std::vector<Complex> points(std::min<size_t>(count, found.size()));
    for (size_t k = 0; k < points.size(); ++k) points[k] = found[k].second;
    return points;
  }

 private:
  [[nodiscard]] std::optional<Complex> fixedPointFrom(Complex z) const {
    for (int attempt = 0; attempt < 40; ++attempt) {
      const Complex gap = (*this)(z)-z;
      if (!isFinite(gap)) break;
      if (std::abs(gap) < 1e-13 * (1 + std::abs(z))) return z;
      z -= (steps_.slope.in(values_)-LinearMap{1}).solve(gap).narrow();
    }
    return std::nullopt;
  }

  Expressions expressions_;
  SingleSteps steps_;
  mutable Evaluator<Wide> values_;
  Wide firstMemory_;
};

}  // namespace

std::unique_ptr<PlainMap> typedPlainMap(const OrbitRule& rule, const BigComplex& c) {
  return std::make_unique<TypedPlainMap>(rule, c);
}

}  // namespace tetrazoom

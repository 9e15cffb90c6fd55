// Newton's method for the polynomial with given roots rₖ:  z ← z − 1 / Σ 1/(z − rₖ).
// This form stays accurate at repeated roots. An orbit stops at a root, where p′ = 0, or in a cycle.

#include "fractal/formula.h"
#include "fractal/plain_map.h"

namespace tetrazoom {
namespace {

class PlainNewton final : public PlainMap {
 public:
  explicit PlainNewton(std::vector<Complex> roots) : roots_(std::move(roots)) {}

  [[nodiscard]] Complex operator()(Complex z) const override {
    Complex slope = 0;
    for (const Complex root : roots_) {
      if (z == root) return z;
      slope += 1.0 / (z - root);
    }
    return z - 1.0 / slope;
  }
  [[nodiscard]] std::vector<Complex> fixedPoints(int count) const override {
    return {roots_.begin(), roots_.begin() + std::min<ptrdiff_t>(count, std::ssize(roots_))};
  }
  [[nodiscard]] Complex multiplier(Complex /*root*/) const override {
    throw UndefinedIterate(
        "Newton's method has multiplier 0 at a simple root, where Schröder's equation has no solution");
  }

 private:
  std::vector<Complex> roots_;
};

std::unique_ptr<PlainMap> plainNewton(const OrbitRule& rule, const BigComplex& /*c*/) {
  return std::make_unique<PlainNewton>(rule.roots);
}

}  // namespace

Formula newtonFormula() {
  return {.name = "newton",
          .step = "z ← z − p(z)/p′(z), stopping where p′ = 0",
          .dynamicView = {"0", "1.5"},
          .terrain = Terrain::Roots,
          .plainMap = plainNewton};
}

}  // namespace tetrazoom

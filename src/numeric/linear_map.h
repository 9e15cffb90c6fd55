// A real-linear map of the plane: the derivative of a step that need not be holomorphic.
#pragma once

#include "numeric/wide.h"

namespace tetrazoom {

/// v ↦ plain·v + mirrored·conj(v)
struct LinearMap {
  /// The map that takes 1 to `x` and i to `y`.
  static LinearMap taking(const Wide& x, const Wide& y) {
    const Wide turned = y * Complex(0, 1);
    return {(x - turned) * 0.5, (x + turned) * 0.5};
  }

  [[nodiscard]] bool isHolomorphic() const { return mirrored.isZero(); }
  [[nodiscard]] Wide operator()(const Wide& v) const {
    return isHolomorphic() ? plain * v : plain * v + mirrored * v.conj();
  }
  /// The v that it takes to `image`; 0 if there is none.
  [[nodiscard]] Wide solve(const Wide& image) const {
    if (isHolomorphic()) return image / plain;
    return (plain.conj() * image - mirrored * image.conj()) / determinant();
  }
  [[nodiscard]] Wide determinant() const { return plain * plain.conj() - mirrored * mirrored.conj(); }
  /// The greatest factor by which it stretches.
  [[nodiscard]] Wide size() const { return plain.size() + mirrored.size(); }
  /// About log₂ of that.
  [[nodiscard]] int64_t exponent() const { return std::max(plain.exponent(), mirrored.exponent()); }
  [[nodiscard]] double logSize() const { return isHolomorphic() ? plain.logSize() : size().logSize(); }
  /// ln of the greatest stretch over the least.
  [[nodiscard]] double logSkew() const {
    return isHolomorphic() ? 0 : 2 * logSize() - determinant().logSize();
  }
  /// The eigenvalue of greatest size.
  [[nodiscard]] Complex eigenvalue() const {
    const Complex a = plain.narrow();
    if (isHolomorphic()) return a;
    const Complex root = std::sqrt(Complex(squaredSize(mirrored.narrow()) - a.imag() * a.imag()));
    return a.real() + (a.real() < 0 ? -root : root);
  }

  friend LinearMap operator+(const LinearMap& a, const LinearMap& b) {
    return {a.plain + b.plain, a.mirrored + b.mirrored};
  }
  friend LinearMap operator-(const LinearMap& a, const LinearMap& b) {
    return {a.plain - b.plain, a.mirrored - b.mirrored};
  }
  /// First b, and then a.
  friend LinearMap operator*(const LinearMap& a, const LinearMap& b) {
    if (a.isHolomorphic() && b.isHolomorphic()) return {a.plain * b.plain};
    return {a.plain * b.plain + a.mirrored * b.mirrored.conj(),
            a.plain * b.mirrored + a.mirrored * b.plain.conj()};
  }

  Wide plain, mirrored;
};

}  // namespace tetrazoom

// The external rays of z² + c.
#include <functional>

#include "fractal/rays.h"

namespace tetrazoom {
namespace {

/// Beyond this potential φ(z) and z are the same double.
constexpr double kFarPotential = 24;
/// Steps in each halving of the potential. A step must be short enough to show which root continues the last.
constexpr int kSharpness = 16;

/// Moves the last point of an orbit, and the earlier ones with it by continuity.
void pull(std::vector<Complex>& orbit, Complex last, Complex c) {
  orbit.back() = last;
  for (size_t k = orbit.size() - 1; k-- > 0;) {
    const Complex root = std::sqrt(orbit[k + 1] - c);
    orbit[k] = (root * std::conj(orbit[k])).real() >= 0 ? root : -root;
  }
}

/// Follows a ray inwards. `doubled` gives the angle after each further doubling.
std::vector<Complex> descend(Complex c, double angle, const std::function<double()>& doubled,
                             double potential) {
  std::vector<Complex> orbit = {std::polar(std::exp(2 * kFarPotential), 2 * kPi * angle)}, ray;
  for (double now = 2 * kFarPotential; now > potential;) {
    now = std::max(now * std::exp2(-1.0 / kSharpness), potential);
    if (std::ldexp(now, static_cast<int>(orbit.size()) - 1) < kFarPotential) {
      orbit.push_back(0);
      angle = doubled();
    }
    pull(orbit, std::polar(std::exp(std::ldexp(now, static_cast<int>(orbit.size()) - 1)), 2 * kPi * angle),
         c);
    ray.push_back(orbit.front());
    const size_t earlier = size_t{8} * kSharpness;
    if (ray.size() > earlier && squaredSize(ray.back() - ray[ray.size() - earlier]) < 1e-30) break;
  }
  return ray;
}

double doubleExactly(Fraction& angle) {
  angle.numerator = static_cast<int64_t>(2 * static_cast<uint64_t>(angle.numerator) %
                                         static_cast<uint64_t>(angle.denominator));
  return angle.value();
}

std::vector<Complex> escapingOrbit(Complex c, Complex z) {
  std::vector<Complex> orbit = {z};
  while (orbit.size() < 1000 && squaredSize(z) < std::exp(2 * kFarPotential)) orbit.push_back(z = z * z + c);
  return orbit;
}

class QuadraticRays final : public Rays {
 public:
  [[nodiscard]] std::vector<Complex> dynamicRay(Complex c, Fraction angle) const override {
    return descend(
        c, angle.value(), [&angle] { return doubleExactly(angle); }, 0x1p-160);
  }

  [[nodiscard]] std::vector<Complex> parameterRay(Fraction angle) const override {
    constexpr double kPotential = 8;
    Complex c = std::polar(std::exp(2 * kPotential), 2 * kPi * angle.value());
    std::vector<Complex> ray;
    for (int depth = 0; depth < 150; ++depth, doubleExactly(angle)) {
      for (int k = 1; k <= kSharpness; ++k) {
        // Newton's method for the c whose own iterate number `depth` is the target.
        const Complex target =
            std::polar(std::exp(2 * kPotential * std::exp2(-static_cast<double>(k) / kSharpness)),
                       2 * kPi * angle.value());
        Complex miss = 1;
        for (int attempt = 0; attempt < 12 && squaredSize(miss) > 1e-12; ++attempt) {
          Complex z = c, slope = 1;
          for (int n = 0; n < depth; ++n) slope = 2.0 * z * slope + 1.0, z = z * z + c;
          miss = std::log(z / target);
          c -= miss * z / slope;
        }
        if (!(squaredSize(miss) < 1e-2)) return ray;  // Doubles can follow it no further.
        ray.push_back(c);
      }
    }
    return ray;
  }

  [[nodiscard]] double potentialOf(Complex c, Complex z) const override {
    const std::vector<Complex> orbit = escapingOrbit(c, z);
    const double level = std::log(std::abs(orbit.back()));
    return level < kFarPotential - 1 ? 0 : std::ldexp(level, 1 - static_cast<int>(orbit.size()));
  }

  [[nodiscard]] double externalAngle(Complex c, Complex z) const override {
    std::vector<Complex> orbit = escapingOrbit(c, z);
    while (orbit.size() > 1) {
      const double level = std::log(std::abs(orbit.back()));
      pull(orbit, orbit.back() * std::exp(level * (std::exp2(1.0 / kSharpness) - 1)), c);
      if (level > 2 * kFarPotential) orbit.pop_back();
    }
    return std::atan2(orbit.front().imag() + 0.0, orbit.front().real()) / (2 * kPi);
  }

  [[nodiscard]] Complex pointOnRay(Complex c, double angle, double potential) const override {
    if (potential > kFarPotential) return std::polar(std::exp(potential), 2 * kPi * angle);
    return descend(
               c, angle, [&angle] { return angle = std::fmod(2 * angle, 1.0); }, potential)
        .back();
  }
};

}  // namespace

const Rays& quadraticRays() {
  static const QuadraticRays rays;
  return rays;
}

}  // namespace tetrazoom

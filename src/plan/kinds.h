// Kinds of place. Around a landing the picture repeats with each zoom by its multiplier, whose size decides
// the shape.
#pragma once

#include "analysis/misiurewicz.h"

namespace tetrazoom {

/// The first three are landings.
enum class PlaceKind : uint8_t { Spiral, Garland, Star, Shore, Thicket, Halo, Bulb, Doubling, Minibrot };
inline const std::vector<std::string> kLandingKinds = {"spiral", "garland", "star"};

inline bool isLanding(PlaceKind kind) { return kind <= PlaceKind::Star; }

inline PlaceKind kindOf(const Landing& landing) {
  const double size = std::abs(landing.multiplier);
  if (size < 1.4) return PlaceKind::Spiral;
  return size < 2.7 ? PlaceKind::Garland : PlaceKind::Star;
}

/// Radians for each e-fold of zoom at which the arms seem to stand still. Of the powers of the multiplier,
/// the eye follows the one that moves the picture least.
inline double windingOf(const Landing& landing) {
  const Complex step = std::log(landing.multiplier);
  Complex least = kInfinity;
  for (int power = 1; power < 60; ++power) {
    const Complex move(power * step.real(), std::remainder(power * step.imag(), 2 * kPi));
    if (std::abs(move) < std::abs(least)) least = move;
  }
  return -least.imag() / least.real();
}

/// From 0 to 1: how clearly a landing shows its kind. A spiral's arms must wind.
inline double clarityOf(const Landing& landing) {
  constexpr double kClearest[] = {1.06, 1.7, 5};
  const PlaceKind kind = kindOf(landing);
  const double apart =
      std::log(std::log(std::abs(landing.multiplier)) / std::log(kClearest[static_cast<size_t>(kind)]));
  const double winding = std::pow(windingOf(landing), 2);
  return (kind == PlaceKind::Spiral ? winding / (winding + 0.6) : 1) / (1 + 0.8 * apart * apart);
}

}  // namespace tetrazoom

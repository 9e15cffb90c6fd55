#include "analysis/continuous.h"

#include "fractal/rays.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr size_t kLongestApproach = 200000;

/// A map on offsets from one of its fixed points.
class LocalMap {
 public:
  LocalMap(const PlainMap& map, Complex point) : map_(&map), point_(point) {}

  [[nodiscard]] Complex point() const { return point_; }
  [[nodiscard]] Complex multiplier() const { return map_->multiplier(point_); }
  [[nodiscard]] Complex forward(Complex offset) const { return map_->forwardFrom(point_, offset); }
  [[nodiscard]] Complex backward(Complex offset, Complex near) const {
    return map_->backwardFrom(point_, offset, near);
  }

  /// The offsets on the way to the fixed point, forwards if it attracts; empty if they never arrive.
  [[nodiscard]] std::vector<Complex> approach(Complex z) const {
    const double size = std::abs(multiplier());
    // Here the map is linear to a double's precision.
    const double arrived = 1e-17 * std::min({1.0, size, std::abs(1 - size)}) * std::abs(point_);
    std::vector<Complex> offsets = {z - point_};
    while (!(std::abs(offsets.back()) <= arrived)) {
      if (offsets.size() > kLongestApproach || !isFinite(offsets.back())) return {};
      offsets.push_back(size < 1 ? forward(offsets.back()) : backward(offsets.back(), 0));
    }
    return offsets;
  }

 private:
  const PlainMap* map_;
  Complex point_;
};

/// Slides the whole approach along with t, so that each inverse keeps its branch.
Complex byAttraction(const LocalMap& local, std::vector<Complex> offsets, double t) {
  const Complex end = offsets.back(), rate = std::log(local.multiplier());
  const int count = 1 + static_cast<int>(std::abs(t) * 64);
  for (int k = 1; k <= count; ++k) {
    offsets.back() = end * std::exp(rate * (t * k / count));
    for (size_t n = offsets.size() - 1; n-- > 0;) offsets[n] = local.backward(offsets[n + 1], offsets[n]);
  }
  return local.point() + offsets.front();
}

Complex byRepulsion(const LocalMap& local, const std::vector<Complex>& offsets, double t) {
  Complex offset = offsets.back() * std::exp(std::log(local.multiplier()) * t);
  for (size_t n = 1; n < offsets.size() && isFinite(offset); ++n) offset = local.forward(offset);
  return local.point() + offset;
}

/// The chart in which one point's orbit is continuous.
class Chart {
 public:
  Chart(const PlainMap& map, const Rays* rays, Complex c, Complex z)
      : rays_(rays), local_(map, map.fixedPoints(1).at(0)), c_(c), z_(z) {
    if (rays != nullptr) potential_ = rays->potentialOf(c, z);
    if (potential_ > 0) return;
    const double size = std::abs(local_.multiplier());
    if (size == 0)
      throw UndefinedIterate("the fixed point has multiplier 0, where Schröder's equation has no solution");
    if (std::abs(size - 1) < 3e-4)
      throw UndefinedIterate(
          "the fixed point is neutral or nearly so, where Schröder's equation has no usable solution");
    // Outside an attracting point's basin, or where the nearest branch leads elsewhere, the next fixed point
    // may serve.
    for (const Complex point : map.fixedPoints(2)) {
      local_ = LocalMap(map, point);
      offsets_ = local_.approach(z);
      if (!offsets_.empty()) return;
    }
    throw UndefinedIterate("neither its orbit nor its backward orbit tends to a fixed point");
  }

  /// For t below 1.
  [[nodiscard]] Complex at(double t) const {
    if (potential_ == 0)
      return std::abs(local_.multiplier()) < 1 ? byAttraction(local_, offsets_, t)
                                               : byRepulsion(local_, offsets_, t);
    if (potential_ * std::min(std::exp2(t), 1.0) <= rays_->potentialOf(c_, 0) * (1 + 1e-9)) {
      throw UndefinedIterate(
          "the Julia set is disconnected, and Böttcher's coordinate ends at the level of the critical point");
    }
    return rays_->pointOnRay(c_, rays_->externalAngle(c_, z_) * std::exp2(t), potential_ * std::exp2(t));
  }

  /// Whole steps double the angle beyond a half turn, so Böttcher's chart takes all of t at once.
  [[nodiscard]] bool takesAnyTime() const { return potential_ > 0; }

  [[nodiscard]] std::string method() const {
    if (potential_ > 0) return "Böttcher's coordinate";
    return formatted("Schröder's equation at the %s fixed point %.10g%+.10gi",
                     std::abs(local_.multiplier()) < 1 ? "attracting" : "repelling", local_.point().real(),
                     local_.point().imag());
  }

 private:
  const Rays* rays_;
  LocalMap local_;
  Complex c_, z_;
  double potential_ = 0;
  std::vector<Complex> offsets_;
};

Complex stepped(const PlainMap& map, Complex z, double steps) {
  for (int n = 0; n < steps && isFinite(z); ++n) z = map(z);
  return z;
}

}  // namespace

Iterate continuousIterate(const OrbitRule& rule, const BigComplex& c, Complex z, double t) {
  const std::unique_ptr<PlainMap> made = rule.formula->plainMap(rule, c);
  const PlainMap& map = *made;
  const double whole = std::max(std::floor(t), 0.0);
  Iterate iterate{stepped(map, z, whole), "whole steps"};
  if (t != whole) {
    // A critical point has no coordinate of its own, but its image has.
    const bool skips = t > 1 && z == map.usualStart() && map.startsAtCriticalPoint();
    const Chart chart(map, rule.formula->rays, c.narrow(), skips ? map(z) : z);
    const double shift = skips ? 1 : 0;
    iterate = {chart.takesAnyTime() ? chart.at(t - shift) : stepped(map, chart.at(t - whole), whole - shift),
               chart.method()};
  }
  if (!isFinite(iterate.value)) throw UndefinedIterate("it is beyond the range of a double");
  return iterate;
}

std::vector<Complex> smoothOrbit(const OrbitRule& rule, const BigComplex& c, Complex z, int steps) {
  const std::unique_ptr<PlainMap> made = rule.formula->plainMap(rule, c);
  const PlainMap& map = *made;
  constexpr int kPieces = 32;
  std::vector<Complex> curve;
  try {
    const Chart chart(map, rule.formula->rays, c.narrow(), z);
    for (int k = 0; k <= steps * kPieces; ++k) {
      const bool charted = k < kPieces || chart.takesAnyTime();
      curve.push_back(charted ? chart.at(static_cast<double>(k) / kPieces) : map(curve[k - kPieces]));
    }
  } catch (const UndefinedIterate&) {
    return {};
  }
  return curve;
}

}  // namespace tetrazoom

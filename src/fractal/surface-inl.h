// The shape of a basin, for light.
//
// In each period an orbit's contraction sets a new record, by −ln of the cycle's multiplier: that *pull* is 0
// at the shore. Each record has a dome of its own, and the basin is their mean, weighted by how far each
// brought the orbit. So it has no seams, whichever step ends the orbit.
//
// On a dynamic plane all orbits have one pull, so there the ground rises with the contraction itself.
#if defined(TETRAZOOM_SURFACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_SURFACE_INL_H
#undef TETRAZOOM_SURFACE_INL_H
#else
#define TETRAZOOM_SURFACE_INL_H
#endif

#include "fractal/rule.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Weighted sums over the records so far.
struct BasinSurface {
  static HWY_INLINE BasinSurface none() { return {0, 0, Complex()}; }

  /// From one record to the next, whether that is higher or lower.
  HWY_INLINE void add(const Pack& before, const Pack& record, const ComplexPack& rim,
                      const ComplexPack& rate) {
    forget(before, record);
    raise(before, record, rim, rate);
  }

  /// A record that has sunk counts for less.
  HWY_INLINE void forget(const Pack& before, const Pack& record) {
    const Pack kept =
        select(progressOf(record) < progressOf(before), progressOf(record) / progressOf(before), 1);
    weight = weight * kept;
    height = height * kept;
    slope = scaled(slope, kept);
  }

  /// A record's dome has the height pull / √(pull² + |rim|² + 1), where `rim` is the value that would have
  /// had no pull. `rate` is the derivative of the log of the step's slope.
  HWY_INLINE void raise(const Pack& before, const Pack& record, const ComplexPack& rim,
                        const ComplexPack& rate) {
    const Pack added = max(progressOf(record) - progressOf(before), 0);
    const BasinSurface dome = domeOf(record - before, rim, rate);
    weight = weight + added;
    height = mulAdd(added, dome.height, height);
    slope = slope + select(added > 0, scaled(dome.slope, added), Complex());
  }

  /// For the lanes whose cycle a search has found, that cycle's dome.
  HWY_INLINE void replace(const Mask& found, const Pack& pull, const ComplexPack& rim,
                          const ComplexPack& rate) {
    const BasinSurface dome = domeOf(pull, rim, rate);
    weight = select(found, 1, weight);
    height = select(found, dome.height, height);
    slope = select(found, dome.slope, slope);
  }

  /// One step on a dynamic plane.
  HWY_INLINE void climb(const Mask& on, const ComplexPack& rate) {
    slope = select(on, slope - ComplexPack(rate.re, -rate.im), slope);
  }

  [[nodiscard]] HWY_INLINE Pack meanHeight() const { return height / max(weight, 1e-9); }

  Pack weight, height;
  ComplexPack slope;

 private:
  static HWY_INLINE BasinSurface domeOf(const Pack& wholePull, const ComplexPack& rim,
                                        const ComplexPack& rate) {
    // Both shrink alike, to fit a float.
    const Pack shrink = Pack(1e6) / max(wholePull + abs(rim.im), 1e6);
    const Pack pull = max(wholePull, 0) * shrink;
    const ComplexPack near{clamp(rim.re, -1e4, 1e4), rim.im * shrink};
    const Pack squaredRadius = squaredSize(near) + 1;
    const Pack inverse = Pack(1) / sqrt(mulAdd(pull, pull, squaredRadius));
    const ComplexPack turn = scaled({-squaredRadius, -pull * near.im}, inverse * inverse * inverse);
    return {1, pull * inverse, ComplexPack(rate.re, -rate.im) * turn};
  }

  /// Later records count for more, since they are nearer to the cycle.
  static HWY_INLINE Pack progressOf(const Pack& record) {
    const Pack part = clamp(record * (1 / kUsualSettle), 0, 1);
    return part * part * part;
  }
};

/// Stores the direction of `slope`, whatever its size.
HWY_INLINE void storeSlope(const ComplexPack& slope, Samples& samples, size_t at) {
  const Pack scale = Pack(1) / max(abs(slope.re) + abs(slope.im), kTiny);
  const Mask isFinite = abs(slope.re) + abs(slope.im) < kInfinity;
  store(select(isFinite, slope.re * scale, 0), samples[Samples::kSlopeX] + at);
  store(select(isFinite, slope.im * scale, 0), samples[Samples::kSlopeY] + at);
}

/// The direction in which ln|value| rises.
HWY_INLINE ComplexPack ascentOf(const ComplexPack& value, const ComplexPack& derivative) {
  const Pack scale = Pack(1) / max(abs(value.re) + abs(value.im), kTiny);
  return scaled(value, scale) * ComplexPack(derivative.re, -derivative.im);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

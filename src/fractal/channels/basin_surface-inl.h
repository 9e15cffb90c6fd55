// The shape of a basin, for light.
//
// In each period an orbit's contraction sets a new record, by −ln of the cycle's multiplier: that *pull* is 0
// at the shore. Each record has a dome of its own, and the basin is their mean, weighted by how far each
// brought the orbit. So it has no seams, whichever step ends the orbit.
#if defined(TETRAZOOM_BASIN_SURFACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_BASIN_SURFACE_INL_H
#undef TETRAZOOM_BASIN_SURFACE_INL_H
#else
#define TETRAZOOM_BASIN_SURFACE_INL_H
#endif

#include "fractal/orbit/map-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Weighted sums over the records so far.
struct BasinSurface {
  static HWY_INLINE BasinSurface none() { return {0, 0, Complex()}; }

  /// A record that has sunk counts for less.
  HWY_INLINE void forget(const Pack& before, const Pack& record) {
    const Pack kept =
        select(progressOf(record) < progressOf(before), progressOf(record) / progressOf(before), 1);
    weight = weight * kept;
    height = height * kept;
    slope = scaled(slope, kept);
  }

  /// Adds a record with its dome.
  HWY_INLINE void raise(const Pack& before, const Pack& record, const BasinSurface& dome) {
    const Pack added = max(progressOf(record) - progressOf(before), 0);
    weight = weight + added;
    height = mulAdd(added, dome.height, height);
    slope = slope + select(added > 0, scaled(dome.slope, added), Complex());
  }

  [[nodiscard]] HWY_INLINE Pack meanHeight() const { return height / max(weight, 1e-9); }

  Pack weight, height;
  ComplexPack slope;

  /// Its height is pull / √(pull² + |rim|² + 1), where the rim is the exponent that would have had no pull.
  static HWY_INLINE BasinSurface domeOf(const Pack& truePull, const Fall& fall, bool hasFalls) {
    if (!hasFalls) {
      const Pack pull = clamp(truePull, 0, 1e6);
      const Pack inverse = Pack(1) / sqrt(mulAdd(pull, pull, 1));
      return {1, pull * inverse, scaled({-fall.rate.re, fall.rate.im}, inverse * inverse * inverse)};
    }
    // Away from the shore, a fall that other terms hide shapes the dome as if they were not there.
    const Pack wholePull = truePull + max(fall.hidden, 0) * (truePull / (abs(truePull) + 1));
    const ComplexPack rim(fall.exponent.re + fall.hidden + truePull, fall.exponent.im);
    const ComplexPack& rate = fall.rate;
    // Both shrink alike, to fit a float.
    const Pack shrink = Pack(1e6) / max(wholePull + abs(rim.im), 1e6);
    const Pack pull = max(wholePull, 0) * shrink;
    const ComplexPack near{clamp(rim.re, -1e4, 1e4), rim.im * shrink};
    const Pack squaredRadius = squaredSize(near) + 1;
    const Pack inverse = Pack(1) / sqrt(mulAdd(pull, pull, squaredRadius));
    const ComplexPack turn = scaled({-squaredRadius, -pull * near.im}, inverse * inverse * inverse);
    return {1, pull * inverse, ComplexPack(rate.re, -rate.im) * turn};
  }

 private:
  /// Later records count for more, since they are nearer to the cycle.
  static HWY_INLINE Pack progressOf(const Pack& record) {
    const Pack part = clamp(record * (1 / kUsualSettle), 0, 1);
    return part * part * part;
  }
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

// What a sum's term is made of.
#if defined(TETRAZOOM_TERM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TERM_INL_H
#undef TETRAZOOM_TERM_INL_H
#else
#define TETRAZOOM_TERM_INL_H
#endif

#include "fractal/sums/sum.h"
#include "numeric/complex_math-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// Steps of orbits, by column.
struct StepColumns {
  /// w is the variable in which a formula's detail is even: Log z where an exp makes z, and else z itself.
  ComplexColumn w, z, c;
  /// |dw| by the step of the patch, ln of the orbit's fineness, and the step's share of its square.
  const float *rate, *logFineness, *news;
  size_t count;
  /// Steps of the patch in a pixel, and the view's radius in pixels.
  double density, radius;
};

/// A pack of them.
struct SummedStep {
  [[nodiscard]] HWY_INLINE ComplexPack w() const { return pair(columns.w); }
  [[nodiscard]] HWY_INLINE ComplexPack z() const { return pair(columns.z); }
  [[nodiscard]] HWY_INLINE ComplexPack c() const { return pair(columns.c); }
  /// How far w moves from one pixel to the next.
  [[nodiscard]] HWY_INLINE Pack pixel() const { return load(columns.rate + at) * columns.density; }
  [[nodiscard]] HWY_INLINE Pack news() const { return load(columns.news + at); }

  /// The cover of a line on which w is `gap` away. It is `share` of the radius wide where its detail is as
  /// large as that, and narrows with the detail. Below a pixel it gets fainter instead.
  [[nodiscard]] HWY_INLINE Pack line(const Pack& gap, double share, double taper) const {
    constexpr double kNarrowest = 0.8;
    const Pack fineness = load(columns.logFineness + at) + std::log(columns.density * columns.radius);
    const Pack wanted = exp(fineness * -taper) * (share * columns.radius);
    const Pack squaredWidth = mulAdd(wanted, wanted, kNarrowest * kNarrowest);
    const Pack rate = pixel();
    const Pack nearness = Pack(1) / (gap * gap / max(squaredWidth * rate * rate, kTiny) + 1);
    return nearness * nearness * wanted / sqrt(squaredWidth);
  }

  const StepColumns& columns;
  size_t at;

 private:
  [[nodiscard]] HWY_INLINE ComplexPack pair(ComplexColumn column) const {
    return {load(column.re + at), load(column.im + at)};
  }
};

/// A sum's class derives from this, and has `static Pack term(const SummedStep&, const Sum&)`.
template <class Kind>
struct EachStep {
  /// Its term reads z or c.
  static constexpr bool kNeedsPoint = false;

  static void terms(const StepColumns& columns, const Sum& sum, float* results) {
    for (size_t i = 0; i < columns.count; i += kPackLanes) store(Kind::term({columns, i}, sum), results + i);
  }
};

HWY_INLINE ComplexPack raised(ComplexPack base, int power) {
  ComplexPack result = Complex(1);
  for (; power > 1; power /= 2, base = base * base) {
    if (power % 2 != 0) result = result * base;
  }
  return result * base;
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif

// The blends of layers.
#if defined(TETRAZOOM_CANVAS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CANVAS_INL_H
#undef TETRAZOOM_CANVAS_INL_H
#else
#define TETRAZOOM_CANVAS_INL_H
#endif

#include "numeric/floats-inl.h"
#include "shading/layer.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

using Color = std::array<Float, 3>;

/// What the layers have made of a surface, or of the dust. The light falls on its `paint`, and it gives off
/// its `emission` by itself.
struct Canvas {
  HWY_INLINE explicit Canvas(const Color& color) : paint(color) {}

  HWY_INLINE void blend(Layer::Blend how, const Color& color, Float amount) {
    const auto each = [&](auto change) HWY_ATTR {
      change(paint[0], emission[0], color[0]);
      change(paint[1], emission[1], color[1]);
      change(paint[2], emission[2], color[2]);
    };
    switch (how) {
      case Layer::Blend::Normal:
        return each([&](Float& own, Float& given, Float top) HWY_ATTR {
          own = hn::MulAdd(top - own, amount, own);
          given = hn::NegMulAdd(given, amount, given);
        });
      case Layer::Blend::Add:
        return each([&](Float& /*own*/, Float& given, Float top)
                        HWY_ATTR { given = hn::MulAdd(top, amount, given); });
      case Layer::Blend::Multiply:
        return each([&](Float& own, Float& given, Float top) HWY_ATTR {
          const Float factor = hn::MulAdd(top - all(1), amount, all(1));
          own = own * factor;
          given = given * factor;
        });
      case Layer::Blend::Screen:
        return each([&](Float& own, Float& given, Float top)
                        HWY_ATTR { given = hn::MulAdd(top * amount, unit(all(1) - own - given), given); });
      case Layer::Blend::Overlay:
        return each([&](Float& own, Float& /*given*/, Float top) HWY_ATTR {
          // On square roots, so that the grey which changes nothing is the one that looks halfway.
          const Float below = hn::Sqrt(own), above = hn::Sqrt(top);
          const Float root = hn::IfThenElse(below < all(0.5F), all(2) * below * above,
                                            all(1) - all(2) * (all(1) - below) * (all(1) - above));
          own = hn::MulAdd(hn::MulSub(root, root, own), amount, own);
        });
    }
  }

  Color paint, emission = {all(0), all(0), all(0)};
};

/// The part of what lies below that a layer hides. The other blends only add light.
HWY_INLINE Float coverOf(Layer::Blend how, const Color& color, Float amount) {
  if (how == Layer::Blend::Multiply)
    return hn::NegMulAdd(color[0] + color[1] + color[2], all(1.F / 3), all(1)) * amount;
  return how == Layer::Blend::Normal ? amount : all(0);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

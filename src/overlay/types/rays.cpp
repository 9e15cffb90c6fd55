// External rays, each with its angle.
#include "fractal/rays.h"
#include "overlay/context.h"
#include "support/text.h"

namespace tetrazoom {

void drawRays(const OverlayContext& context) {
  const FrameState& state = context.state();
  // In a film, it may lie over a shot of another formula.
  if (state.rule.formula->rays == nullptr) return;
  const Rays& rays = *state.rule.formula->rays;
  for (const Fraction angle : context.overlay.get(keys::kAngles)) {
    const std::vector<Complex> ray = state.rule.plane == Plane::Dynamic
                                         ? rays.dynamicRay(state.rule.c.narrow(), angle)
                                         : rays.parameterRay(angle);
    const std::vector<Complex> positions = context.projected(positionsOf(ray, state.view));
    context.canvas.line(positions, context.pen, 3);
    // The label goes where the ray has just come into view.
    const auto depthOf = [&](Complex at) {
      const Complex middle = state.view.middle();
      return std::min(middle.real() - std::abs(at.real() - middle.real()),
                      middle.imag() - std::abs(at.imag() - middle.imag())) -
             50 * context.pen.unit;
    };
    const auto inside =
        std::find_if(positions.begin(), positions.end(), [&](Complex at) { return depthOf(at) > 0; });
    if (inside == positions.begin() || inside == positions.end()) continue;
    const Complex at =
        *inside + (inside[-1] - *inside) * (depthOf(*inside) / (depthOf(*inside) - depthOf(inside[-1])));
    const std::string label =
        angle.numerator == 0 ? "0" : formatted("%" PRId64 "/%" PRId64, angle.numerator, angle.denominator);
    context.canvas.text(label, at + Complex(10, -4) * context.pen.unit, {0, 1}, context.pen);
  }
}

}  // namespace tetrazoom

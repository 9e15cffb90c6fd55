// A formula in TeX.
#include "overlay/context.h"
#include "overlay/math/typeset.h"

namespace tetrazoom {

void drawMath(const OverlayContext& context) {
  const auto valueOf = [&](const std::string& name) { return context.live.texOf(name); };
  MathBox formula =
      typeset(context.overlay.get(keys::kText), {context.pen.font, valueOf, context.alignment()});
  if (formula.outlines.empty()) return;
  // With a line's usual height, it keeps its baseline when a live value changes.
  formula.ascent = std::max(formula.ascent, 0.85);
  formula.descent = std::max(formula.descent, 0.3);
  formula.width = std::max(formula.width + formula.overhang, 0.1);
  const Size frame = context.owner.video.size;
  const double em = std::min(
      {64 * context.pen.unit, 0.88 * frame.width / formula.width, 0.88 * frame.height / formula.height()});
  context.letter(Complex(formula.width, formula.height()) * em, em, [&](const Box& box, Canvas::Pen pen) {
    pen.hasEdge = false;
    for (Outline outline : formula.outlines) {
      outline.transform({em, em}, box.corner + Complex(0, formula.ascent * em));
      context.canvas.shape(outline, pen);
    }
  });
}

}  // namespace tetrazoom

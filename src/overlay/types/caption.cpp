// Plain text, with live values.
#include "overlay/context.h"
#include "support/text.h"

namespace tetrazoom {

void drawCaption(const OverlayContext& context) {
  constexpr double kScale = 1.5;
  const std::string text = context.live.filled(context.overlay.get(keys::kText));
  if (trimmed(text).empty()) return;
  const double side = context.alignment();
  context.letter(context.canvas.measure(text, context.pen, kScale), 26 * kScale * context.pen.unit,
                 [&](const Box& box, const Canvas::Pen& pen) {
                   context.canvas.text(text, box.at(side, 0), side, pen, kScale);
                 });
}

}  // namespace tetrazoom

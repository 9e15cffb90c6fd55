// An arrow between two points of the plane, or from a little way off to one.
#include "overlay/context.h"

namespace tetrazoom {

void drawArrow(const OverlayContext& context) {
  const Values& overlay = context.overlay;
  const Canvas::Pen& pen = context.pen;
  const Complex target = context.positionOf(overlay.get(keys::kTip).point, keys::kTip.name);
  const Complex tail = overlay.has(keys::kFrom)
                           ? context.positionOf(overlay.get(keys::kFrom).point, keys::kFrom.name)
                           : target + Complex(120, -100) * pen.unit;
  const Complex way = (target - tail) / std::abs(target - tail);
  const double length = std::abs(target - tail) * overlay.get(keys::kDrawn),
               head = std::min(30 * pen.unit, length);
  if (!(length > 0)) return;
  const Complex tip = tail + way * length;
  context.canvas.line(std::array{tail, tip - 0.7 * head * way}, pen, 4.5 * head / (30 * pen.unit));
  context.canvas.shape(Outline::through({tip, tip + head * way * Complex(-1, 0.42), tip - 0.78 * head * way,
                                         tip + head * way * Complex(-1, -0.42)}),
                       pen);
  // The label lies behind the tail, and touches it with a side or a corner.
  const Complex side = way / std::max(std::abs(way.real()), std::abs(way.imag()));
  context.canvas.text(context.live.filled(overlay.getOr(keys::kText, "")), tail - 12 * pen.unit * way,
                      (Complex(1, 1) + side) / 2.0, pen, 1.35);
}

}  // namespace tetrazoom

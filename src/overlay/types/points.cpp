// Given points, and fixed points of the map.
#include "fractal/plain_map.h"
#include "overlay/context.h"

namespace tetrazoom {

void drawPoints(const OverlayContext& context) {
  const Values& overlay = context.overlay;
  auto points = overlay.getOr(keys::kAt, std::vector<BigComplex>());
  if (overlay.has(keys::kFixedPoints)) {
    const OrbitRule& rule = context.state.rule;
    for (const Complex point :
         rule.formula->plainMap(rule, rule.c)->fixedPoints(overlay.integer(keys::kFixedPoints)))
      points.emplace_back(point);
  }
  const auto labels = overlay.getOr(keys::kLabels, std::vector<std::string>());
  for (size_t k = 0; k < points.size(); ++k) {
    const Complex position = context.project(context.state.view.positionOf(points[k]));
    context.canvas.dot(position, context.pen, 7);
    if (k < labels.size() && !labels[k].empty())
      context.canvas.text(labels[k], position + Complex(10, -6) * context.pen.unit, {0, 1}, context.pen);
  }
}

}  // namespace tetrazoom

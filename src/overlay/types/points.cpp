// Given points, and fixed points of the map.
#include "fractal/plain_map.h"
#include "overlay/context.h"

namespace tetrazoom {

void drawPoints(const OverlayContext& context) {
  const Values& overlay = context.overlay;
  const View& view = context.state.view;
  const auto mark = [&](const BigComplex& point, const std::string& label) {
    const Complex position = view.positionOf(point);
    context.canvas.dot(position, context.pen, 7);
    if (!label.empty())
      context.canvas.text(label, position + Complex(10, -6) * context.pen.unit, {0, 1}, context.pen);
  };
  const auto points = overlay.getOr("at", std::vector<BigComplex>());
  const auto labels = overlay.getOr("labels", std::vector<std::string>());
  for (size_t k = 0; k < points.size(); ++k) mark(points[k], k < labels.size() ? labels[k] : "");
  if (!overlay.has("fixed_points")) return;
  const OrbitRule& rule = context.state.rule;
  for (const Complex point :
       rule.formula->plainMap(rule, rule.c)->fixedPoints(overlay.integer("fixed_points")))
    mark(BigComplex(point), "");
}

}  // namespace tetrazoom

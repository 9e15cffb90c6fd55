// Given points, and fixed points of the map.
#include "fractal/plain_map.h"
#include "overlay/context.h"

namespace tetrazoom {

void drawPoints(const OverlayContext& context) {
  const Values& overlay = context.overlay;
  const OrbitRule& rule = context.state().rule;
  auto points = overlay.getOr(keys::kAt, std::vector<BigComplex>());
  const size_t given = points.size();
  const double fixed = rule.plane == Plane::Dynamic ? overlay.getOr(keys::kFixedPoints, 0.0) : 0;
  if (fixed > 0) {
    for (const Complex point :
         rule.formula->plainMap(rule, rule.c)->fixedPoints(static_cast<int>(std::ceil(fixed))))
      points.emplace_back(point);
  }
  const auto labels = overlay.getOr(keys::kLabels, std::vector<std::string>());
  for (size_t k = 0; k < points.size(); ++k) {
    // As their number rises, each grows into its place.
    Canvas::Pen pen = context.pen;
    pen.unit *= std::clamp(static_cast<double>(given) + fixed - static_cast<double>(k), 0.05, 1.0);
    const Complex position = context.positionOf(points[k], k < given ? keys::kAt.name : nullptr, k);
    context.canvas.dot(position, pen, 7);
    if (k < labels.size() && !labels[k].empty())
      context.canvas.text(labels[k], position + Complex(10, -6) * pen.unit, {0, 1}, pen);
  }
}

}  // namespace tetrazoom

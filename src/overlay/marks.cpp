// What is drawn on the plane itself: points, orbits and external rays.
#include "explore/continuous.h"
#include "explore/rays.h"
#include "overlay/overlays.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::vector<Complex> positionsOf(const std::vector<Complex>& points, const View& view, Complex corner = 0) {
  const Complex zero = view.positionOf(BigComplex()) + corner, step = view.pixelStep().narrow();
  std::vector<Complex> positions;
  positions.reserve(points.size());
  for (const Complex point : points) positions.push_back(zero + std::conj(point / step));
  return positions;
}

struct OrbitShape {
  std::vector<Complex> points, path;
};

OrbitShape shapeOf(const Overlay& overlay, const PlainMap& map, Complex start) {
  OrbitShape shape;
  shape.points = overlay.direction == Overlay::Direction::Backward
                     ? map.backwardOrbit(start, overlay.steps, overlay.adjustedBranch)
                     : map.forwardOrbit(start, overlay.steps);
  if (overlay.smooth)
    shape.path = smoothOrbit(map, start, std::min(static_cast<int>(shape.points.size()) - 1, 2000));
  if (shape.path.empty()) shape.path = shape.points;
  return shape;
}

void drawShape(const OverlayContext& context, const OrbitShape& shape, const View& view, Complex corner,
               double dotRadius) {
  context.canvas.line(positionsOf(shape.path, view, corner), context.pen, 2.5);
  const std::vector<Complex> positions = positionsOf(shape.points, view, corner);
  for (size_t k = positions.size(); k-- > 0;)
    context.canvas.dot(positions[k], context.pen, k == 0 ? 1.6 * dotRadius : dotRadius);
}

/// The dynamic plane of `c`, framed around the orbit's points of ordinary size.
Scene insetScene(const OverlayContext& context, const BigComplex& c, const std::vector<Complex>& orbit) {
  Scene inset = context.scene;
  const FrameState& state = context.state;
  const Complex center = readComplex(textNode(inset.rule.formula->dynamicView.center)).narrow();
  const double usual = std::exp(readLogarithm(textNode(inset.rule.formula->dynamicView.radius)));
  double radius = 1.25 * usual;
  for (const Complex z : orbit) radius = std::max(radius, std::min(1.1 * std::abs(z - center), 1.6 * usual));
  const int side = std::clamp(static_cast<int>(400 * context.pen.unit), 8, 4096);
  inset.rule.plane = Plane::Dynamic;
  inset.overlays.clear();
  inset.video.size = {side, side};
  Tracks& tracks = inset.tracks;
  tracks.center = {{0, BigComplex(center)}};
  tracks.logRadius = {{0, std::log(radius)}};
  tracks.rotation = {{0, 0}};
  tracks.c = {{0, {c}}};
  tracks.logBailout = {{0, state.rule.logBailout}};
  if (state.iterations > 0) tracks.iterations = {{0, static_cast<double>(state.iterations)}};
  // Shifted, so that time 0 of the inset has this frame's colours.
  for (Key<double>& key : tracks.paletteOffset) key.time -= state.time;
  for (Key<Palette>& key : tracks.palette) key.time -= state.time;
  return inset;
}

}  // namespace

void drawPoints(const OverlayContext& context) {
  const Overlay& overlay = context.overlay;
  const View& view = context.state.view;
  const auto mark = [&](const BigComplex& point, const std::string& label) {
    const Complex position = view.positionOf(point);
    context.canvas.dot(position, context.pen, 7);
    if (!label.empty())
      context.canvas.text(label, position + Complex(10, -6) * context.pen.unit, {0, 1}, context.pen);
  };
  for (size_t k = 0; k < overlay.points.size(); ++k)
    mark(overlay.points[k], k < overlay.labels.size() ? overlay.labels[k] : "");
  if (overlay.fixedPoints == 0) return;
  for (const Complex point :
       PlainMap(context.state.rule, context.state.rule.c).fixedPoints(overlay.fixedPoints))
    mark(BigComplex(point), "");
}

void drawOrbit(const OverlayContext& context) {
  const Overlay& overlay = context.overlay;
  const FrameState& state = context.state;
  if (state.rule.plane == Plane::Dynamic) {
    const PlainMap map(state.rule, state.rule.c);
    return drawShape(context, shapeOf(overlay, map, overlay.from ? overlay.from->narrow() : map.usualStart()),
                     state.view, 0, 4.5);
  }
  const BigComplex& c = overlay.from ? *overlay.from : state.view.center;
  const PlainMap map(state.rule, c);
  const OrbitShape shape = shapeOf(overlay, map, map.usualStart());
  const Scene inset = insetScene(context, c, shape.points);
  const Box box = context.place(Complex(inset.video.size.width, inset.video.size.height));
  context.canvas.dot(state.view.positionOf(c), context.pen, 7);
  context.canvas.group(box, 1, [&] {
    context.canvas.paste(context.renderInset(inset), box.corner);
    drawShape(context, shape, Timeline(inset).viewAt(0), box.corner, 3.5);
  });
  context.canvas.line(std::array{box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1), box.at(0, 0)},
                      context.pen, 2);
}

void drawRays(const OverlayContext& context) {
  const FrameState& state = context.state;
  for (const Fraction angle : context.overlay.angles) {
    const std::vector<Complex> ray =
        state.rule.plane == Plane::Dynamic ? dynamicRay(state.rule.c.narrow(), angle) : parameterRay(angle);
    const std::vector<Complex> positions = positionsOf(ray, state.view);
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
        angle.numerator == 0 ? "0" : formatted("%ld/%ld", angle.numerator, angle.denominator);
    context.canvas.text(label, at + Complex(10, -4) * context.pen.unit, {0, 1}, context.pen);
  }
}

}  // namespace tetrazoom

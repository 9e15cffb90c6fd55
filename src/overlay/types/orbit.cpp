// An orbit: on a dynamic plane where it lies, and on a parameter plane in an inset.
#include "analysis/continuous.h"
#include "overlay/context.h"

namespace tetrazoom {
namespace {

struct OrbitShape {
  std::vector<Complex> points, path;
};

/// Without a `start`, from that of the parameter plane.
OrbitShape shapeOf(const Values& overlay, const OrbitRule& rule, const BigComplex& c,
                   const BigComplex* start) {
  const std::unique_ptr<PlainMap> map = rule.formula->plainMap(rule, c);
  const Complex z = start == nullptr ? map->usualStart() : start->narrow();
  const int steps = overlay.integer(keys::kSteps);
  OrbitShape shape;
  shape.points = overlay.is(keys::kDirection, "backward")
                     ? map->backwardOrbit(z, steps, overlay.is(keys::kBranch, "adjusted"))
                     : map->forwardOrbit(z, steps);
  if (overlay.get(keys::kSmooth))
    shape.path = smoothOrbit(rule, c, z, std::min(static_cast<int>(shape.points.size()) - 1, 2000));
  if (shape.path.empty()) shape.path = shape.points;
  return shape;
}

void drawShape(const OverlayContext& context, const OrbitShape& shape, const View& view, Complex corner,
               double dotRadius) {
  context.canvas.line(context.projected(positionsOf(shape.path, view, corner)), context.pen, 2.5);
  const std::vector<Complex> positions = context.projected(positionsOf(shape.points, view, corner));
  for (size_t k = positions.size(); k-- > 0;)
    context.canvas.dot(positions[k], context.pen, k == 0 ? 1.6 * dotRadius : dotRadius);
}

/// The dynamic plane of `c`, framed around the orbit's points of ordinary size.
Scene insetScene(const OverlayContext& context, const BigComplex& c, const std::vector<Complex>& orbit) {
  Scene inset = context.scene;
  const FrameState& state = context.state;
  inset.values = state.values;
  inset.values.set(keys::kPlane, std::string("dynamic"));
  inset.values.set(keys::kC, CValue{c});
  const WholeView whole = overviewOf(inset.values);
  const Complex center = whole.center.narrow();
  const double usual = std::exp(whole.logRadius);
  double radius = 1.25 * usual;
  for (const Complex z : orbit) radius = std::max(radius, std::min(1.1 * std::abs(z - center), 1.6 * usual));
  const int side = std::clamp(static_cast<int>(400 * context.pen.unit), 8, 4096);
  inset.rule.plane = Plane::Dynamic;
  inset.overlays.clear();
  inset.video.size = {side, side};
  for (const Tracks* tracks : {&context.scene.tracks, &context.scene.lookTracks}) {
    for (const auto& [name, track] : *tracks) inset.hold(name, state.values.at(name));
  }
  inset.hold(keys::kCenter, BigComplex(center));
  inset.hold(keys::kRadius, std::log(radius));
  for (const auto key : {keys::kRotation, keys::kTilt, keys::kAperture, keys::kShadows}) inset.hold(key, 0.0);
  inset.hold(keys::kC, CValue{c});
  if (state.iterations > 0) inset.hold(keys::kIterations, static_cast<double>(state.iterations));
  return inset;
}

}  // namespace

void drawOrbit(const OverlayContext& context) {
  const Values& overlay = context.overlay;
  const FrameState& state = context.state;
  if (state.rule.plane == Plane::Dynamic) {
    const auto* start = std::get_if<BigComplex>(&overlay.at(keys::kFrom));
    return drawShape(context, shapeOf(overlay, state.rule, state.rule.c, start), state.view, 0, 4.5);
  }
  const BigComplex c = overlay.getOr(keys::kFrom, state.view.center);
  const OrbitShape shape = shapeOf(overlay, state.rule, c, nullptr);
  const Scene inset = insetScene(context, c, shape.points);
  const Box box = context.place(Complex(inset.video.size.width, inset.video.size.height));
  context.canvas.dot(context.project(state.view.positionOf(c)), context.pen, 7);
  context.canvas.group(box, 1, [&] {
    context.canvas.paste(context.renderInset(inset), box.corner);
    OverlayContext flat = context;
    flat.project = std::identity();
    drawShape(flat, shape, Timeline(inset).viewAt(0), box.corner, 3.5);
  });
  context.canvas.line(std::array{box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1), box.at(0, 0)},
                      context.pen, 2);
}

}  // namespace tetrazoom

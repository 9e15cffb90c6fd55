// An orbit: where it lies, or for a parameter plane in an inset of its dynamic plane.
#include "analysis/continuous.h"
#include "overlay/context.h"

namespace tetrazoom {
namespace {

struct OrbitShape {
  std::vector<Complex> points, path;
};

std::vector<Complex> pointsOf(const Values& overlay, const OrbitRule& rule, const OrbitOrigin& origin,
                              double steps) {
  const std::unique_ptr<PlainMap> map = rule.formula->plainMap(rule, origin.c);
  const Complex z = origin.start ? origin.start->narrow() : map->usualStart();
  const auto count = static_cast<int>(std::ceil(steps));
  if (!overlay.is(keys::kDirection, "backward")) return map->forwardOrbit(z, count);
  // In a film, it may lie over a shot whose map has no backward step.
  if (rule.formula->typed || rule.formula->takesRoots()) return {z};
  return map->backwardOrbit(z, count, overlay.is(keys::kBranch, "adjusted"));
}

/// With a part of a step, its last point is on its way.
OrbitShape shapeOf(const Values& overlay, const OrbitRule& rule, const OrbitOrigin& origin) {
  const double steps = overlay.get(keys::kSteps);
  const std::vector<Complex> whole = pointsOf(overlay, rule, origin, steps);
  OrbitShape shape{firstPartOf(whole, steps), firstPartOf(whole, steps)};
  const int joined = std::min(static_cast<int>(whole.size()) - 1, 2000);
  if (!overlay.get(keys::kSmooth) || overlay.is(keys::kDirection, "backward") || joined == 0) return shape;
  if (const std::vector<Complex> curve = smoothOrbit(rule, origin.c, whole.front(), joined); !curve.empty()) {
    shape.path = firstPartOf(curve, steps * static_cast<double>(curve.size() - 1) / joined);
    if (steps < joined) shape.points.back() = shape.path.back();
  }
  return shape;
}

void drawShape(Canvas& canvas, const Canvas::Pen& pen, const OrbitShape& shape, const View& view,
               const Projection& project, double dotRadius) {
  const auto placed = [&](const std::vector<Complex>& points) {
    std::vector<Complex> positions = positionsOf(points, view);
    std::ranges::transform(positions, positions.begin(), project);
    return positions;
  };
  canvas.line(placed(shape.path), pen, 2.5);
  const std::vector<Complex> positions = placed(shape.points);
  for (size_t k = positions.size(); k-- > 0;)
    canvas.dot(positions[k], pen, k == 0 ? 1.6 * dotRadius : dotRadius);
}

/// A few values of c along the way that it takes.
std::vector<Complex> journeyOf(const OverlayContext& context) {
  constexpr size_t kMostKeys = 12;
  std::vector<Complex> stops, journey;
  for (const Value& value : context.everyValueOf(keys::kFrom))
    stops.push_back(std::get<CValue>(value).point.narrow());
  if (stops.empty()) {
    for (const Key<BigComplex>& key : context.backdrop.timeline->centerKeys())
      stops.push_back(key.value.narrow());
  }
  for (size_t k = 0; k < stops.size(); k += 1 + stops.size() / kMostKeys) journey.push_back(stops[k]);
  for (size_t k = 1, count = journey.size(); k < count; ++k)
    journey.push_back((journey[k - 1] + journey[k]) / 2.0);
  return journey;
}

/// A frame for all that the inset will ever show, so that it stands still while the orbit grows or travels.
/// It leaves out the points of an orbit that is on its way to infinity.
std::pair<Complex, double> framingOf(const OverlayContext& context, const WholeView& plane) {
  const double usual = std::exp(plane.logRadius);
  double steps = 0;
  for (const Value& value : context.everyValueOf(keys::kSteps))
    steps = std::clamp(std::get<double>(value), steps, 1000.0);
  Complex low(kInfinity, kInfinity), high = -low;
  for (const Complex c : journeyOf(context)) {
    const std::vector<Complex> orbit =
        pointsOf(context.overlay, context.state().rule, {BigComplex(c)}, steps);
    const bool escapes = static_cast<double>(orbit.size()) <= steps || std::abs(orbit.back()) > 1e3 * usual;
    for (const Complex z : orbit) {
      if (!(std::abs(z - plane.center.narrow()) < (escapes ? 1.6 : 8) * usual)) continue;
      low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
      high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
    }
  }
  if (low.real() > high.real()) return {plane.center.narrow(), usual};
  return {(low + high) / 2.0,
          std::max(0.72 * std::max((high - low).real(), (high - low).imag()), 0.1 * usual)};
}

/// The dynamic plane of `c`.
Scene insetScene(const OverlayContext& context, const BigComplex& c) {
  const Scene& scene = context.backdrop.timeline->scene();
  const FrameState& state = context.state();
  Scene inset = scene;
  inset.values = state.values;
  inset.values.set(keys::kPlane, std::string("dynamic"));
  inset.values.set(keys::kC, CValue{BigComplex(journeyOf(context).front())});
  const auto [center, radius] = framingOf(context, overviewOf(inset.values));
  const int side = std::clamp(static_cast<int>(400 * context.pen.unit), 8, 4096);
  inset.values.set(keys::kC, CValue{c});
  inset.rule.plane = Plane::Dynamic;
  inset.overlays.clear();
  inset.video.size = {side, side};
  for (const Tracks* tracks : {&scene.tracks, &scene.lookTracks}) {
    for (const auto& [name, track] : *tracks) inset.hold(name, state.values.at(name));
  }
  inset.hold(keys::kCenter, BigComplex(center));
  inset.hold(keys::kRadius, std::log(radius));
  for (const auto key : {keys::kRotation, keys::kTilt, keys::kAperture, keys::kShadows}) inset.hold(key, 0.0);
  inset.hold(keys::kStretch, 1.0);
  inset.hold(keys::kC, CValue{c});
  if (state.iterations > 0) inset.hold(keys::kIterations, static_cast<double>(state.iterations));
  return inset;
}

void drawInset(const OverlayContext& context, const BigComplex& c, const OrbitShape& shape) {
  Canvas& canvas = context.canvas;
  const Scene inset = insetScene(context, c);
  const View view = Timeline(inset).viewAt(0);
  const Box box = context.place(Complex(view.size.width, view.size.height));
  const Projection intoBox = [&](Complex position) { return position + box.corner; };
  canvas.group(box, 1, [&] {
    canvas.paste(context.renderInset(inset), box.corner);
    // The orbit is what matters here.
    canvas.fill(box, fromPacked(context.pen.isDark() ? 0xffffff : 0), 0.4);
    const Canvas::Pen fine{fromPacked(context.pen.isDark() ? 0x202028 : 0xd8d4e8), 0.7 * context.pen.unit,
                           context.pen.font};
    drawAxesOf(view, canvas, fine, intoBox, 90);
    drawShape(canvas, context.pen, shape, view, intoBox, 3.5);
  });
  canvas.line(std::array{box.at(0, 0), box.at(1, 0), box.at(1, 1), box.at(0, 1), box.at(0, 0)}, context.pen,
              2);
}

}  // namespace

void drawOrbit(const OverlayContext& context) {
  const FrameState& state = context.state();
  const OrbitOrigin origin = originOf(context.overlay, state);
  const OrbitShape shape = shapeOf(context.overlay, state.rule, origin);
  const bool isOfC = state.rule.plane == Plane::Parameter,
             hasInset = isOfC && context.overlay.get(keys::kInset);
  const Complex start =
      context.positionOf(isOfC ? origin.c : BigComplex(shape.points.front()), keys::kFrom.name);
  if (!hasInset && (!isOfC || shape.points.size() > 1))
    drawShape(context.canvas, context.pen, shape, state.view, context.backdrop.project, 4.5);
  if (isOfC) context.canvas.dot(start, context.pen, hasInset ? 7 : 9);
  if (hasInset) drawInset(context, origin.c, shape);
}

}  // namespace tetrazoom

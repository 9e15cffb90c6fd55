#include "overlay/context.h"

#include "support/text.h"

namespace tetrazoom {

#define TETRAZOOM_OVERLAY(name, draw, ...) void draw(const OverlayContext& context);
#include "scene/overlay_types.inc"
#undef TETRAZOOM_OVERLAY

void drawOverlay(OverlayContext context) {
#define TETRAZOOM_OVERLAY(name, draw, ...) {name, draw},
  static const std::map<std::string, void (*)(const OverlayContext&)> drawers = {
#include "scene/overlay_types.inc"
  };
  context.pen.isHinted = !context.overlay.is(keys::kType, "title") && !context.moves(keys::kOverlaySize);
  drawers.at(context.overlay.get(keys::kType))(context);
}

Canvas::Pen penOf(const Values& overlay, Size frame) {
  Canvas::Pen pen{overlay.get(keys::kColor),
                  overlay.get(keys::kOverlaySize) * std::min(frame.width, frame.height) / 1080};
  if (overlay.is(keys::kType, "title")) pen.font = "Inter Display, Inter, DejaVu Sans, Semi-Bold";
  if (overlay.is(keys::kType, "math"))
    pen.font = "TeX Gyre Pagella Math, DejaVu Math TeX Gyre, STIX Two Math, Latin Modern Math";
  pen.font = overlay.getOr(keys::kFont, pen.font);
  return pen;
}

std::vector<Value> OverlayContext::everyValueOf(const std::string& key) const {
  std::vector<Value> values;
  if (const Track<Value>* track = owner.findTrack(trackOfOverlay(overlay.get(keys::kName), key))) {
    for (const Key<Value>& one : *track) values.push_back(one.value);
  } else if (overlay.has(key)) {
    values.push_back(overlay.at(key));
  }
  return values;
}

double OverlayContext::alignment() const {
  const auto [at, freedom] = overlay.get(keys::kPosition);
  if (!overlay.has(keys::kAlign)) return std::lerp(at.real(), 0.5, freedom);
  return static_cast<double>(findKey("overlay", "align")->indexOf(overlay.get(keys::kAlign))) / 2;
}

Box OverlayContext::place(Complex extent) const {
  const Size size = owner.video.size;
  const Box frame{0, Complex(size.width, size.height)};
  const auto [at, freedom] = overlay.get(keys::kPosition);
  // Text without a panel has the room that the panel would take.
  const Complex margin =
      Complex(1, 1) * ((overlay.get(keys::kBox) || !overlay.has(keys::kText) ? 0.035 : 0.055) *
                       std::min(size.width, size.height));
  const Complex grip = Box{0, extent}.at(overlay.has(keys::kAlign) ? alignment() : 0.5, 0.5);
  const Complex named = Box{margin, frame.extent - 2.0 * margin - extent}.at(at.real(), at.imag());
  Complex corner = named + freedom * (frame.at(at.real(), at.imag()) - grip - named) + Complex(0, shift);
  // What stands still is sharpest on whole pixels.
  if (!moves(keys::kPosition) && !moves(keys::kOverlaySize) && !moves(keys::kWidth))
    corner = {std::round(corner.real()), std::round(corner.imag())};
  if (handles != nullptr)
    handles->push_back({.key = keys::kPosition, .at = corner + grip, .box = {corner, extent}});
  return {corner, extent};
}

Box OverlayContext::panel(Complex content) const {
  const Complex padding = Complex(18, 10) * pen.unit;
  const Box box = place(content + 2.0 * padding);
  canvas.fill(box, fromPacked(pen.isDark() ? 0xf7f5fb : 0x08060f), pen.isDark() ? 0.85 : 0.66, 10 * pen.unit);
  return {box.corner + padding, content};
}

void OverlayContext::letter(Complex extent, double em,
                            const std::function<void(const Box&, const Canvas::Pen&)>& draw) const {
  if (overlay.get(keys::kBox)) return draw(panel(extent), pen);
  const Box box = place(extent);
  Canvas::Pen bare = pen;
  bare.hasEdge = false;
  if (handles == nullptr) canvas.shadowed(box, pen, em, [&] { draw(box, bare); });
}

Complex OverlayContext::positionOf(const BigComplex& point, const char* key, size_t index) const {
  const Complex position = backdrop.project(state().view.positionOf(point));
  if (handles != nullptr && key != nullptr) handles->push_back({.key = key, .index = index, .at = position});
  return position;
}

std::vector<Complex> positionsOf(const std::vector<Complex>& points, const View& view) {
  const Complex zero = view.positionOf(BigComplex());
  std::vector<Complex> positions;
  positions.reserve(points.size());
  for (const Complex point : points) positions.push_back(zero + view.pixelsOf(point).narrow());
  return positions;
}

std::vector<Complex> firstPartOf(std::vector<Complex> points, double pieces) {
  const auto last = static_cast<size_t>(std::ceil(pieces));
  if (last >= points.size()) return points;
  points.resize(last + 1);
  if (last > 0) points[last] += (points[last - 1] - points[last]) * (static_cast<double>(last) - pieces);
  return points;
}

}  // namespace tetrazoom

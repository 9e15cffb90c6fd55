#include "overlay/overlays.h"

#include "overlay/context.h"

namespace tetrazoom {

#define TETRAZOOM_OVERLAY(name, draw, ...) void draw(const OverlayContext& context);
#include "scene/overlay_types.inc"
#undef TETRAZOOM_OVERLAY

namespace {

void drawOne(const OverlayContext& context) {
#define TETRAZOOM_OVERLAY(name, draw, ...) {name, draw},
  static const std::map<std::string, void (*)(const OverlayContext&)> drawers = {
#include "scene/overlay_types.inc"
  };
  drawers.at(context.overlay.text("type"))(context);
}

double opacityAt(const Values& overlay, double time) {
  const double start = overlay.number("start");
  const double end = overlay.getOr("end", kInfinity);
  const double fade = overlay.number("fade");
  if (time < start || time >= end) return 0;
  const double x = fade > 0 ? std::min(std::min(time - start, end - time) / fade, 1.0) : 1;
  return x * x * (3 - 2 * x);
}

}  // namespace

std::optional<Drawing> Overlays::draw(const FrameState& state) const {
  std::optional<Drawing> drawing;
  const Size size = state.view.size;
  for (const Values& overlay : scene_.overlays) {
    cancel_.check();
    const double opacity = opacityAt(overlay, state.time);
    if (opacity == 0) continue;
    if (!drawing) drawing.emplace(size);
    const OverlayContext context{
        *drawing,
        overlay,
        scene_,
        state,
        {overlay.get<Rgb>("color"), overlay.number("size") * std::min(size.width, size.height) / 1080},
        renderInset_};
    drawing->group({0, Complex(size.width, size.height)}, opacity, [&] { drawOne(context); });
  }
  return drawing;
}

}  // namespace tetrazoom

#include "overlay/handles.h"

#include "overlay/context.h"

namespace tetrazoom {

std::vector<Handle> handlesOf(const Timeline& timeline, size_t overlay, double time, double shift,
                              const Cancel& cancel) {
  const Scene& scene = timeline.scene();
  const Backdrop backdrop = backdropAt(timeline, time);
  const Values values = timeline.overlayAt(overlay, time, bitsToResolve(backdrop.state.view.logPixel()));
  const InsetRenderer noInset = [](const Scene& /*inset*/) { return Bitmap{{1, 1}, {0}}; };
  Canvas scratch(scene.video.size);
  std::vector<Handle> handles;
  drawOverlay({scratch, values, scene, backdrop, LiveValues(timeline, time, backdrop, cancel),
               penOf(values, scene.video.size), noInset, shift, 1, &handles});
  return handles;
}

}  // namespace tetrazoom

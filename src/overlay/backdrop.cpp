#include "overlay/backdrop.h"

#include "scene/film.h"
#include "scene/limits.h"
#include "support/owned.h"
#include "timeline/perspective.h"

namespace tetrazoom {

Backdrop backdropAt(const Timeline& timeline, double time) {
  const Moment lead = leadAt(timeline.scene(), time);
  Backdrop backdrop{timeline.scene().isFilm() ? std::make_shared<const Timeline>(*lead.scene)
                                              : borrowed(timeline)};
  backdrop.state = backdrop.timeline->at(lead.time);
  backdrop.state.view.size = lead.size;
  if (backdrop.state.iterations == 0) backdrop.state.iterations = limits::kAutoIterations;
  if (backdrop.state.view.tilt > 0)
    backdrop.project = [camera = Perspective(backdrop.state.view)](Complex flat) {
      return camera.screenOf(flat, 0);
    };
  return backdrop;
}

}  // namespace tetrazoom

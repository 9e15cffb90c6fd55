// The plane that overlays lie on: a scene's own, or that of a shot's first pane, which is at the top left.
#pragma once

#include "timeline/timeline.h"

namespace tetrazoom {

/// From a position in the flat picture to where the camera shows the ground there.
using Projection = std::function<Complex(Complex)>;

struct Backdrop {
  /// Of a scene that is no film.
  std::shared_ptr<const Timeline> timeline;
  /// With its iteration limit filled in. Its view has the size of the pane.
  FrameState state;
  Projection project = std::identity();
  /// What dissolves and fades leave of it.
  double weight = 1;
};

/// For measuring overlays without a picture: the leading one at that time, with its ground taken as level.
Backdrop backdropAt(const Timeline& timeline, double time);

}  // namespace tetrazoom

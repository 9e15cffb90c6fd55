// The point of a landscape that shows at a place on the screen.
#pragma once

#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

struct GroundPoint {
  Complex flat;
  /// In flat pixels, before its Relief.
  double height = 0;
};

GroundPoint spotAt(FrameState state, Complex screen, const Cancel& cancel);

/// The view after a zoom that multiplies lengths on the screen by 1/`factor`, and leaves the spot at `screen`
/// where it is.
View zoomedAbout(const FrameState& state, Complex screen, Complex factor, const Cancel& cancel);

}  // namespace tetrazoom

// Where an overlay can be taken hold of.
#pragma once

#include "overlay/outline.h"
#include "support/cancel.h"
#include "timeline/timeline.h"

namespace tetrazoom {

/// One value of an overlay, in pixels of the frame.
struct Handle {
  /// `position`, or a key of points in the plane; and which of those.
  std::string key;
  size_t index = 0;
  /// What the value says.
  Complex at;
  /// For `position`, all that it places.
  Box box;
};

/// Of the overlay with that index, whether or not it shows at that time.
std::vector<Handle> handlesOf(const Timeline& timeline, size_t overlay, double time, double shift,
                              const Cancel& cancel);

}  // namespace tetrazoom

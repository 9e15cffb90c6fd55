// A whole frame as one patch.
#pragma once

#include "fractal/rule.h"
#include "timeline/view.h"

namespace tetrazoom {

/// With `density` steps to a pixel. Its limits are the caller's to set.
inline Patch patchOf(const View& view, const BigComplex& anchor, double density = 1) {
  return {.center = (view.center - anchor).wide(),
          .step = view.pixelStep() / density,
          .reach = std::abs(view.middle()) * density,
          .stretch = view.stretch};
}

}  // namespace tetrazoom

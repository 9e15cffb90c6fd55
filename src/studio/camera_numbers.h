// What the camera has beside its centre and radius.
#pragma once

#include "scene/keys.h"
#include "timeline/view.h"

namespace tetrazoom {

struct CameraNumber {
  ValueKey<double> key;
  double (*of)(const View&);
  /// A keyframe has a multiple of this.
  double unit;
};

inline constexpr CameraNumber kCameraNumbers[] = {
    {keys::kRotation, [](const View& view) { return view.rotation; }, 0.01},
    {keys::kTilt, [](const View& view) { return view.tilt; }, 0.01},
    {keys::kStretch, [](const View& view) { return std::exp(view.stretch.logFactor); }, 1e-6},
    {keys::kStretchAngle, [](const View& view) { return view.stretch.degrees; }, 1e-8}};

}  // namespace tetrazoom

// A value between its keys, for each way of blending.
#pragma once

#include "scene/scene.h"

namespace tetrazoom {

/// The value at a time. `bits` is the precision that a point needs then.
using Course = std::function<Value(double time, int bits)>;

Course courseOf(const Track<Value>& track, const std::string& name, const Scene& scene);

}  // namespace tetrazoom

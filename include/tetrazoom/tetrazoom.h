// Rendering scenes from a program of your own. This is the header to include.
#pragma once

#include "tetrazoom/errors.h"
#include "tetrazoom/render.h"
#include "tetrazoom/scene.h"

namespace tetrazoom {

// The library's own code has other types of some of these names.
using api::Image;
using api::Moment;
using api::OrbitEnd;
using api::RawData;
using api::Scene;

}  // namespace tetrazoom

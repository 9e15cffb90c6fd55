// Arithmetic on all four channels of a Light at once.
#pragma once

#include <bit>

#include "support/light.h"

namespace tetrazoom {

using LightVector [[gnu::vector_size(sizeof(Light))]] = float;

inline LightVector vectorOf(const Light& light) { return std::bit_cast<LightVector>(light); }
inline Light lightOf(LightVector vector) { return std::bit_cast<Light>(vector); }

}  // namespace tetrazoom

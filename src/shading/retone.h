// Gives kept texels the tones of another span.
#pragma once

#include <span>

#include "fractal/formula.h"
#include "shading/texel.h"

namespace tetrazoom {

/// `steps` is their plane of Style::countsSteps. The count of texels is a multiple of any vector's lanes.
void retone(std::span<Texel> texels, const uint32_t* steps, double span, Terrain terrain);

}  // namespace tetrazoom

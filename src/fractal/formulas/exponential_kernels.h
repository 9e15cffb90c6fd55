// The lanes of the maps in exponential.cpp. Each has a file of its own, since each takes long to compile.
#pragma once

#include "fractal/launch.h"

namespace tetrazoom {

void runUnlitExponential(const Launch& launch, const Points& points, Samples& samples);
void runLitExponential(const Launch& launch, const Points& points, Samples& samples);
void runUnlitExponentialInFloats(const Launch& launch, const Points& points, Samples& samples);
void runLitExponentialInFloats(const Launch& launch, const Points& points, Samples& samples);

/// For a lit launch in floats.
bool suitsTetrationSprint(const Launch& launch);
void runTetrationSprint(const Launch& launch, const Points& points, Samples& samples);

}  // namespace tetrazoom

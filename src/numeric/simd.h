#pragma once

#include <string>

namespace tetrazoom {

/// The instruction set that the kernels use on this processor, such as "AVX3" or "AVX2".
std::string simdName();

/// Says once, on standard error, that the build has left a kernel without SIMD.
void warnOfSlowKernel();

}  // namespace tetrazoom

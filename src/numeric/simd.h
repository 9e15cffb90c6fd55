#pragma once

#include <string>

namespace tetrazoom {

/// The instruction set that the kernels use on this processor, such as "AVX3" or "AVX2".
std::string simdName();

}  // namespace tetrazoom

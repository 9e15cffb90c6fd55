// The list of kernels. Each is an orbit compiled for one map, one number type and some observers.
#pragma once

#include <string_view>

#include "fractal/orbit/launch.h"

namespace tetrazoom {

struct Kernel {
  /// As `--stats` gives it.
  std::string_view name;
  bool (*suits)(const Launch& launch);
  /// On the best SIMD target. Appends to `samples`, with Outcome::Glitched where its numbers do not do.
  void (*run)(const Launch& launch, const Points& points, Samples& samples);
};

/// For Samples::kernelsRun.
std::vector<std::string> kernelNames(uint32_t kernelsRun);
/// The first that suits the launch, in floats or doubles as it says. Null if none does.
const Kernel* kernelFor(const Launch& launch);
/// Runs that one, and notes it in Samples::kernelsRun.
void runKernel(const Launch& launch, const Points& points, Samples& samples);

}  // namespace tetrazoom

/// Defines the function that calls a kernel's code for the best SIMD target.
#define TETRAZOOM_EXPORT_KERNEL(name)                                       \
  namespace tetrazoom {                                                     \
  HWY_EXPORT(name);                                                         \
  void name(const Launch& launch, const Points& points, Samples& samples) { \
    HWY_DYNAMIC_DISPATCH(name)(launch, points, samples);                    \
  }                                                                         \
  }

#pragma once

#include <gmock/gmock.h>

#include "field/raw.h"
#include "pipeline/fractal_frame.h"
#include "pipeline/fractal_renderer.h"
#include "support/text.h"

namespace tetrazoom {

using testing::HasSubstr;
using Bytes = std::vector<uint8_t>;

inline const fs::path kSource = TETRAZOOM_SOURCE;

Scene sceneOf(const std::string& text, const std::vector<std::string>& settings = {});
/// The scene's errors; empty if it has none.
std::string errorsOf(const std::string& text, const LoadOptions& options = {});
BigComplex complexOf(const std::string& text);
FrameState stateOf(const std::string& fractal, const std::string& keyframe,
                   const std::string& size = "64x48");
/// The channels that raw data has by default.
struct RawPixel {
  float outcome, steps, period, root;
};
std::vector<RawPixel> rawOf(const FrameState& state);
/// Each plane of the channels, by its name.
using RawPlanes = std::map<std::string, std::vector<float>>;
RawPlanes planesOf(const FrameState& state, const std::string& channels);

/// One frame as 8-bit RGB, from a renderer of its own.
Bytes frameOf(const Scene& scene, double time, RunOptions options = {});
double psnr(const Bytes& a, const Bytes& b);

/// A point with detail at every depth, near `rough`, with the digits for a radius of 10^−decades.
std::string landingNear(const std::string& type, const std::string& rough, int decades);

/// Runs `check` once on each SIMD target that this processor has.
void onEveryTarget(const std::function<void()>& check);

class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();
  fs::path operator/(const std::string& name) const { return path / name; }
  fs::path path;
};

}  // namespace tetrazoom

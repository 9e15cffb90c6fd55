#include "helpers.h"

#include <hwy/targets.h>

#include "analysis/misiurewicz.h"
#include "support/threads.h"

namespace tetrazoom {

[[maybe_unused]] const bool kChecksAll = debugChecksAreOn = true;

Scene sceneOf(const std::string& text, const std::vector<std::string>& settings) {
  return parseScene(text, "s.yaml", {.settings = settings, .purpose = Purpose::Images});
}

std::string errorsOf(const std::string& text, const LoadOptions& options) {
  try {
    parseScene(text, "s.yaml", options);
    return "";
  } catch (const SceneError& error) {
    return error.what();
  }
}

BigComplex complexOf(const std::string& text) { return readComplex(textNode(text)); }

FrameState stateOf(const std::string& fractal, const std::string& keyframe, const std::string& size) {
  return Timeline(
             sceneOf("fractal: {" + fractal + "}\nkeyframes: [{" + keyframe + "}]", {"video.size=" + size}))
      .at(0);
}

std::vector<RawPixel> rawOf(const FrameState& state) {
  const RawPlanes planes = planesOf(state, "");
  std::vector<RawPixel> pixels(planes.at("outcome").size());
  for (const auto& [name, field] : {std::pair("outcome", &RawPixel::outcome),
                                    {"steps", &RawPixel::steps},
                                    {"period", &RawPixel::period},
                                    {"root", &RawPixel::root}}) {
    const std::vector<float>& plane = planes.at(name);
    for (size_t i = 0; i < pixels.size(); ++i) pixels[i].*field = plane[i];
  }
  return pixels;
}

RawPlanes planesOf(const FrameState& state, const std::string& channels) {
  const Cancel cancel;
  const RawFrame frame(state, rawChannelsNamed(channels), cancel);
  const std::vector<float> pixels = frame.pixels();
  RawPlanes planes;
  for (size_t k = 0; k < frame.planes().size(); ++k) {
    std::vector<float>& plane = planes[frame.planes()[k]];
    for (size_t i = k; i < pixels.size(); i += frame.planes().size()) plane.push_back(pixels[i]);
  }
  return planes;
}

Bytes frameOf(const Scene& scene, double time, RunOptions options) {
  Run run{options};
  Bytes bytes;
  withThreads(options.threads, [&] { bytes = Renderer::of(scene, run, {})->picture(time)->interleaved(); });
  return bytes;
}

double psnr(const Bytes& a, const Bytes& b) {
  double sum = 1e-9;
  for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - b.at(i)) * (a[i] - b[i]);
  return 10 * std::log10(255.0 * 255 * static_cast<double>(a.size()) / sum);
}

std::string landingNear(const std::string& type, const std::string& rough, int decades) {
  const Cancel cancel;
  const OrbitRule rule = stateOf("type: " + type, "").rule;
  const Neighborhood around(rule, complexOf(rough), std::log(1e-6), 500, cancel);
  const Landing landing = landingsNear(around, Wide(), std::log(1e-6)).at(0);
  return refined(rule, landing, bitsToResolve(-decades * kLn10), cancel).value().text(decades + 10);
}

void onEveryTarget(const std::function<void()>& check) {
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TemporaryFolder::TemporaryFolder() {
  std::string name = (fs::temp_directory_path() / "tetrazoom-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throwSystemError("cannot make " + name);
  path = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

}  // namespace tetrazoom

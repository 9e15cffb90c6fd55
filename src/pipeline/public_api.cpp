#include "pipeline/outputs.h"
#include "pipeline/scene_source.h"
#include "tetrazoom/tetrazoom.h"

namespace tetrazoom {

void renderVideo(const fs::path& scene, const fs::path& output, const Options& options) {
  Run run{{.threads = options.threads}};
  const Scene loaded = SceneSource(scene).load(
      {.settings = options.settings, .purpose = Purpose::Video, .container = containerOf(output)}, run);
  run.onFrame = [&] {
    if (options.progress && !options.progress(run.stats.frames, loaded.video.frames)) run.cancel.request();
  };
  writeVideo(loaded, {0, loaded.video.frames}, output, run);
}

void renderStill(const fs::path& scene, const fs::path& output, double time, const Options& options) {
  Run run{{.threads = options.threads}};
  writeStill(SceneSource(scene).load({.settings = options.settings, .purpose = Purpose::Images}, run), time,
             output, run);
}

std::string version() { return TETRAZOOM_VERSION; }

}  // namespace tetrazoom

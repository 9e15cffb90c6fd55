#include "tetrazoom/render.h"

#include "library/progress.h"
#include "pipeline/outputs.h"
#include "pipeline/scene_source.h"

namespace tetrazoom {

void renderVideo(const fs::path& scene, const fs::path& output, const Options& options) {
  Run run{{.threads = options.threads}};
  const Scene loaded = SceneSource(scene).load(
      {.settings = options.settings, .purpose = Purpose::Video, .container = containerOf(output)}, run);
  reportProgress(options, loaded.video.frames, run);
  writeVideo(loaded, {0, loaded.video.frames}, output, run);
}

void renderStill(const fs::path& scene, const fs::path& output, double time, const Options& options) {
  Run run{{.threads = options.threads}};
  writeStill(SceneSource(scene).load({.settings = options.settings, .purpose = Purpose::Images}, run), time,
             output, run);
}

std::string version() { return TETRAZOOM_VERSION; }

}  // namespace tetrazoom

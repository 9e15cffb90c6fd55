#include "pipeline/scene_source.h"

#include <algorithm>

#include "output/images.h"
#include "output/video_file.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {

SceneSource::SceneSource(fs::path path) : file(std::move(path)) {
  const std::string extension = extensionOf(file);
  const std::vector<std::string> imageTypes = {"png", "jpg", "jpeg", "tif", "tiff", "exr", "webp"};
  const bool isImage = std::find(imageTypes.begin(), imageTypes.end(), extension) != imageTypes.end();
  if ((!isImage && defaultCodec(extension) == nullptr) || !fs::is_regular_file(file)) {
    text = readFile(file, limits::kFileBytes);
    return;
  }
  try {
    text = isImage ? images().readDescription(file) : readVideoComment(file);
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
  if (!text.starts_with(kDescriptionMark))
    throw UsageError(file.string() +
                     " carries no scene: tetrazoom did not make it, or another program removed its metadata");
  time = toNumber(words(text.substr(0, text.find('\n'))).back()).value_or(0);
}

Scene SceneSource::load(const LoadOptions& options) const {
  Scene scene = parseScene(text, file, options);
  try {
    if (options.purpose != Purpose::Images) checkSound(scene);
  } catch (const std::runtime_error& error) {
    throw SceneError(scene.audio.value().position, error.what());
  }
  return scene;
}

}  // namespace tetrazoom

#include "pipeline/scene_source.h"

#include "location/location.h"
#include "media/images.h"
#include "media/video_file.h"
#include "scene/carried.h"
#include "scene/limits.h"
#include "support/streams.h"

namespace tetrazoom {

SceneSource::SceneSource(fs::path path) : file(std::move(path)) {
  if (file == "-") {
    file = "<stdin>";
    text = standardInput(limits::kFileBytes);
    return;
  }
  if (isLocationFile(file)) {
    const LocationScene location(loadLocation(file));
    text = location.still();
    notes = location.notes;
    return;
  }
  const bool isVideo = defaultCodec(extensionOf(file)) != nullptr;
  if ((!isVideo && findImageFormat(file) == nullptr) || !fs::is_regular_file(file)) {
    text = readFile(file, limits::kFileBytes);
    return;
  }
  std::string metadata;
  try {
    if (isVideo) metadata = readVideoComment(file);
    if (!isVideo && findImageFormat(file)->room > 0) metadata = images().readDescription(file);
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
  CarriedScene carried = readCarried(metadata, file);
  text = std::move(carried.text);
  time = carried.time;
  // Its sound is named from where it really is.
  if (fs::is_symlink(file)) file = fs::canonical(file);
}

Scene SceneSource::load(const LoadOptions& options) const {
  Scene scene = parseScene(text, file, options);
  try {
    if (scene.audio && options.purpose != Purpose::Images) checkSound(scene.audio->file);
  } catch (const std::runtime_error& error) {
    throw SceneError(scene.audio.value().position, error.what());
  }
  return scene;
}

Scene SceneSource::load(const LoadOptions& options, Run& run) const {
  Scene scene = load(options);
  for (const fs::path& input : scene.namedFiles) run.addInput(input);
  run.addInput(file);
  if (scene.hearing.isOfAnotherSound() && run.onWarning) {
    run.onWarning(printable(file.string()) +
                  ": warning: " + printable(scene.audio.value().file.filename().string()) +
                  " has changed, and the picture still follows it as it was; --set heard= listens again");
  }
  return scene;
}

}  // namespace tetrazoom

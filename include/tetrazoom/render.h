// Rendering scenes from file to file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "tetrazoom/errors.h"

namespace tetrazoom {

struct Options {
  /// Scene keys to override, each as `video.crf=20`.
  std::vector<std::string> settings;
  /// 0 for every core.
  int threads = 0;
  /// Called after each frame of a video, by one thread at a time. Return false to stop, which throws
  /// Interrupted.
  std::function<bool(int64_t done, int64_t total)> progress;
};

/// `scene` is a YAML file, or an image or video that tetrazoom made. The extension of `output` picks the
/// format. An output that replaces the scene's file, or one that it names, leaves that as NAME.1.bak.
void renderVideo(const std::filesystem::path& scene, const std::filesystem::path& output,
                 const Options& options = {});
void renderStill(const std::filesystem::path& scene, const std::filesystem::path& output, double time = 0,
                 const Options& options = {});

std::string version();

}  // namespace tetrazoom

// The studio's one render of a video or a poster, on a thread of its own.
#pragma once

#include <thread>

#include "pipeline/renderer.h"

namespace tetrazoom {

class BackgroundRender {
 public:
  struct Report {
    /// idle, running, done, cancelled or failed.
    std::string state = "idle";
    std::string error;
    /// The scene's name, and the output's.
    std::string scene, file;
    /// The file is there, and a copy that browsers can play is being made.
    bool makesPreview = false;
    int64_t done = 0, total = 0;
    double seconds = 0;
  };

  BackgroundRender() = default;
  BackgroundRender(const BackgroundRender&) = delete;
  BackgroundRender& operator=(const BackgroundRender&) = delete;
  ~BackgroundRender() { cancel(); }

  /// These throw while another is running. `preview` is the same film in a form that browsers play.
  void startVideo(Scene scene, std::optional<Scene> preview, const fs::path& file, RunOptions options);
  void startPoster(Scene scene, double time, const fs::path& file, RunOptions options);
  void cancel();
  [[nodiscard]] Report report() const;

  /// Whether it has made this file.
  [[nodiscard]] bool hasMade(const fs::path& file) const;
  /// The preview of the scene's last video, if that got one.
  [[nodiscard]] std::optional<fs::path> previewOf(const std::string& scene) const;

 private:
  void start(const Scene& scene, const fs::path& file, RunOptions options, std::function<void()> work);
  void writePreview(const Scene& preview, const std::string& name);

  mutable std::mutex mutex_;
  Report report_;
  std::vector<fs::path> made_;
  /// By scene. They are never committed, so they last as long as the studio.
  std::map<std::string, std::unique_ptr<PendingFile>> previews_;
  std::unique_ptr<Run> run_;
  std::jthread thread_;  // Last, so that it ends before the rest.
};

/// Whether every browser plays such a file.
bool playsInBrowsers(const VideoFormat& video);

}  // namespace tetrazoom

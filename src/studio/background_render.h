// The studio's one render of a video or a poster, on a thread of its own.
#pragma once

#include "pipeline/renderer.h"
#include "support/background_thread.h"

namespace tetrazoom {

class BackgroundRender {
 public:
  struct Report {
    /// idle, running, done, cancelled or failed.
    std::string state = "idle";
    /// Tells one render from the next, also across restarts.
    std::string id;
    std::string error;
    std::vector<std::string> notes;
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

  /// Whether it has made this file, and nothing has changed it since.
  [[nodiscard]] bool hasMade(const fs::path& file) const;
  /// The scene's last video, or its preview if it got one.
  [[nodiscard]] std::optional<fs::path> playableOf(const std::string& scene) const;

 private:
  void start(const Scene& scene, const fs::path& file, RunOptions options, std::function<void()> work);
  void writePreview(const Scene& preview, const std::string& name);

  mutable std::mutex mutex_;
  Report report_;
  std::map<fs::path, FileStamp> made_;
  /// By scene.
  std::map<std::string, fs::path> videos_;
  /// By scene. They are never committed, so they last as long as the studio.
  std::map<std::string, std::unique_ptr<PendingFile>> previews_;
  std::unique_ptr<Run> run_;
  std::optional<BackgroundThread> thread_;  // Last, so that it ends before the rest.
};

/// Whether every browser plays such a file.
bool playsInBrowsers(const VideoFormat& video);

}  // namespace tetrazoom

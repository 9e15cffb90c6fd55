#include "studio/background_render.h"

#include "pipeline/outputs.h"

namespace tetrazoom {

void BackgroundRender::start(Scene scene, const fs::path& file, RunOptions options) {
  const std::scoped_lock lock(mutex_);
  if (report_.state == "running") throw UsageError("a render is already running");
  if (thread_.joinable()) thread_.join();
  report_ = {.state = "running", .total = scene.video.frames};
  run_ = std::make_unique<Run>();
  run_->options = options;
  run_->onFrame = [this, watch = Stopwatch()] {
    const std::scoped_lock reporting(mutex_);
    ++report_.done;
    report_.seconds = watch.seconds();
  };
  thread_ = std::jthread([this, scene = std::move(scene), file] {
    std::string state = "done", error;
    try {
      writeVideo(scene, {0, scene.video.frames}, file, *run_);
    } catch (const Interrupted&) {
      state = "cancelled";
    } catch (const std::exception& failure) {
      state = "failed";
      error = failure.what();
    }
    const std::scoped_lock reporting(mutex_);
    report_.state = state;
    report_.error = error;
  });
}

void BackgroundRender::cancel() {
  const std::scoped_lock lock(mutex_);
  if (run_) run_->cancel.request();
}

BackgroundRender::Report BackgroundRender::report() const {
  const std::scoped_lock lock(mutex_);
  return report_;
}

}  // namespace tetrazoom

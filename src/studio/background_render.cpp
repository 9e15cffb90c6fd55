#include "studio/background_render.h"

#include "pipeline/outputs.h"
#include "support/stopwatch.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string nameOf(const Scene& scene) { return fs::path(scene.file).filename(); }

}  // namespace

bool playsInBrowsers(const VideoFormat& video) {
  // A crf of 0 takes H.264's lossless profile.
  return video.codec->name == "h264" && video.bits == 8 && video.crf >= 1 &&
         std::max(video.size.width, video.size.height) <= 4096;
}

void BackgroundRender::start(const Scene& scene, const fs::path& file, RunOptions options,
                             std::function<void()> work) {
  const bool isOurs = hasMade(file);
  const std::scoped_lock lock(mutex_);
  if (report_.state == "running") throw UsageError("a render is already running: " + report_.file);
  thread_.reset();
  requireWritable(file);
  report_ = {.state = "running",
             .id = std::to_string(std::chrono::system_clock::now().time_since_epoch().count()),
             .scene = nameOf(scene),
             .file = file.filename(),
             .total = scene.video.frames};
  run_ = std::make_unique<Run>();
  run_->options = options;
  // So that it is backed up.
  if (!isOurs) run_->addInput(file);
  run_->onNote =
      run_->onWarning = [this, folder = (file.parent_path() / "").string()](const std::string& message) {
        const std::scoped_lock reporting(mutex_);
        const std::string note = replaced(message, folder, "");
        if (std::ranges::count(report_.notes, note) == 0) report_.notes.push_back(note);
      };
  run_->onFrame = [this, watch = Stopwatch()] {
    const std::scoped_lock reporting(mutex_);
    ++report_.done;
    report_.seconds = watch.seconds();
  };
  thread_.emplace([this, work = std::move(work), file](const BackgroundThread::Pause& /*pause*/) {
    std::string state = "done", error;
    try {
      work();
    } catch (const Interrupted&) {
      state = "cancelled";
    } catch (const std::exception& failure) {
      state = "failed";
      error = failure.what();
    }
    const std::scoped_lock reporting(mutex_);
    // Without its preview, the file is still there.
    report_.state = report_.makesPreview ? "done" : state;
    report_.error = error;
    if (report_.state == "done") made_[file] = stampOf(file);
  });
}

void BackgroundRender::startVideo(Scene scene, std::optional<Scene> preview, const fs::path& file,
                                  RunOptions options) {
  const auto shared = std::make_shared<const Scene>(std::move(scene));
  start(*shared, file, options, [this, shared, preview = std::move(preview), file] {
    writeVideo(*shared, {0, shared->video.frames}, file, *run_);
    {
      const std::scoped_lock lock(mutex_);
      previews_.erase(nameOf(*shared));
      videos_[nameOf(*shared)] = file;
      report_.makesPreview = preview.has_value();
      if (preview) report_.done = 0;
    }
    if (preview) writePreview(*preview, nameOf(*shared));
  });
}

void BackgroundRender::writePreview(const Scene& preview, const std::string& name) {
  auto scratch = std::make_unique<PendingFile>(fs::temp_directory_path() / "tetrazoom-preview.mp4");
  const std::unique_ptr<Renderer> renderer =
      Renderer::of(preview, *run_, videoDemand(preview, run_->options));
  encodeFrames(*renderer,
               videoTarget(preview, {0, preview.video.frames}, scratch->path(), scratch->target(), *run_));
  const std::scoped_lock lock(mutex_);
  previews_[name] = std::move(scratch);
}

void BackgroundRender::startPoster(Scene scene, double time, const fs::path& file, RunOptions options) {
  requireImage(file, scene.video.size);
  scene.video.frames = 1;
  const auto shared = std::make_shared<const Scene>(std::move(scene));
  start(*shared, file, options, [this, shared, time, file] { writeStill(*shared, time, file, *run_); });
}

void BackgroundRender::cancel() {
  const std::scoped_lock lock(mutex_);
  if (run_) run_->cancel.request();
}

BackgroundRender::Report BackgroundRender::report() const {
  const std::scoped_lock lock(mutex_);
  return report_;
}

bool BackgroundRender::hasMade(const fs::path& file) const {
  const std::scoped_lock lock(mutex_);
  return made_.contains(file) && made_.at(file) == stampOf(file);
}

std::optional<fs::path> BackgroundRender::playableOf(const std::string& scene) const {
  const std::scoped_lock lock(mutex_);
  if (previews_.contains(scene)) return previews_.at(scene)->path();
  return videos_.contains(scene) ? std::optional(videos_.at(scene)) : std::nullopt;
}

}  // namespace tetrazoom

#include "render_farm/worker.h"

#include "pipeline/outputs.h"
#include "render_farm/plan.h"
#include "render_farm/status.h"
#include "support/stopwatch.h"

namespace tetrazoom {

std::vector<FrameRange> missingSegments(const WorkFolder& folder, const Job& job) {
  const std::map<int64_t, Segment> done = folder.segments(job);
  std::vector<FrameRange> ranges = job.segments();
  std::erase_if(ranges, [&](FrameRange range) { return done.contains(range.first); });
  return ranges;
}

void renderSegments(const WorkFolder& folder, const Job& job, const Scene& scene,
                    const std::vector<FrameRange>& ranges, Run& run) {
  if (ranges.empty()) return;
  run.options.direct = job.direct;
  const std::unique_ptr<Renderer> renderer =
      job.isStill() ? nullptr : Renderer::of(scene, run, videoDemand(scene, run.options));
  for (const FrameRange range : ranges) {
    const Job::Part part = job.partAt(range.first);
    const fs::path place = folder.segmentFolder(part);
    fs::create_directories(place);
    const Stopwatch watch;
    PendingFile pending(place / std::to_string(range.first));
    if (job.isStill()) {
      // The writer goes by the extension.
      const fs::path image = place / "image.png";
      writeStill(scene, job.stillTime, image, run, folder.videoOf(job));
      fs::rename(image, pending.path());
      if (run.onFrame) run.onFrame();
    } else {
      encodeFrames(*renderer, {.path = pending.path(),
                               .name = folder.videoOf(job),
                               .format = scene.video,
                               .excerpt = {range.first, range.end},
                               .isSegment = true});
      if (countFrames(pending.path()) != range.size())
        throw std::runtime_error("a segment of " + job.name + " lacks frames after it was written");
    }
    const std::string digest = digestOfFile(pending.path());
    pending.commitAs(place / WorkFolder::segmentName(part, range, watch.seconds(), digest,
                                                     job.isStill() ? "png" : scene.video.container));
    folder.remember(pending.target(), digest);
  }
}

bool joinJob(const WorkFolder& folder, const Job& job, const Scene& scene, Run& run, bool fadesSound) {
  const Stopwatch watch;
  Record record{job.source, job.variation, job.pictures, job.identity};
  for (const Job::Part& part : job.parts) record.parts.push_back(part.pictures);
  std::vector<fs::path> files;
  for (const auto& [first, segment] : folder.segments(job)) {
    files.push_back(segment.file);
    record.seconds += segment.seconds;
  }
  if (files.size() != job.segments().size()) return false;
  std::atomic<int64_t> joined = 0;
  const Activity activity(run.stats.activities, {scene.audio ? "joining the segments and encoding the sound"
                                                             : "joining the segments",
                                                 job.frames, [&] { return joined.load(); }});
  // The record vouches for the sound's bytes, so they must be those of the plan from first to last.
  const fs::path sound = scene.audio && !job.isStill() ? scene.audio->file : fs::path();
  const FileStamp heard = stampOf(sound);
  const std::string changed = inQuotes(sound.string()) +
                              " changed while the video rendered; the frames are kept, so run the same "
                              "command again to give them the sound that is there then";
  if (!job.isStill() && identityOf(job.pictures, scene) != job.identity) throw std::runtime_error(changed);
  PendingFile pending(folder.path() / digestOf(job.name));
  if (job.isStill() || !scene.video.codec->joins()) {
    fs::copy_file(files.front(), pending.path(), fs::copy_options::overwrite_existing);
  } else {
    const int64_t first = job.allParts().front().first;
    joinSegments(
        files,
        videoTarget(scene, {first, first + job.frames, fadesSound}, pending.path(), folder.videoOf(job), run),
        run.cancel, joined);
  }
  if (stampOf(sound) != heard) throw std::runtime_error(changed);
  record.digest = digestOfFile(pending.path());
  record.seconds += watch.seconds();
  // The record goes first: until the video follows, the two disagree, and that means not finished.
  folder.saveRecord(job.name, record);
  run.commit(pending, folder.videoOf(job));
  folder.remember(folder.videoOf(job), record.digest);
  folder.saveFailure(job, "");
  for (const Job::Part& part : job.allParts()) writeFile(folder.segmentFolder(part) / "joined", "");
  return true;
}

void renderResumably(const Scene& scene, Excerpt excerpt, const fs::path& output, int64_t segmentFrames,
                     Run& run, const std::function<void(int64_t)>& onResume) {
  const fs::path file = PendingFile(output).target();
  const fs::path parent = fs::absolute(file).parent_path();
  const WorkFolder folder(parent,
                          parent / (".tetrazoom-" + digestOf(file.filename().string()).substr(0, 12)));
  const std::unique_ptr<FileLock> lock = folder.claim();
  Job job = jobFor(scene, segmentFrames, run.options.direct);
  job.name = file.filename().string();
  if (excerpt.size() < job.frames) {
    job.frames = excerpt.size();
    job.parts = {{excerpt.first, excerpt.end, digestOf(job.pictures + std::to_string(excerpt.first))}};
  }
  onResume(framesIn(job, folder.segments(job)));
  try {
    renderSegments(folder, job, scene, missingSegments(folder, job), run);
  } catch (const std::exception&) {
    // With no segment to resume from, nothing is left behind. These two remove only empty folders.
    std::error_code kept;
    for (const Job::Part& part : job.allParts()) fs::remove(folder.segmentFolder(part), kept);
    fs::remove(folder.segmentFolder(job.partAt(excerpt.first)).parent_path(), kept);
    if (!kept) fs::remove_all(folder.path());
    throw;
  }
  if (!joinJob(folder, job, scene, run, excerpt.fadesSound))
    throw std::runtime_error("a segment of " + file.string() +
                             " was damaged while it rendered; run the command again");
  fs::remove_all(folder.path());
}

std::vector<std::string> runLocally(const WorkFolder& folder, const std::vector<Job>& jobs, bool keepSegments,
                                    Run& run) {
  std::vector<std::string> failures(jobs.size());
  for (size_t k = 0; k < jobs.size(); ++k) {
    const Job& job = jobs[k];
    run.cancel.check();
    if (!job.fault.empty() || folder.isFinished(job)) continue;
    const Activity activity(run.stats.activities, {job.name});
    try {
      const Scene scene = folder.scene(job);
      renderSegments(folder, job, scene, missingSegments(folder, job), run);
      if (!joinJob(folder, job, scene, run))
        throw std::runtime_error("a segment was damaged while it rendered; run the batch again");
      if (!keepSegments) folder.discardSegments(job, jobs);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception& error) {
      failures[k] = error.what();
      folder.saveFailure(job, failures[k]);
    }
  }
  return failures;
}

}  // namespace tetrazoom

// batch, and its commands status and cancel.
#include <fcntl.h>
#include <unistd.h>

#include <iostream>
#include <thread>

#include "cli/commands.h"
#include "cli/progress.h"
#include "render_farm/plan.h"
#include "render_farm/slurm.h"
#include "render_farm/slurm_commands.h"
#include "render_farm/status.h"
#include "render_farm/worker.h"
#include "support/platform.h"
#include "support/program.h"

namespace tetrazoom {
namespace {

using State = JobStatus::State;

struct Tally {
  explicit Tally(const std::vector<JobStatus>& statuses) {
    for (const JobStatus& status : statuses) {
      frames += status.job.frames;
      done += status.framesDone;
      invalid = invalid || status.state == State::Invalid;
      unfinished = unfinished || status.state == State::Unfinished || status.state == State::Failed;
    }
  }
  [[nodiscard]] int exitStatus() const { return invalid ? kBadInput : (unfinished ? kFailed : 0); }
  int64_t frames = 0, done = 0;
  bool invalid = false, unfinished = false;
};

Submission submissionFor(const Arguments& arguments) {
  Submission submission{.program = platform::programPath(arguments.firstWord).string(),
                        .threads = arguments.threads > 0 ? arguments.threads : arguments.cpus,
                        .memory = memoryBudget(),
                        .keepSegments = !arguments.discardSegments,
                        .retries = arguments.retries};
  const int cpus = arguments.cpus > 0 ? arguments.cpus : arguments.threads;
  const std::pair<const char*, std::string> given[] = {
      {"--partition=", arguments.partition},
      {"--account=", arguments.account},
      {"--time=", arguments.timeLimit},
      {"--mem=", arguments.taskMemory},
      {"--cpus-per-task=", cpus > 0 ? std::to_string(cpus) : ""}};
  for (const auto& [option, value] : given) {
    if (!value.empty()) submission.sbatchOptions.push_back(option + value);
  }
  submission.sbatchOptions.insert(submission.sbatchOptions.end(), arguments.sbatchOptions.begin(),
                                  arguments.sbatchOptions.end());
  return submission;
}

void requireUsage(const Arguments& arguments) {
  if (arguments.scenes.empty() || arguments.output.empty())
    throw UsageError(
        "batch needs scenes and a folder for the videos: tetrazoom batch SCENE_OR_DIR... -o DIR");
  const bool hasSlurmOptions =
      !(arguments.partition + arguments.account + arguments.timeLimit + arguments.taskMemory).empty() ||
      arguments.cpus > 0 || !arguments.sbatchOptions.empty();
  if (hasSlurmOptions && arguments.backend != "slurm")
    throw UsageError("--partition, --account, --time, --cpus, --mem and --sbatch need --backend slurm");
  static_cast<void>(slurm::UserOptions(arguments.sbatchOptions));
}

int printPlan(const Arguments& arguments, const WorkFolder& folder, const std::vector<Job>& jobs) {
  const std::vector<JobStatus> statuses = statusOf(folder, jobs);
  for (const JobStatus& status : statuses) {
    const Job& job = status.job;
    if (status.state == State::Invalid) continue;
    std::cout << printable(job.name)
              << formatted(": %" PRId64 " frames in %zu segments, %" PRId64 " frames to render\n", job.frames,
                           job.segments().size(), job.frames - status.framesDone);
  }
  if (arguments.backend == "slurm") std::cout << SlurmBatch(folder).describe(jobs, submissionFor(arguments));
  return Tally(statuses).invalid ? kBadInput : 0;
}

/// Returns true in the process that carries on. No other thread may be running.
bool detach(const fs::path& log) {
  const int output = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666),
            input = open("/dev/null", O_RDONLY | O_CLOEXEC);
  const pid_t child = output < 0 ? -1 : fork();
  if (child < 0) throwSystemError("cannot detach");
  if (child > 0) return false;
  setsid();
  dup2(input, STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  return true;
}

/// Returns false if the wait was cut short.
bool pauseFor(double seconds, const Cancel& cancel) {
  for (const Stopwatch watch; watch.seconds() < seconds;
       std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
    if (cancel.requested()) return false;
  }
  return true;
}

int64_t framesListed(const WorkFolder& folder, const std::vector<Job>& jobs) {
  int64_t frames = 0;
  for (const Job& job : jobs) frames += folder.framesListed(job);
  return frames;
}

void waitForSlurm(const WorkFolder& folder, const std::vector<Job>& jobs, const Tally& before, Run& run) {
  // Showing progress lists every segment, so a larger batch is looked at less often.
  double segments = 0;
  for (const Job& job : jobs) segments += static_cast<double>(job.segments().size());
  const double shortest = std::max(0.25, segments / 1000);
  // The pause grows, to spare a busy controller, which may also fail to answer for a while.
  double pause = shortest;
  for (int failures = 0;; pause = std::min(pause * 1.1, std::max(15.0, 10 * shortest))) {
    try {
      if (!SlurmBatch(folder).isActive()) return;
      failures = 0;
    } catch (const std::runtime_error&) {
      if (++failures == 20) throw;
    }
    run.stats.frames = std::max<int64_t>(framesListed(folder, jobs) - before.done, 0);
    if (pauseFor(pause, run.cancel)) continue;
    std::cerr << "\nSlurm's jobs go on; `tetrazoom batch cancel` stops them\n";
    throw Interrupted();
  }
}

/// Waits for the batch's jobs, and first, unless they are `queued`, for room to submit them.
void runOnSlurm(const WorkFolder& folder, const std::vector<Job>& jobs, const Submission& submission,
                bool queued, const Tally& before, Run& run) {
  const Activity activity(run.stats.activities, {"on Slurm"});
  for (double pause = 1; !folder.isCancelled();) {
    if (!queued) {
      if (!pauseFor(pause, run.cancel)) throw Interrupted();
      pause = std::min(pause * 1.5, 20.0);
      queued = !folder.isCancelled() && SlurmBatch(folder).submit(jobs, submission, run);
      continue;
    }
    waitForSlurm(folder, jobs, before, run);
    // Without a join, no job is left to submit another round. It is worth one if this one got on.
    const Submission last = folder.submission().value();
    if (last.hasJoin || !Tally(statusOf(folder, jobs)).unfinished) return;
    const size_t missing = SlurmBatch(folder).missingSegmentCount(jobs);
    if (missing >= last.segments) return;
    queued = false;
  }
}

bool samePlan(const std::vector<Job>& a, const std::vector<Job>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const Job& x, const Job& y) { return x.name == y.name && x.identity == y.identity; });
}

}  // namespace

int batchCommand(const Arguments& arguments, Run& run) {
  requireUsage(arguments);
  std::optional<Progress> progress(std::in_place, arguments, run, "planning the batch");
  const WorkFolder folder = WorkFolder::ofBatch(arguments.output);
  const SlurmBatch slurm(folder);
  const bool onSlurm = arguments.backend == "slurm";
  const std::unique_ptr<FileLock> lock = arguments.dryRun ? nullptr : folder.claim();
  const bool submitted = !arguments.dryRun && slurm.isActive();
  PlanRequest request{{arguments.scenes.begin(), arguments.scenes.end()},
                      arguments.loading(Purpose::Video),
                      arguments.segmentFrames,
                      arguments.direct};
  if (arguments.stills)
    request.stillTime = [&](const Scene& scene, double shown) {
      return momentOf("--still-time", arguments.time, scene, shown);
    };
  std::vector<Job> jobs = planBatch(request, folder, !arguments.dryRun && !submitted, run);
  for (const Job& job : jobs) std::cerr << job.fault << (job.fault.empty() ? "" : "\n");
  if (arguments.dryRun) return printPlan(arguments, folder, jobs);

  if (submitted) {
    if (!onSlurm || !samePlan(jobs, folder.plan()))
      throw std::runtime_error(
          "Slurm is still working on another batch in this folder; wait, or run `tetrazoom batch cancel " +
          shellWord(arguments.output) + "`");
    jobs = folder.plan();
  } else {
    folder.setCancelled(false);
    folder.tidy();
    for (const Job& job : jobs) folder.saveFailure(job, "");
  }
  const Tally before(statusOf(folder, jobs));
  const Submission submission = submissionFor(arguments);
  const bool queued = submitted || (onSlurm && before.unfinished && slurm.submit(jobs, submission, run));
  if (onSlurm && before.unfinished && !queued)
    say(arguments,
        "Slurm's queue is at its limit of jobs; the batch will be submitted as soon as there is room");
  progress.reset();
  if (arguments.detach && before.unfinished && (queued || !detach(folder.path() / "log"))) {
    say(arguments,
        "the batch is running; follow it with: tetrazoom batch status " + shellWord(arguments.output));
    return before.invalid ? kBadInput : 0;
  }

  progress.emplace(arguments, run, "checking the videos");
  std::vector<std::string> failures(jobs.size());
  {
    const FrameCount count(arguments, run, before.frames, before.done);
    run.onFrame = [&] {
      if (folder.isCancelled()) run.cancel.request();
    };
    if (!onSlurm) failures = runLocally(folder, jobs, !arguments.discardSegments, run);
    if (onSlurm && before.unfinished) runOnSlurm(folder, jobs, submission, queued, before, run);
  }
  folder.tidy();
  std::vector<JobStatus> statuses = statusOf(folder, jobs);
  for (size_t k = 0; k < jobs.size(); ++k) {
    // A full disk cannot record its own failure.
    if (!failures[k].empty()) statuses[k].state = State::Failed, statuses[k].error = failures[k];
    if (statuses[k].state == State::Failed)
      std::cerr << printable(jobs[k].name) << ": " << statuses[k].error << "\n";
  }
  const Tally after(statuses);
  if (onSlurm) run.stats.frames = after.done - before.done;
  if (!arguments.quiet) std::cout << statusTable(statuses);
  if (after.unfinished && folder.isCancelled()) throw Interrupted();
  return after.exitStatus();
}

int batchStatusCommand(const Arguments& arguments, Run& /*run*/) {
  const WorkFolder folder = WorkFolder::ofBatch(arguments.output);
  const bool running = folder.isClaimed() || SlurmBatch(folder).isActive();
  const std::vector<JobStatus> statuses = statusOf(folder, folder.plan());
  const char* summary =
      running
          ? "running\n"
          : (Tally(statuses).unfinished ? "stopped; run the same batch command to resume\n" : "finished\n");
  std::cout << (arguments.json ? statusJson(statuses, running) : statusTable(statuses) + summary);
  return 0;
}

int batchCancelCommand(const Arguments& arguments, Run& run) {
  const WorkFolder folder = WorkFolder::ofBatch(arguments.output);
  const size_t videos = folder.plan().size();
  folder.setCancelled(true);
  // Again and again, since a join may just be submitting another round.
  for (const Stopwatch watch; folder.isClaimed() || SlurmBatch(folder).isActive();) {
    if (watch.seconds() > 90)
      throw std::runtime_error(
          "the batch was told to stop, but is still running; see `tetrazoom batch status`");
    SlurmBatch(folder).cancel();
    if (!pauseFor(0.2 + watch.seconds() / 10, run.cancel)) throw Interrupted();
  }
  say(arguments, formatted("cancelled the batch of %zu videos; its finished segments stay, and the same "
                           "batch command resumes it",
                           videos));
  return 0;
}

int batchTaskCommand(const Arguments& arguments, Run& run) {
  SlurmBatch(WorkFolder::ofBatch(arguments.output)).runTask(arguments.round, arguments.task, run);
  return 0;
}

int batchJoinCommand(const Arguments& arguments, Run& run) {
  SlurmBatch(WorkFolder::ofBatch(arguments.output)).runJoin(arguments.round, run);
  return 0;
}

}  // namespace tetrazoom

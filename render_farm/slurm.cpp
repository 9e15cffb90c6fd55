#include "render_farm/slurm.h"

#include <set>
#include <thread>

#include "render_farm/slurm_commands.h"
#include "render_farm/worker.h"
#include "support/memory_budget.h"
#include "support/program.h"
#include "support/stopwatch.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// The lines of the task list have one length, so that a task reads only its own.
constexpr size_t kTaskLineBytes = 20;

std::string commandText(const std::vector<std::string>& arguments) {
  std::vector<std::string> quoted;
  std::transform(arguments.begin(), arguments.end(), std::back_inserter(quoted), shellWord);
  return joined(quoted, " ");
}

void adopt(const Submission& submission, Run& run) {
  run.options = {.threads = submission.threads};
  setMemoryBudget(submission.memory);
}

/// Records a failure of `work` as the job's. Returns whether there was none.
bool attempt(const WorkFolder& folder, const Job& job, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    folder.saveFailure(job, error.what());
    return false;
  }
}

}  // namespace

struct SlurmBatch::Step {
  /// `after` has the ids of the round's earlier jobs.
  [[nodiscard]] std::optional<std::string> submit(const std::vector<std::string>& after) const {
    writeFile(file, script);
    std::vector<std::string> whole = command;
    // Of several clusters, sbatch picks one each time, and a job can wait only for those of its own.
    if (!after.empty() && !slurm::clusterOf(after.front()).empty())
      whole.push_back("--clusters=" + slurm::clusterOf(after.front()));
    whole.push_back(file.string());
    return slurm::submit(whole);
  }
  [[nodiscard]] std::string text() const {
    return "\n" + commandText(command) + " " + shellWord(file.string()) + "\n" + script;
  }

  std::vector<std::string> command;
  fs::path file;
  std::string script;
  /// The user's limit on tasks at once, such as "%4".
  std::string throttle;
};

fs::path SlurmBatch::file(const std::string& kind, int round) const {
  return folder_.path() / "slurm" / formatted("round-%d-%s", round, kind.c_str());
}

std::vector<SlurmBatch::Task> SlurmBatch::tasksOf(const std::vector<Job>& jobs) const {
  std::vector<Task> tasks;
  std::set<std::string> listed;
  for (size_t k = 0; k < jobs.size(); ++k) {
    if (!jobs[k].fault.empty() || folder_.isFinished(jobs[k]) || !listed.insert(jobs[k].pictures).second)
      continue;
    for (const FrameRange range : missingSegments(folder_, jobs[k])) tasks.push_back({k, range.first});
  }
  return tasks;
}

SlurmBatch::Step SlurmBatch::stepFor(const Submission& submission, const std::string& action,
                                     const std::string& name, const std::string& lastWords) const {
  // Slurm expands % in a log's path, unless the path has a backslash, which it drops.
  const std::string logs = (folder_.path() / "slurm").string();
  const std::string log =
      logs.find_first_of("\\\n") == std::string::npos ? replaced(logs, "%", "%%") + "/%j.log" : "/dev/null";
  const std::string jobName = "tetrazoom-" + digestOf(folder_.path().string()).substr(0, 8);
  Step step{{"sbatch", "--parsable", "--requeue", "--job-name=" + jobName, "--chdir=/", "--output=" + log,
             "--open-mode=append"},
            file(name + ".sh", submission.round)};
  const slurm::UserOptions options(submission.sbatchOptions);
  step.throttle = options.throttle;
  step.command.insert(step.command.end(), options.passed.begin(), options.passed.end());
  step.script = "#!/bin/sh\nexec " +
                commandText({submission.program, "batch", action, folder_.path().parent_path().string()}) +
                formatted(" %d", submission.round) + lastWords + "\n";
  return step;
}

SlurmBatch::Step SlurmBatch::arrayStep(const Submission& submission, size_t first, size_t count,
                                       const std::string& after) const {
  Step step = stepFor(submission, "task", formatted("tasks-%zu", first),
                      formatted(" \"$((SLURM_ARRAY_TASK_ID + %zu))\"", first));
  step.command.push_back(formatted("--array=0-%zu", count - 1) + step.throttle);
  // A throttle holds within one array, so the arrays then run in turn.
  if (!step.throttle.empty() && first > 0) step.command.push_back("--dependency=afterany:" + after);
  return step;
}

SlurmBatch::Step SlurmBatch::joinStep(const Submission& submission, const std::string& after) const {
  Step step = stepFor(submission, "join", "join", "");
  if (!after.empty()) step.command.push_back("--dependency=afterany:" + after);
  return step;
}

std::string SlurmBatch::describe(const std::vector<Job>& jobs, const Submission& submission) const {
  const size_t tasks = tasksOf(jobs).size();
  const size_t arraySize = slurm::largestArray();
  std::string text;
  for (size_t first = 0; first < tasks; first += arraySize)
    text += arrayStep(submission, first, std::min(arraySize, tasks - first), "PREVIOUS").text();
  return text + joinStep(submission, tasks > 0 ? "ARRAYS" : "").text();
}

void SlurmBatch::submitSteps(Submission& submission) const {
  std::vector<std::string> ids, numbers;
  // Each id is saved at once, so that no job is lost if this process is killed.
  const auto send = [&](const Step& step) {
    const std::optional<std::string> id = step.submit(ids);
    if (!id) return false;
    ids.push_back(*id);
    numbers.push_back(slurm::numberOf(*id));
    submission.ids.push_back(*id);
    folder_.saveSubmission(submission);
    return true;
  };
  for (size_t size = slurm::largestArray(); submission.tasks < submission.segments && size > 0;) {
    const size_t count = std::min(size, submission.segments - submission.tasks);
    try {
      if (send(arrayStep(submission, submission.tasks, count, numbers.empty() ? "" : numbers.back()))) {
        submission.tasks += count;
        continue;
      }
    } catch (const slurm::ArrayTooLarge&) {
      if (count == 1) throw;
    }
    size = count / 2;
  }
  const bool hasNoTask = submission.tasks == 0 && submission.segments > 0;
  submission.hasJoin = !hasNoTask && send(joinStep(submission, joined(numbers, ":")));
}

bool SlurmBatch::submit(const std::vector<Job>& jobs, Submission submission, const Run& run) const {
  const std::vector<Task> tasks = tasksOf(jobs);
  std::string list;
  for (size_t k = 0; k < tasks.size(); ++k) {
    if (k == 0 || tasks[k].job != tasks[k - 1].job) folder_.saveJob(tasks[k].job, jobs[tasks[k].job]);
    list += formatted("%-9zu %9" PRId64 "\n", tasks[k].job, tasks[k].first);
  }
  // A join that submits a round stays on the list, since it is still running.
  if (!submission.ids.empty()) submission.ids = {submission.ids.back()};
  const auto earlier = std::ssize(submission.ids);
  submission.version = TETRAZOOM_VERSION;
  submission.segments = tasks.size();
  submission.tasks = 0;
  submission.isComplete = false;
  folder_.saveSubmission(submission);
  writeFile(file("tasks.txt", submission.round), list);
  try {
    submitSteps(submission);
  } catch (const std::runtime_error&) {
    slurm::cancel({submission.ids.begin() + earlier, submission.ids.end()});
    throw;
  }
  submission.isComplete = true;
  folder_.saveSubmission(submission);
  if (submission.tasks > 0 && (submission.tasks < submission.segments || !submission.hasJoin)) {
    run.note(
        formatted("Slurm's queue is at its limit of jobs: %zu of %zu tasks fitted, and they will go on with "
                  "the rest of the work",
                  submission.tasks, submission.segments));
  }
  return std::ssize(submission.ids) > earlier;
}

std::vector<std::string> SlurmBatch::activeIds() const {
  // A join may submit the next round and end while Slurm is being asked.
  for (std::vector<std::string> asked;;) {
    const std::vector<std::string> ids = folder_.submission().value_or(Submission{}).ids;
    if (ids == asked) return {};
    std::vector<std::string> active = slurm::activeAmong(ids, "/slurm/round-");
    if (!active.empty()) return active;
    asked = ids;
  }
}

bool SlurmBatch::isActive() const {
  try {
    return !activeIds().empty();
  } catch (const MissingProgram&) {
    return false;
  }
}

void SlurmBatch::cancel() const {
  if (isActive()) slurm::cancel(activeIds());
}

Submission SlurmBatch::completeSubmission(const Cancel& cancel) const {
  // The process that submits may have been killed.
  constexpr double kPatience = 60;
  for (const Stopwatch watch;; std::this_thread::sleep_for(std::chrono::milliseconds(200))) {
    Submission submission = folder_.submission().value();
    if (submission.isComplete || watch.seconds() > kPatience) return submission;
    cancel.check();
  }
}

void SlurmBatch::renderTask(int round, size_t index, Run& run) const {
  const std::vector<std::string> line =
      words(readPart(file("tasks.txt", round), index * kTaskLineBytes, kTaskLineBytes));
  const Job job = folder_.job(std::stoul(line.at(0)));
  const FrameRange range = job.segmentFrom(std::stol(line.at(1)));
  // Only a requeued task may find its segment there, and looking means listing them all.
  if (std::getenv("SLURM_RESTART_COUNT") != nullptr && !folder_.segments(job, range).empty()) return;
  if (!attempt(folder_, job, [&] { renderSegments(folder_, job, folder_.scene(job), {range}, run); }))
    throw std::runtime_error(folder_.failure(job));
}

void SlurmBatch::runTask(int round, size_t index, Run& run) const {
  Submission submission = folder_.submission().value();
  if (submission.version != TETRAZOOM_VERSION)
    throw std::runtime_error("another version of tetrazoom submitted this task; run the batch command again");
  adopt(submission, run);
  // It stops even if the machine that cancelled it cannot reach Slurm.
  run.onFrame = [&] {
    if (folder_.isCancelled()) run.cancel.request();
  };
  renderTask(round, index, run);

  submission = completeSubmission(run.cancel);
  if (!submission.isComplete || submission.round != round || submission.tasks == 0) return;
  for (size_t next = index + submission.tasks; next < submission.segments; next += submission.tasks)
    renderTask(round, next, run);
  if (submission.hasJoin) return;
  // Tasks take turns, so that the last one sees every segment.
  for (;; std::this_thread::sleep_for(std::chrono::milliseconds(200))) {
    run.cancel.check();
    const FileLock turn(folder_.path() / "slurm" / "join.lock");
    if (!turn.held()) continue;
    std::vector<Job> jobs = folder_.plan();
    const auto isWhole = [&](const Job& job) { return folder_.framesListed(job) == job.frames; };
    if (std::all_of(jobs.begin(), jobs.end(), isWhole)) static_cast<void>(joinAll(jobs, submission, run));
    return;
  }
}

std::vector<Job> SlurmBatch::joinAll(const std::vector<Job>& jobs, const Submission& submission,
                                     Run& run) const {
  std::vector<Job> lacking;
  for (const Job& job : jobs) {
    if (!job.fault.empty() || folder_.isFinished(job)) continue;
    attempt(folder_, job, [&] {
      if (!joinJob(folder_, job, folder_.scene(job), run)) return lacking.push_back(job);
      if (!submission.keepSegments) folder_.discardSegments(job, jobs);
    });
  }
  return lacking;
}

void SlurmBatch::runJoin(int round, Run& run) const {
  Submission submission = completeSubmission(run.cancel);
  // A requeued join may find that it had already started the next round.
  if (submission.round != round || folder_.isCancelled()) return;
  const std::vector<Job> jobs = folder_.plan();
  const std::vector<Job> lacking = joinAll(jobs, submission, run);
  if (lacking.empty() || folder_.isCancelled()) return;

  // Tasks that share the work may run out of time, and that is no failure while they get on.
  if (submission.tasks < submission.segments && tasksOf(jobs).size() < submission.segments)
    ++submission.retries;
  std::string cause = formatted("its Slurm tasks ended early %d times; their logs are in %s", round + 1,
                                (folder_.path() / "slurm").c_str());
  const bool isOwn = submission.version == TETRAZOOM_VERSION;
  if (!isOwn) cause = "another version of tetrazoom submitted it; run the batch command again";
  try {
    if (isOwn && ++submission.round <= submission.retries) {
      if (submit(jobs, submission, run)) return;
      run.note("Slurm's queue has no room for another round, so this job renders what is missing");
      adopt(submission, run);
      runLocally(folder_, jobs, submission.keepSegments, run);
      return;
    }
  } catch (const Interrupted&) {
    throw;
  } catch (const std::runtime_error& error) {
    cause = std::string("segments are missing, and could not be submitted again: ") + error.what();
  }
  for (const Job& job : lacking) {
    if (folder_.failure(job).empty()) folder_.saveFailure(job, cause);
  }
}

}  // namespace tetrazoom

#include "render_farm/slurm.h"

#include <set>

#include "render_farm/worker.h"
#include "support/program.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr size_t kDefaultArraySize = 1001;

/// Tasks in one array, by the cluster's settings.
size_t largestArray() {
  size_t size = kDefaultArraySize;
  try {
    const std::vector<std::string> parts = words(runProgram({"scontrol", "show", "config"}).output, " \n=,");
    size_t tasks = SIZE_MAX;
    for (size_t k = 0; k + 1 < parts.size(); ++k) {
      const auto number = static_cast<size_t>(std::max(toNumber(parts[k + 1]).value_or(1), 1.0));
      if (parts[k] == "MaxArraySize") size = number;
      if (parts[k] == "max_array_tasks") tasks = number;
    }
    size = std::min(size, tasks);
  } catch (const std::runtime_error&) {
    // sbatch will say what is wrong.
  }
  return size;
}

std::string commandText(const std::vector<std::string>& arguments) {
  std::vector<std::string> quoted;
  std::transform(arguments.begin(), arguments.end(), std::back_inserter(quoted), shellWord);
  return joined(quoted, " ");
}

/// The job name tells this batch's jobs from any others that have the same ids, as on another cluster.
std::string jobName(const WorkFolder& folder) {
  return "tetrazoom-" + digestOf(folder.path().string()).substr(0, 8);
}

/// The ids of the batch's jobs that Slurm has not finished with.
std::set<std::string> activeIds(const WorkFolder& folder) {
  const ProgramResult queue =
      runProgram({"squeue", "--noheader", "--all", "--format=%F", "--name=" + jobName(folder)});
  if (queue.status != 0) throw std::runtime_error("squeue failed: " + trimmed(queue.errors));
  const std::vector<std::string> ids = words(queue.output, " \n");
  return {ids.begin(), ids.end()};
}

}  // namespace

struct SlurmBatch::Step {
  std::vector<std::string> command;
  fs::path file;
  std::string script;
};

fs::path SlurmBatch::file(const std::string& kind, int round) const {
  return folder_.path() / "slurm" / formatted("round-%d-%s", round, kind.c_str());
}

/// A line for each missing segment: its job's index, and its first frame.
std::string SlurmBatch::taskList(const std::vector<Job>& jobs) const {
  std::string list;
  std::set<std::string> listed;
  for (size_t k = 0; k < jobs.size(); ++k) {
    if (!jobs[k].fault.empty() || folder_.isFinished(jobs[k]) || !listed.insert(jobs[k].pictures).second)
      continue;
    const std::map<int64_t, Segment> done = folder_.segments(jobs[k]);
    for (const FrameRange range : jobs[k].segments()) {
      if (!done.contains(range.first)) list += formatted("%zu %ld\n", k, range.first);
    }
  }
  return list;
}

std::vector<SlurmBatch::Step> SlurmBatch::stepsOf(size_t tasks, const Submission& submission,
                                                  size_t arraySize) const {
  // Slurm expands % in a log's path, unless the path has a backslash, which it drops.
  const std::string logs = (folder_.path() / "slurm").string();
  const std::string log =
      logs.find_first_of("\\\n") == std::string::npos ? replaced(logs, "%", "%%") + "/%j.log" : "/dev/null";
  const auto stepFor = [&](const std::string& kind, const std::string& action, const std::string& lastWords) {
    Step step{{"sbatch", "--parsable", "--requeue", "--job-name=" + jobName(folder_), "--chdir=/",
               "--output=" + log, "--open-mode=append"},
              file(kind + ".sh", submission.round)};
    step.command.insert(step.command.end(), submission.sbatchOptions.begin(), submission.sbatchOptions.end());
    step.script = "#!/bin/sh\nexec " +
                  commandText({submission.program, "batch", action, folder_.path().parent_path().string()}) +
                  formatted(" %d", submission.round) + lastWords + "\n";
    return step;
  };
  std::vector<Step> steps;
  for (size_t first = 0; first < tasks; first += arraySize) {
    steps.push_back(stepFor(formatted("tasks-%zu", first), "task",
                            formatted(" \"$((SLURM_ARRAY_TASK_ID + %zu))\"", first)));
    steps.back().command.push_back(formatted("--array=0-%zu", std::min(arraySize, tasks - first) - 1));
  }
  steps.push_back(stepFor("join", "join", ""));
  return steps;
}

std::string SlurmBatch::describe(const std::vector<Job>& jobs, const Submission& submission) const {
  const std::string list = taskList(jobs);
  std::vector<Step> steps = stepsOf(std::count(list.begin(), list.end(), '\n'), submission, largestArray());
  if (steps.size() > 1) steps.back().command.emplace_back("--dependency=afterany:ARRAYS");
  std::string text;
  for (const Step& step : steps)
    text += "\n" + commandText(step.command) + " " + shellWord(step.file.string()) + "\n" + step.script;
  return text;
}

void SlurmBatch::submit(const std::vector<Job>& jobs, Submission submission) const {
  const std::string list = taskList(jobs);
  std::vector<Step> steps = stepsOf(std::count(list.begin(), list.end(), '\n'), submission, largestArray());
  submission.ids.clear();
  folder_.saveSubmission(submission);
  writeFile(file("tasks.txt", submission.round), list);
  try {
    for (Step& step : steps) {
      writeFile(step.file, step.script);
      if (&step == &steps.back() && steps.size() > 1)
        step.command.push_back("--dependency=afterany:" + joined(submission.ids, ":"));
      step.command.push_back(step.file.string());
      const ProgramResult result = runProgram(step.command);
      const std::vector<std::string> printed = words(result.output, ";\n");
      if (result.status != 0 || printed.empty())
        throw std::runtime_error("Slurm refused the job: " + trimmed(result.errors));
      submission.ids.push_back(printed.front());
    }
  } catch (const std::runtime_error&) {
    for (const std::string& id : submission.ids) runProgram({"scancel", id});
    throw;
  }
  folder_.saveSubmission(submission);
}

bool SlurmBatch::isActive() const {
  const std::optional<Submission> submission = folder_.submission();
  if (!submission) return false;
  try {
    return !activeIds(folder_).empty();
  } catch (const MissingProgram&) {
    return false;
  }
}

void SlurmBatch::cancel() const {
  if (!isActive()) return;
  const ProgramResult result = runProgram({"scancel", "--name=" + jobName(folder_)});
  if (result.status != 0) throw std::runtime_error("scancel failed: " + trimmed(result.errors));
}

void SlurmBatch::runTask(int round, size_t index, Run& run) const {
  const std::vector<std::string> task =
      words(split(readFile(file("tasks.txt", round), SIZE_MAX), '\n').at(index));
  const Job job = folder_.plan().at(std::stoul(task.at(0)));
  const Submission submission = folder_.submission().value();
  run.options = {.threads = submission.threads, .memory = submission.memory};
  try {
    const int64_t first = std::stol(task.at(1));
    renderSegments(folder_, job, folder_.scene(job), run,
                   FrameRange{first, std::min(first + job.segmentFrames, job.frames)});
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    folder_.saveFailure(job, error.what());
    throw;
  }
}

void SlurmBatch::runJoin(int round, Run& run) const {
  Submission submission = folder_.submission().value();
  // A requeued join may find that it had already started the next round.
  if (submission.round != round || folder_.isCancelled()) return;
  const std::vector<Job> jobs = folder_.plan();
  std::vector<const Job*> lacking;
  for (const Job& job : jobs) {
    if (!job.fault.empty() || folder_.isFinished(job)) continue;
    try {
      if (!joinJob(folder_, job, folder_.scene(job), submission.keepSegments, run.cancel))
        lacking.push_back(&job);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::exception& error) {
      folder_.saveFailure(job, error.what());
    }
  }
  std::string cause = formatted("its Slurm tasks ended early %d times; their logs are in %s", round + 1,
                                (folder_.path() / "slurm").c_str());
  try {
    if (!lacking.empty() && ++submission.round <= submission.retries && !folder_.isCancelled())
      return submit(jobs, submission);
  } catch (const std::runtime_error& error) {
    cause = std::string("segments are missing, and could not be submitted again: ") + error.what();
  }
  for (const Job* job : lacking) {
    if (folder_.failure(*job).empty()) folder_.saveFailure(*job, cause);
  }
}

}  // namespace tetrazoom

// The Slurm back end. A round is a set of job arrays, one task a segment, and a join that runs after
// them however they ended. The join submits another round if segments are missing, so retries need
// neither accounting nor a waiting client. Where the queue has room for fewer tasks, each takes several
// segments, since finished jobs count against MaxJobCount for minutes.
#pragma once

#include "pipeline/renderer.h"
#include "render_farm/work_folder.h"

namespace tetrazoom {

class SlurmBatch {
 public:
  explicit SlurmBatch(const WorkFolder& folder) : folder_(folder) {}

  /// Submits a round for whatever `jobs` lack, and returns false if the queue has room for none of it.
  /// Throws with Slurm's own reason if it is refused.
  bool submit(const std::vector<Job>& jobs, Submission submission, const Run& run) const;
  /// The commands and scripts that submit() would use.
  [[nodiscard]] std::string describe(const std::vector<Job>& jobs, const Submission& submission) const;

  [[nodiscard]] size_t missingSegmentCount(const std::vector<Job>& jobs) const {
    return tasksOf(jobs).size();
  }

  /// Whether Slurm still holds a job of this batch.
  [[nodiscard]] bool isActive() const;
  void cancel() const;

  /// What the jobs themselves run.
  void runTask(int round, size_t index, Run& run) const;
  void runJoin(int round, Run& run) const;

 private:
  struct Step;
  /// A missing segment, by its job's index and its first frame.
  struct Task {
    size_t job;
    int64_t first;
  };
  [[nodiscard]] std::vector<Task> tasksOf(const std::vector<Job>& jobs) const;
  [[nodiscard]] Step stepFor(const Submission& submission, const std::string& action, const std::string& name,
                             const std::string& lastWords) const;
  [[nodiscard]] Step arrayStep(const Submission& submission, size_t first, size_t count,
                               const std::string& after) const;
  [[nodiscard]] Step joinStep(const Submission& submission, const std::string& after) const;
  void submitSteps(Submission& submission) const;
  [[nodiscard]] std::vector<std::string> activeIds() const;

  /// The submission, once nothing is being added to it.
  [[nodiscard]] Submission completeSubmission(const Cancel& cancel) const;
  void renderTask(int round, size_t index, Run& run) const;
  /// Joins what is whole, and returns the jobs that lack segments.
  [[nodiscard]] std::vector<Job> joinAll(const std::vector<Job>& jobs, const Submission& submission,
                                         Run& run) const;
  [[nodiscard]] fs::path file(const std::string& kind, int round) const;

  const WorkFolder& folder_;
};

}  // namespace tetrazoom

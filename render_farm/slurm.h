// The Slurm back end. A round is a set of job arrays, one task a segment, and a join that runs after
// them however they ended. The join submits another round if segments are missing, so retries need
// neither accounting nor a waiting client.
#pragma once

#include "pipeline/renderer.h"
#include "render_farm/work_folder.h"

namespace tetrazoom {

class SlurmBatch {
 public:
  explicit SlurmBatch(const WorkFolder& folder) : folder_(folder) {}

  /// Submits a round for whatever `jobs` lack. Throws with Slurm's own reason if it is refused.
  void submit(const std::vector<Job>& jobs, Submission submission) const;
  /// The commands and scripts that submit() would use.
  [[nodiscard]] std::string describe(const std::vector<Job>& jobs, const Submission& submission) const;

  /// Whether Slurm still holds a job of this batch.
  [[nodiscard]] bool isActive() const;
  void cancel() const;

  /// What the jobs themselves run.
  void runTask(int round, size_t index, Run& run) const;
  void runJoin(int round, Run& run) const;

 private:
  struct Step;
  [[nodiscard]] std::vector<Step> stepsOf(size_t tasks, const Submission& submission, size_t arraySize) const;
  [[nodiscard]] std::string taskList(const std::vector<Job>& jobs) const;
  [[nodiscard]] fs::path file(const std::string& kind, int round) const;

  const WorkFolder& folder_;
};

}  // namespace tetrazoom

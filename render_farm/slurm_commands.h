// Slurm's own commands, shielded from the variables that would change what they report.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace tetrazoom::slurm {

/// Tasks in one array, by the cluster's settings.
size_t largestArray();

/// Another cluster than the local one may allow fewer.
class ArrayTooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Runs an `sbatch --parsable` command. Returns the job's id, or nothing if the queue has no room for it.
/// Throws with Slurm's own reason if it is refused for another.
std::optional<std::string> submit(const std::vector<std::string>& command);

/// Those of `ids` that Slurm has not finished with. A job counts only if its script's path holds `mark`,
/// since another cluster, or this one after a reset, gives out the same ids.
std::vector<std::string> activeAmong(const std::vector<std::string>& ids, const std::string& mark);
void cancel(const std::vector<std::string>& ids);

/// An id without its cluster.
inline std::string numberOf(const std::string& id) { return id.substr(0, id.find(';')); }

/// Empty for the local one.
inline std::string clusterOf(const std::string& id) {
  return id.substr(std::min(numberOf(id).size() + 1, id.size()));
}

/// The user's own options for sbatch, less those that would hide a job's id or set its array.
struct UserOptions {
  /// Throws UsageError for one with which the batch would not run.
  explicit UserOptions(const std::vector<std::string>& options);

  std::vector<std::string> passed;
  /// Of any `--array`, such as "%4".
  std::string throttle;
};

}  // namespace tetrazoom::slurm

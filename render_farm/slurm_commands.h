// Slurm's own commands, shielded from the variables that would change what they report.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace tetrazoom::slurm {

/// Tasks in one array, by the cluster's settings.
size_t largestArray();

/// Runs an `sbatch --parsable` command. Returns the job's id, or nothing if the queue has no room for it.
/// Throws with Slurm's own reason if it is refused for another.
std::optional<std::string> submit(const std::vector<std::string>& command);

/// Those of `ids` that Slurm has not finished with. A job counts only if its script's path holds `mark`,
/// since another cluster, or this one after a reset, gives out the same ids.
std::vector<std::string> activeAmong(const std::vector<std::string>& ids, const std::string& mark);
void cancel(const std::vector<std::string>& ids);

/// An id without its cluster.
inline std::string numberOf(const std::string& id) { return id.substr(0, id.find(';')); }

/// Takes any `--array` out of sbatch's options, and returns its throttle, such as "%4", or nothing.
std::string takeThrottle(std::vector<std::string>& options);

}  // namespace tetrazoom::slurm

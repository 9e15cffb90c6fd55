#include "render_farm/slurm_commands.h"

#include <algorithm>
#include <map>

#include "support/program.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom::slurm {
namespace {

constexpr size_t kDefaultArraySize = 1001;

/// The numbers of the ids, by the option that names their cluster; that is empty for the local one.
std::map<std::string, std::vector<std::string>> byCluster(const std::vector<std::string>& ids) {
  std::map<std::string, std::vector<std::string>> groups;
  for (const std::string& id : ids) groups[id.substr(numberOf(id).size())].push_back(numberOf(id));
  return groups;
}

ProgramResult runOn(const std::string& cluster, std::vector<std::string> command) {
  if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster.substr(1));
  return runProgram(command, {.hiddenVariables = {"SQUEUE_", "SCANCEL_"}});
}

bool meansFull(const std::string& errors) {
  const std::string text = lowercase(errors);
  const auto signs = {"sleeping and retrying", "temporarily unable", "temporarily unavailable", "maxsubmit",
                      "grpsubmit"};
  return std::any_of(signs.begin(), signs.end(),
                     [&](const char* sign) { return text.find(sign) != std::string::npos; });
}

/// sbatch takes any start of a long option that no other has.
bool spells(const std::string& option, std::string_view name, std::string_view shortest) {
  return option.starts_with(shortest) && name.starts_with(option.substr(0, option.find('=')));
}

/// With the first sbatch prints no id, and with the second it returns only once the job is over.
std::string withoutQuietAndWait(std::string option) {
  if (spells(option, "--quiet", "--qu") || option == "--wait") return "";
  if (!option.starts_with('-') || option.starts_with("--")) return option;
  // Short options without a value may be run together.
  const size_t end = std::min(option.find_first_not_of("HOQWsv", 1), option.size());
  option = replaced(replaced(option.substr(0, end), "Q", ""), "W", "") + option.substr(end);
  return option == "-" ? "" : option;
}

}  // namespace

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

std::optional<std::string> submit(const std::vector<std::string>& command) {
  // At MaxJobCount, sbatch would sleep and retry for minutes.
  const ProgramResult result = runProgram(command, {.hiddenVariables = {"SBATCH_ARRAY_INX=", "SBATCH_WAIT="},
                                                    .giveUpAt = "sleeping and retrying"});
  // A site's own wrapper may print more.
  const std::vector<std::string> lines = words(result.output, "\n");
  const auto id = std::find_if(lines.rbegin(), lines.rend(),
                               [](const std::string& line) { return toNumber(numberOf(line)); });
  if (id != lines.rend()) return *id;
  if (meansFull(result.errors)) return std::nullopt;
  if (result.status == 0)
    throw std::runtime_error(
        "sbatch printed no job id, so the job cannot be followed; look for it with squeue. It said: " +
        inQuotes(trimmed(result.output + result.errors)));
  const std::string refusal = "Slurm refused the job: " + trimmed(result.errors);
  if (result.errors.find("Invalid job array") != std::string::npos) throw ArrayTooLarge(refusal);
  throw std::runtime_error(refusal);
}

std::vector<std::string> activeAmong(const std::vector<std::string>& ids, const std::string& mark) {
  // A script's path may have line breaks, so a word of our own parts the jobs.
  const std::string start = "tetrazoom-job:";
  std::vector<std::string> active;
  for (const auto& [cluster, numbers] : byCluster(ids)) {
    const ProgramResult queue = runOn(
        cluster,
        {"squeue", "--noheader", "--all", "--format=" + start + "%F %o", "--jobs=" + joined(numbers, ",")});
    // That is its answer once it has forgotten a job.
    if (queue.status != 0 && queue.errors.find("Invalid job id") == std::string::npos)
      throw std::runtime_error("squeue failed: " + trimmed(queue.errors));
    for (const std::string& number : numbers) {
      const size_t at = queue.output.find(formatted("%s%s ", start.c_str(), number.c_str()));
      if (at != std::string::npos && queue.output.find(mark, at) < queue.output.find(start, at + 1))
        active.push_back(number + cluster);
    }
  }
  return active;
}

void cancel(const std::vector<std::string>& ids) {
  for (auto [cluster, command] : byCluster(ids)) {
    // The join goes first, or the end of its tasks would start it.
    std::reverse(command.begin(), command.end());
    command.insert(command.begin(), {"scancel", "--quiet"});
    const ProgramResult result = runOn(cluster, command);
    if (result.status != 0) throw std::runtime_error("scancel failed: " + trimmed(result.errors));
  }
}

UserOptions::UserOptions(const std::vector<std::string>& options) {
  bool isArrayValue = false;
  for (const std::string& given : options) {
    const std::string option = withoutQuietAndWait(given);
    if (spells(option, "--wrap", "--wr") || spells(option, "--test-only", "--tes"))
      throw UsageError("with --sbatch=" + printable(option) +
                       " no video would be rendered; --dry-run shows the jobs");
    const bool isArray = isArrayValue || spells(option, "--array", "--ar") || option.starts_with("-a");
    isArrayValue = isArray && !isArrayValue &&
                   (option == "-a" || (option.starts_with("--") && option.find('=') == std::string::npos));
    if (isArray && option.find('%') != std::string::npos) throttle = option.substr(option.find('%'));
    if (!isArray && !option.empty()) passed.push_back(option);
  }
}

}  // namespace tetrazoom::slurm

#include "pipeline/run.h"

#include <utility>

#include "support/backup.h"
#include "support/text.h"

namespace tetrazoom {

void Run::addInput(const fs::path& file) {
  // Cleared, since a command of several scenes goes on after an error.
  if (isSameFile(file, report))
    throw UsageError("--stats would replace " + inQuotes(std::exchange(report, {}).string()) +
                     ", which this command reads; name another file, such as stats.json");
  inputs.add(file);
}

void Run::backUp(const fs::path& file) const {
  // Writing through a link replaces the file that it leads to.
  const fs::path backup = keepBackup(fs::is_symlink(file) ? fs::canonical(file) : file);
  if (onWarning)
    onWarning("replacing " + printable(file.string()) + "; a backup of the old one is " +
              printable(backup.string()));
}

void Run::commit(PendingFile& output, const fs::path& name) const {
  const fs::path target = name.empty() ? output.target() : name;
  if (fs::is_regular_file(target) && inputs.contains(target)) backUp(target);
  output.commitAs(target);
}

}  // namespace tetrazoom

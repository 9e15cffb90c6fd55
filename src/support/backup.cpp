#include "support/backup.h"

#include "support/text.h"

namespace tetrazoom {
namespace {

bool haveSameBytes(const fs::path& a, const fs::path& b) {
  std::error_code error;
  return fs::is_regular_file(fs::symlink_status(b, error)) && fs::file_size(a) == fs::file_size(b) &&
         digestOfFile(a) == digestOfFile(b);
}

}  // namespace

fs::path keepBackup(const fs::path& file) {
  for (int number = 1;; ++number) {
    fs::path backup = file.string() + formatted(".%d.bak", number);
    // Neither of these replaces a file, so two commands at once keep both of theirs.
    std::error_code error;
    fs::create_hard_link(file, backup, error);
    if (error && error != std::errc::file_exists) fs::copy_file(file, backup, error);
    if (!error || (error == std::errc::file_exists && haveSameBytes(file, backup))) return backup;
    if (error != std::errc::file_exists)
      throw std::runtime_error("cannot keep a backup of " + inQuotes(file.string()) +
                               ", so it was not replaced: " + error.message());
  }
}

}  // namespace tetrazoom

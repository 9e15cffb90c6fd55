// Reading files within a limit, and writing them so that a failure harms nothing.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>

namespace tetrazoom {

namespace fs = std::filesystem;

/// The bytes of `path`. Throws UsageError if it cannot be read or is longer than `limit`.
std::string readFile(const fs::path& path, size_t limit);
/// `size` bytes from `offset`. Throws if the file does not have them.
std::string readPart(const fs::path& path, size_t offset, size_t size);

/// The extension in lower case, without its dot.
std::string extensionOf(const fs::path& path);

/// The same file from the root, without `.` and `..`. Links stay, unless a `..` could lead out of one.
fs::path absolutePath(const fs::path& path);

/// Whether `path`, with links resolved, lies inside `folder`.
bool isInside(const fs::path& path, const fs::path& folder);

/// Files, whichever path or link leads to them. They need not exist yet. Devices and pipes never belong.
class FileSet {
 public:
  void add(const fs::path& file);
  [[nodiscard]] bool contains(const fs::path& file) const;

 private:
  std::set<std::string> keys_;
};
bool isSameFile(const fs::path& a, const fs::path& b);

/// Empty if `path` is a file or folder as wanted, or else why not, as "does not exist".
std::string whyNot(fs::file_type wanted, const fs::path& path);

/// The inode, the size, and the time of the last change: equal while a file stays as it is.
using FileStamp = std::array<int64_t, 4>;
FileStamp stampOf(const fs::path& file);

/// 128 bits of XXH3, in hexadecimal.
std::string digestOf(std::string_view bytes);
std::string digestOfFile(const fs::path& path);

/// Throws std::runtime_error with `what` and the system's reason for errno.
[[noreturn]] void throwSystemError(const std::string& what);

/// A file that appears under its name only when it is whole and on disk.
class PendingFile {
 public:
  /// Creates a hidden file beside `target`, so that a missing folder shows before any work is done.
  /// Its name ends in `suffix`, for writers that choose their format by it.
  explicit PendingFile(fs::path target, const std::string& suffix = {});
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  [[nodiscard]] const fs::path& path() const { return temporary_; }
  [[nodiscard]] const fs::path& target() const { return target_; }
  void commit() { commitAs(target_); }
  /// Under another name on the same file system.
  void commitAs(const fs::path& name);

 private:
  fs::path target_;
  fs::path temporary_;
  int descriptor_ = -1;
};

/// A device or a pipe, such as /dev/stdout, can be written to but must never be replaced.
bool isStream(const fs::path& path);
/// Whether writeFile() would replace a file there, rather than make one or write to a stream.
bool isReplaceable(const fs::path& path);
/// Throws now what writeFile() would throw after the work.
void requireWritable(const fs::path& path);
/// Replaces a file as PendingFile does; a device or a pipe is written to.
void writeFile(const fs::path& path, std::string_view bytes);

/// An exclusive lock on a file, which ends with this object or with the process.
class FileLock {
 public:
  explicit FileLock(const fs::path& path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// Whether some process has the lock. Asking disturbs it for an instant at most.
  static bool isHeld(const fs::path& path);
  /// False if another process has the lock.
  [[nodiscard]] bool held() const { return held_; }

 private:
  int descriptor_;
  bool held_ = false;
};

}  // namespace tetrazoom

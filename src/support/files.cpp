#include "support/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <cinttypes>
#include <fstream>
#include <functional>
#include <memory>
#include <random>
#include <system_error>

#include "support/platform.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

std::string reason() { return std::generic_category().message(errno); }

void readInPieces(const fs::path& path, const std::function<void(std::string_view)>& take) {
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (file) {
    std::string piece(1 << 16, 0);
    while (const size_t size = std::fread(piece.data(), 1, piece.size(), file.get()))
      take({piece.data(), size});
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw UsageError("cannot read " + inQuotes(path.string()) + ": " + reason());
  }
}

std::string hexadecimal(XXH128_hash_t hash) {
  return formatted("%016" PRIx64 "%016" PRIx64, hash.high64, hash.low64);
}

fs::path folderOf(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

/// Its real path, which outlasts an editor's save, and its inode, which is the same under any spelling.
std::vector<std::string> keysOfFile(const fs::path& file) {
  if (file.empty() || isStream(file)) return {};
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(file), error);
  std::vector<std::string> keys = {error ? absolutePath(file) : real};
  if (struct stat status{}; stat(file.c_str(), &status) == 0)
    keys.push_back(std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino));
  return keys;
}

bool lockExclusively(int descriptor) {
  // Some cluster file systems have no locks at all; only a lock that another process holds counts.
  return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

}  // namespace

std::string readFile(const fs::path& path, size_t limit) {
  std::string bytes;
  readInPieces(path, [&](std::string_view piece) {
    bytes += piece;
    if (bytes.size() > limit) {
      throw UsageError(inQuotes(path.string()) + " is larger than the limit of " +
                       byteSize(static_cast<double>(limit)));
    }
  });
  return bytes;
}

std::string readPart(const fs::path& path, size_t offset, size_t size) {
  std::string bytes(size, 0);
  std::ifstream file(path, std::ios::binary);
  if (!file.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), std::ssize(bytes)))
    throw std::runtime_error(inQuotes(path.string()) + " is missing or cut short");
  return bytes;
}

fs::path absolutePath(const fs::path& path) {
  fs::path result;
  for (const fs::path& part : fs::absolute(path.empty() ? "." : path)) {
    std::error_code absent;
    if (part == ".." && fs::is_symlink(result, absent)) result = fs::weakly_canonical(result);
    if (part == "..") result = result.parent_path();
    if (part != ".." && part != "." && !part.empty()) result /= part;
  }
  return result;
}

std::string extensionOf(const fs::path& path) {
  const std::string extension = lowercase(path.extension().string());
  return extension.empty() ? "" : extension.substr(1);
}

bool isInside(const fs::path& path, const fs::path& folder) {
  std::error_code error;
  const fs::path inner = fs::weakly_canonical(fs::absolute(path), error);
  if (error) return false;
  const fs::path outer = fs::canonical(folder, error);
  return !error && std::mismatch(outer.begin(), outer.end(), inner.begin(), inner.end()).first == outer.end();
}

void FileSet::add(const fs::path& file) {
  for (const std::string& key : keysOfFile(file)) keys_.insert(key);
}

bool FileSet::contains(const fs::path& file) const {
  return std::ranges::any_of(keysOfFile(file), [&](const std::string& key) { return keys_.contains(key); });
}

bool isSameFile(const fs::path& a, const fs::path& b) {
  FileSet files;
  files.add(a);
  return files.contains(b);
}

std::string whyNot(fs::file_type wanted, const fs::path& path) {
  std::error_code error;
  const fs::file_type type = fs::status(path, error).type();
  if (type == wanted) return "";
  if (type == fs::file_type::not_found) return "does not exist";
  if (error) return "cannot be reached: " + error.message();
  if (wanted == fs::file_type::directory) return "is not a folder";
  return type == fs::file_type::directory ? "is a folder" : "is not an ordinary file";
}

FileStamp stampOf(const fs::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return {};
  const timespec changed = platform::timeOfChange(status);
  return {static_cast<int64_t>(status.st_ino), status.st_size, changed.tv_sec, changed.tv_nsec};
}

std::string digestOf(std::string_view bytes) { return hexadecimal(XXH3_128bits(bytes.data(), bytes.size())); }

std::string digestOfFile(const fs::path& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(), XXH3_freeState);
  XXH3_128bits_reset(state.get());
  readInPieces(path,
               [&](std::string_view piece) { XXH3_128bits_update(state.get(), piece.data(), piece.size()); });
  return hexadecimal(XXH3_128bits_digest(state.get()));
}

void throwSystemError(const std::string& what) { throw std::runtime_error(what + ": " + reason()); }

PendingFile::PendingFile(fs::path target, const std::string& suffix) : target_(std::move(target)) {
  const std::string refusal = "cannot write " + inQuotes(target_.string());
  if (const std::string fault = whyNot(fs::file_type::directory, folderOf(target_)); !fault.empty())
    throw std::runtime_error(refusal + ": the folder " + inQuotes(folderOf(target_).string()) + " " + fault);
  std::error_code unseen;
  if (fs::is_directory(target_, unseen)) throw std::runtime_error(refusal + ": it is a folder");
  if (isStream(target_))
    throw std::runtime_error(refusal + ": it is a device or a pipe, and this output needs a file");
  // A link stays a link, and its file is replaced.
  if (fs::is_symlink(target_, unseen) && fs::exists(target_, unseen)) target_ = fs::canonical(target_);
  // The name is fixed, so a rerun replaces what a killed run left; a second live writer gets its own.
  std::string tag = digestOf(target_.filename().string()).substr(0, 12);
  while (true) {
    temporary_ = folderOf(target_) / formatted(".tetrazoom-%s.partial%s", tag.c_str(), suffix.c_str());
    descriptor_ = open(temporary_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor_ < 0) throwSystemError(refusal);
    if (lockExclusively(descriptor_) && fs::exists(temporary_)) return;
    close(descriptor_);
    tag = formatted("%08x", std::random_device()());
  }
}

PendingFile::~PendingFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
  close(descriptor_);
}

void PendingFile::commitAs(const fs::path& name) {
  target_ = name;
  std::error_code absent;
  const fs::file_status old = fs::status(target_, absent);
  if (!absent) fs::permissions(temporary_, old.permissions(), absent);
  if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) {
    throwSystemError("cannot write " + inQuotes(target_.string()));
  }
  temporary_.clear();
  if (const int folder = open(folderOf(target_).c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
}

bool isStream(const fs::path& path) {
  std::error_code absent;
  const std::string folder = fs::absolute(path).lexically_normal().parent_path().string();
  return folder == "/dev" || folder == "/dev/fd" || folder.starts_with("/proc/") ||
         fs::is_other(path, absent);
}

bool isReplaceable(const fs::path& path) {
  std::error_code absent;
  return !isStream(path) && fs::is_regular_file(path, absent);
}

void requireWritable(const fs::path& path) {
  if (!isStream(path)) const PendingFile trial(path);
}

void writeFile(const fs::path& path, std::string_view bytes) {
  std::optional<PendingFile> pending;
  if (!isStream(path)) pending.emplace(path);
  FILE* file = pending ? std::fopen(pending->path().c_str(), "wbe") : std::fopen(path.c_str(), "abe");
  const bool written = file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file == nullptr || std::fclose(file) != 0 || !written)
    throwSystemError("cannot write " + inQuotes(path.string()));
  if (pending) pending->commit();
}

FileLock::FileLock(const fs::path& path)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throwSystemError("cannot write " + inQuotes(path.string()));
  // A few tries outlast isHeld().
  for (int attempt = 0; !(held_ = lockExclusively(descriptor_)) && attempt < 5; ++attempt) usleep(20000);
}

bool FileLock::isHeld(const fs::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool held = flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  close(descriptor);
  return held;
}

FileLock::~FileLock() { close(descriptor_); }

}  // namespace tetrazoom

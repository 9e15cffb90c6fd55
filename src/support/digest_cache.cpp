#include "support/digest_cache.h"

#include <sys/stat.h>

namespace tetrazoom {

DigestCache::Stamp DigestCache::stampOf(const fs::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return {};
  return {static_cast<int64_t>(status.st_ino), status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

std::string DigestCache::of(const fs::path& file) {
  const Stamp stamp = stampOf(file);
  auto& known = known_[file.string()];
  if (known.second.empty() || known.first != stamp) known = {stamp, digestOfFile(file)};
  return known.second;
}

void DigestCache::remember(const fs::path& file, const std::string& digest) {
  known_[file.string()] = {stampOf(file), digest};
}

}  // namespace tetrazoom

#include "support/digest_cache.h"

namespace tetrazoom {

std::string DigestCache::of(const fs::path& file) {
  const FileStamp stamp = stampOf(file);
  auto& known = known_[file.string()];
  if (known.second.empty() || known.first != stamp) known = {stamp, digestOfFile(file)};
  return known.second;
}

void DigestCache::remember(const fs::path& file, const std::string& digest) {
  known_[file.string()] = {stampOf(file), digest};
}

}  // namespace tetrazoom

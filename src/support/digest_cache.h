#pragma once

#include <array>
#include <map>

#include "support/files.h"

namespace tetrazoom {

/// The digests of files, each read again only once it has changed.
class DigestCache {
 public:
  std::string of(const fs::path& file);
  void remember(const fs::path& file, const std::string& digest);

 private:
  /// The inode, the size, and the time of the last change.
  using Stamp = std::array<int64_t, 4>;
  static Stamp stampOf(const fs::path& file);

  std::map<std::string, std::pair<Stamp, std::string>> known_;
};

}  // namespace tetrazoom

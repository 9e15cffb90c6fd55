#pragma once

#include <map>

#include "support/files.h"

namespace tetrazoom {

/// The digests of files, each read again only once it has changed.
class DigestCache {
 public:
  std::string of(const fs::path& file);
  void remember(const fs::path& file, const std::string& digest);

 private:
  std::map<std::string, std::pair<FileStamp, std::string>> known_;
};

}  // namespace tetrazoom

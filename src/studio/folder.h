// The folder that the studio may not leave.
#pragma once

#include <functional>
#include <stdexcept>
#include <vector>

#include "support/files.h"

namespace tetrazoom {

/// A request that is turned down with an HTTP status of its own.
class Refusal : public std::runtime_error {
 public:
  Refusal(int httpStatus, const std::string& message) : std::runtime_error(message), status(httpStatus) {}
  int status;
};

struct Folder {
  /// Throws Refusal unless the name is that of a file directly in it, also after links are followed.
  [[nodiscard]] fs::path inside(const fs::path& name) const;
  /// In order.
  [[nodiscard]] std::vector<std::string> names(const std::function<bool(const fs::path&)>& accepts,
                                               size_t most = 300) const;
  /// The first of `a.png`, `a-2.png`, … that `isFree` accepts; by default, that no file has.
  [[nodiscard]] std::string numbered(const fs::path& name,
                                     const std::function<bool(const fs::path&)>& isFree = {}) const;

  fs::path path;
};

bool isSceneName(const fs::path& file);
bool isSoundName(const fs::path& file);

}  // namespace tetrazoom

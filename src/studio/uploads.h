// Files that the page sends, in pieces that keep to the limit on a request.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "studio/folder.h"

namespace tetrazoom {

class Uploads {
 public:
  static constexpr size_t kLargest = size_t{1} << 30;

  struct Piece {
    /// The page's own name for this upload, and the file's.
    std::string id, name;
    size_t offset, wholeSize;
    std::string_view bytes;
  };

  /// With the last piece, the whole file under a hidden name in the folder. It goes unless it is committed.
  std::unique_ptr<PendingFile> take(const Folder& folder, const Piece& piece);

 private:
  std::mutex mutex_;
  std::map<std::string, std::unique_ptr<PendingFile>> open_;
};

/// Gives it its name, numbered if another file has that. Returns the name.
std::string keepUpload(const Folder& folder, PendingFile& file);

}  // namespace tetrazoom

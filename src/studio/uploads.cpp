#include "studio/uploads.h"

#include <fstream>

#include "support/text.h"

namespace tetrazoom {

std::unique_ptr<PendingFile> Uploads::take(const Folder& folder, const Piece& piece) {
  constexpr size_t kMostAtOnce = 4, kLongestName = 150;
  if (piece.wholeSize > kLargest)
    throw Refusal(413, inQuotes(piece.name) + " is larger than the limit of " + byteSize(kLargest));
  if (piece.name.empty() || piece.name.starts_with('.') || piece.name.size() > kLongestName)
    throw Refusal(
        403, formatted("a file's name must have 1 to %zu bytes, and not start with a dot", kLongestName));
  const fs::path target = folder.inside(piece.name);

  const std::scoped_lock lock(mutex_);
  if (piece.offset == 0) {
    // A closed tab leaves one behind.
    if (open_.size() >= kMostAtOnce) open_.erase(open_.begin());
    open_[piece.id] = std::make_unique<PendingFile>(target, target.extension());
  }
  auto entry = open_.extract(piece.id);
  if (!entry || fs::file_size(entry.mapped()->path()) != piece.offset ||
      piece.offset + piece.bytes.size() > piece.wholeSize)
    throw Refusal(400, "a piece of " + inQuotes(piece.name) + " is missing; try again");
  std::ofstream output(entry.mapped()->path(), std::ios::binary | std::ios::app);
  if (!output.write(piece.bytes.data(), std::ssize(piece.bytes)).flush())
    throwSystemError("cannot store " + inQuotes(piece.name));
  if (piece.offset + piece.bytes.size() == piece.wholeSize) return std::move(entry.mapped());
  open_.insert(std::move(entry));
  return nullptr;
}

std::string keepUpload(const Folder& folder, PendingFile& file) {
  const std::string digest = digestOfFile(file.path());
  std::string name = folder.numbered(file.target().filename(), [&](const fs::path& other) {
    return !fs::exists(other) || (fs::is_regular_file(other) && digestOfFile(other) == digest);
  });
  if (!fs::exists(folder.inside(name))) file.commitAs(folder.inside(name));
  return name;
}

}  // namespace tetrazoom

#include "studio/folder.h"

#include "support/text.h"

namespace tetrazoom {

fs::path Folder::inside(const fs::path& name) const {
  if (name != name.filename() || name.string().find('\0') != std::string::npos ||
      !isInside(path / name, path))
    throw Refusal(403, inQuotes(name.string()) + " is outside the scene's folder");
  return path / name;
}

std::vector<std::string> Folder::names(const std::function<bool(const fs::path&)>& accepts,
                                       size_t most) const {
  std::vector<std::string> found;
  for (const fs::path& file : fs::directory_iterator(path)) {
    std::error_code error;
    if (accepts(file) && fs::is_regular_file(file, error) && isInside(file, path))
      found.push_back(file.filename());
  }
  std::ranges::sort(found);
  found.resize(std::min(found.size(), most));
  return found;
}

std::string Folder::numbered(const fs::path& name, const std::function<bool(const fs::path&)>& isFree) const {
  fs::path choice = name;
  for (int number = 2; isFree ? !isFree(inside(choice)) : fs::exists(fs::symlink_status(path / choice));
       ++number)
    choice = name.stem().string() + "-" + std::to_string(number) + name.extension().string();
  return choice;
}

bool isSceneName(const fs::path& file) { return extensionOf(file) == "yaml" || extensionOf(file) == "yml"; }

bool isSoundName(const fs::path& file) {
  constexpr std::string_view kExtensions[] = {"aac", "aif", "aiff", "flac", "m4a", "mka",
                                              "mp3", "oga", "ogg",  "opus", "wav", "wma"};
  return std::ranges::count(kExtensions, extensionOf(file)) > 0;
}

}  // namespace tetrazoom

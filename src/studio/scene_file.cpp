#include "studio/scene_file.h"

#include "palette/palette_file.h"
#include "plan/starter.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

bool isYaml(const fs::path& file) { return extensionOf(file) == "yaml" || extensionOf(file) == "yml"; }

}  // namespace

SceneFile::SceneFile(const fs::path& file) {
  const fs::path real = fs::weakly_canonical(fs::absolute(file));
  folder_ = real.parent_path();
  name_ = real.filename().string();
  if (!isYaml(real)) throw UsageError("the studio edits a .yaml file, not " + file.string());
  if (!fs::is_directory(folder_)) throw UsageError("the folder " + folder_.string() + " does not exist");
}

std::string SceneFile::name() const {
  const std::scoped_lock lock(mutex_);
  return name_;
}

fs::path SceneFile::inside(const fs::path& name) const {
  if (name != name.filename() || name.string().find('\0') != std::string::npos ||
      !isInside(folder_ / name, folder_)) {
    throw Refusal(403, inQuotes(name.string()) + " is outside the scene's folder");
  }
  return folder_ / name;
}

SceneFile::Content SceneFile::read() const {
  const fs::path file = inside(name());
  if (!fs::exists(file)) return {name(), std::string(kStarterScene), ""};
  const std::string bytes = readFile(file, limits::kFileBytes);
  return {name(), decodeText(bytes), digestOf(bytes)};
}

SceneFile::Content SceneFile::save(Content content) {
  const std::scoped_lock lock(mutex_);
  const fs::path file = inside(content.name);
  if (!isYaml(file)) throw Refusal(403, "a scene's name ends in .yaml");
  if (content.text.size() > limits::kFileBytes)
    throw Refusal(413, "the scene is larger than the limit of " + byteSize(limits::kFileBytes));
  const bool exists = fs::exists(file);
  const std::string old = exists ? readFile(file, limits::kFileBytes) : "";
  if (exists && digestOf(old) != content.version) {
    throw Refusal(409,
                  content.name + (content.version.empty() ? " already exists"
                                                          : " has changed on disk since it was opened here"));
  }
  const std::string bytes =
      old.find("\r\n") == std::string::npos ? content.text : replaced(content.text, "\n", "\r\n");
  writeFile(file, bytes);
  name_ = content.name;
  content.version = digestOf(bytes);
  return content;
}

Scene SceneFile::parse(const std::string& text, LoadOptions options) const {
  options.confinedTo = folder_;
  return parseScene(text, folder_ / name(), options);
}

fs::path SceneFile::video() const { return inside(fs::path(name()).replace_extension("mp4")); }

std::vector<fs::path> SceneFile::palettes() const {
  constexpr size_t kMost = 40;
  std::vector<fs::path> files(fs::directory_iterator(folder_), {});
  std::erase_if(files, [&](const fs::path& file) {
    return !isPaletteText(file) || !fs::is_regular_file(file) || !isInside(file, folder_);
  });
  std::sort(files.begin(), files.end());
  files.resize(std::min(files.size(), kMost));
  return files;
}

}  // namespace tetrazoom

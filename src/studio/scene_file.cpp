#include "studio/scene_file.h"

#include <set>

#include "plan/starter.h"
#include "scene/film.h"
#include "scene/limits.h"
#include "studio/drafts.h"
#include "support/backup.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Equal for scenes that differ only in their colours, sound, overlays and encoding.
std::string orbitsDigestOf(const Scene& scene) {
  std::vector<Diagnostic> none;
  Node root = parseYaml(scene.silentText, scene.file, none);
  for (const char* key : {"video", "overlays"}) root.erase(key);
  std::vector<Node*> sections = {&root.child("color")};
  if (Node* keyframes = root.find("keyframes")) {
    for (Node& keyframe : keyframes->children) sections.push_back(&keyframe);
  }
  if (Node* layers = root.child("color").find("layers")) {
    for (Node& layer : layers->children) {
      for (const char* key : {"offset", "opacity", "emboss"}) layer.erase(key);
    }
  }
  for (Node* section : sections) {
    std::erase_if(section->children, [](const Node& child) {
      const ValueSpec* spec = findKey("keyframe", child.key);
      return child.key == "pins" || child.key == "overlays" ||
             (spec != nullptr && spec->spoils == Spoils::Colors && child.key != "look");
    });
  }
  return digestOf(canonicalText(root) + (scene.values.hasMaterial ? "lit" : ""));
}

}  // namespace

SceneFile::SceneFile(const fs::path& file) : fitted_(std::make_shared<decltype(fitted_)::element_type>()) {
  const fs::path real = fs::weakly_canonical(fs::absolute(file));
  folder_ = {real.parent_path()};
  name_ = real.filename().string();
  if (!isSceneName(real)) throw UsageError("the studio edits a .yaml file, not " + file.string());
  if (const std::string fault = whyNot(fs::file_type::directory, folder_.path); !fault.empty())
    throw UsageError("the folder " + folder_.path.string() + " " + fault);
}

SceneFile SceneFile::sibling(const std::string& name) const {
  if (!isSceneName(folder_.inside(name))) throw Refusal(403, "a scene's name ends in .yaml");
  SceneFile other = *this;
  other.name_ = name;
  return other;
}

std::string SceneFile::nameWith(const std::string& ending) const {
  return fs::path(name_).stem().string() + ending;
}

SceneFile::Content SceneFile::read() const {
  const fs::path file = folder_.inside(name_);
  if (!fs::exists(file)) return {name_, std::string(kStarterStill), ""};
  const std::string bytes = readFile(file, limits::kFileBytes);
  return {name_, decodeText(bytes), digestOf(bytes)};
}

SceneFile::Content SceneFile::save(const std::string& text, const std::string& version, bool replaces) const {
  static std::mutex saving;
  const std::scoped_lock lock(saving);
  const fs::path file = folder_.inside(name_);
  if (text.size() > limits::kFileBytes)
    throw Refusal(413, "the scene is larger than the limit of " + byteSize(limits::kFileBytes));
  const bool exists = fs::exists(file);
  const std::string old = exists ? readFile(file, limits::kFileBytes) : "";
  if (exists && decodeText(old) == text) return {name_, text, digestOf(old)};
  std::string backup;
  if (exists && digestOf(old) != version) {
    if (!replaces)
      throw Refusal(409, name_ + (version.empty() ? " already exists"
                                                  : " has changed on disk since it was opened here"));
    backup = keepBackup(file).filename();
  }
  const std::string bytes = old.find("\r\n") == std::string::npos ? text : replaced(text, "\n", "\r\n");
  writeFile(file, bytes);
  return {name_, text, digestOf(bytes), backup};
}

std::vector<std::string> SceneFile::neighbours() const {
  const std::vector<std::string> files = folder_.names(isSceneName);
  std::set<std::string> names(files.begin(), files.end());
  for (const Drafts::Name& draft : Drafts{folder_}.names()) names.insert(draft.scene);
  return {names.begin(), names.end()};
}

std::string SceneFile::freeName(const std::string& name) const {
  const std::vector<Drafts::Name> drafts = Drafts{folder_}.names();
  return folder_.numbered(name, [&](const fs::path& file) {
    return !fs::exists(file) &&
           std::ranges::count(drafts, file.filename().string(), &Drafts::Name::scene) == 0;
  });
}

Scene SceneFile::parse(const std::string& text, LoadOptions options) const {
  options.confinedTo = folder_.path;
  Scene scene = parseScene(text, folder_.path / name_, options);
  changeScenesOf(scene, [&](Scene& one) {
    // The text of a linked pane does not say all that decides its orbits.
    if ((styleOf(one.values).fitsSpan || one.values.layers) && !one.leader)
      std::tie(one.fitted, one.fittedLayers) =
          fitted_->get(orbitsDigestOf(one), [&] { return std::pair(one.fitted, one.fittedLayers); });
  });
  return scene;
}

YamlEditor SceneFile::edit(const std::string& text) const {
  YamlEditor editor(text);
  // The rest of the scene may be at fault, and an edit may mend it.
  std::string music = "fractal: exp\n";
  for (const std::string key : {"audio", "heard"}) {
    if (editor.find(key) != nullptr) music += key + ": " + flowText(*editor.find(key)) + "\n";
  }
  editor.secondsOf = [file = *this, music,
                      hearing = std::make_shared<std::optional<Hearing>>()](const Node& node) {
    if (!readMusicalTime(node)) return readTime(node);
    if (!*hearing) *hearing = file.parse(music).hearing;
    return hearing->value().readMoment(node);
  };
  return editor;
}

}  // namespace tetrazoom

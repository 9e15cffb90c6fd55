// A scene that the studio edits. Each tab names its own.
#pragma once

#include "scene/scene.h"
#include "scene/yaml_editor.h"
#include "studio/folder.h"

namespace tetrazoom {

class SceneFile {
 public:
  struct Content {
    std::string name, text;
    /// Names what is on disk; empty for a file that does not exist yet.
    std::string version;
    /// Where a save kept the file that it replaced, if that had changed.
    std::string backup;
  };

  explicit SceneFile(const fs::path& file);
  /// Throws Refusal unless it is a scene's name in the same folder.
  [[nodiscard]] SceneFile sibling(const std::string& name) const;

  [[nodiscard]] const Folder& folder() const { return folder_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// The scene's name, with this in place of its extension.
  [[nodiscard]] std::string nameWith(const std::string& ending) const;

  [[nodiscard]] Content read() const;
  /// Refused if the disk holds neither `version` nor this text, unless it `replaces` whatever is there.
  [[nodiscard]] Content save(const std::string& text, const std::string& version, bool replaces) const;

  /// The folder's scenes, also those that are only a draft.
  [[nodiscard]] std::vector<std::string> neighbours() const;
  /// `name`, numbered if a scene or a draft has it.
  [[nodiscard]] std::string freeName(const std::string& name) const;

  /// Parses text as this scene, with no file outside its folder.
  [[nodiscard]] Scene parse(const std::string& text,
                            LoadOptions options = {.purpose = Purpose::Images}) const;
  /// One that knows the beats of the text's music.
  [[nodiscard]] YamlEditor edit(const std::string& text) const;

 private:
  Folder folder_;
  std::string name_;
  /// What was measured for `span: auto`, which takes far longer than a preview. Siblings share it.
  std::shared_ptr<
      Memo<std::string, std::pair<std::shared_ptr<Scene::FittedScale>, std::shared_ptr<Scene::FittedLayers>>>>
      fitted_;
};

}  // namespace tetrazoom

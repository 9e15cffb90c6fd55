// One request's changes to a scene's text. page/types.js lists their kinds.
#pragma once

#include "scene/yaml_editor.h"
#include "studio/requests.h"
#include "studio/scene_file.h"
#include "studio/side_effects.h"

namespace tetrazoom {

class SceneEdit {
 public:
  /// Applies the request's `changes`, if it has any. Throws rather than leave the scene broken. The
  /// arguments must outlive it.
  SceneEdit(const SceneFile& file, const Json& request);

  [[nodiscard]] const std::string& text() const { return editor_.text(); }
  /// With the text: `time`, where the playhead belongs; `notes` on all that changed unasked; and `dropped`,
  /// the part of that which was removed.
  [[nodiscard]] Json result() const;

 private:
  void apply(const Json& change);
  /// With what depends on it.
  void remove(const std::string& path);
  void changeShot(const Json& change);
  void renameOverlay(const Scene& scene, const std::string& name, const Json& value);
  void putCamera(const std::string& where);
  void setControl(const std::string& id, const Json& value);
  void togglePaletteOption(const std::string& id, const std::string& option);
  void setFractalKey(const std::string& name, const std::string& value);
  void setLayerKey(const std::string& layer, const std::string& key, const Json& value);
  /// `layer` is a name, or for `add` the new layer as YAML.
  void changeLayer(const std::string& layer, const std::string& action);
  void setLook(const std::string& look);
  void changeKey(const std::string& lane, const Json& change);
  void addKey(const std::string& track, double time, const std::optional<std::string>& value);
  void startOver(const Scene& before);
  void followLength(const Scene& after);
  /// Removes the keys that a change of `cause` has made wrong.
  void prune(const std::string& cause);

  const SceneFile& file_;
  const Json& request_;
  YamlEditor editor_;
  std::optional<double> time_;
  Targets targets_;
  std::vector<std::string> notes_;
};

/// The scene as its video would be rendered. A GIF goes without the sound.
Scene videoSceneOf(const SceneFile& file, const std::string& text, LoadOptions options = {});

}  // namespace tetrazoom

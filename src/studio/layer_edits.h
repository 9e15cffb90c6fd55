// What the list of layers does to a scene's text. A layer goes by its name, wherever it is in the list.
#pragma once

#include "scene/scene.h"
#include "scene/yaml_editor.h"

namespace tetrazoom {

/// The names of the scene's own layers, or else of those of its first look, from the lowest.
std::vector<std::string> listedLayers(const Scene& scene);
/// Where it stands, or will once the layers are written down. Throws UsageError if there is no such layer.
std::string pathOfLayer(const Scene& scene, const std::string& name);

/// Each of these first writes down the look's layers, if the scene has none of its own. `scene` is what the
/// editor's text says.
class LayerEdit {
 public:
  LayerEdit(YamlEditor& editor, const Scene& scene);

  /// On top.
  void add(const std::string& value);
  /// With its keyframes.
  void remove(const std::string& name);
  void move(const std::string& name, int places);
  /// Leaves it alone, and in full, as its thumbnail shows it.
  void isolate(const std::string& name);
  /// `value` is YAML, or nothing for the default.
  void set(const std::string& name, const std::string& key, const std::optional<std::string>& value);

 private:
  /// A name that only its place or value gave it would change under its keyframes.
  void fixNames();
  void removeKeys(const std::string& name);
  void supplyFormula(const std::string& path);

  YamlEditor& editor_;
  const Scene& scene_;
  std::vector<std::string> names_;
};

}  // namespace tetrazoom

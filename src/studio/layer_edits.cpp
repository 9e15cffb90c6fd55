#include "studio/layer_edits.h"

#include "scene/looks.h"
#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr const char* kList = "color.layers";

std::vector<std::string> lanesOfLayer(const YamlEditor& editor, const std::string& name) {
  std::vector<std::string> lanes = keyedLanes(editor);
  std::erase_if(lanes, [&](const std::string& lane) { return !lane.starts_with(trackOfLayer(name, "")); });
  return lanes;
}

size_t placeOfLayer(const Scene& scene, const std::string& name) {
  const std::vector<std::string> names = listedLayers(scene);
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw UsageError("there is no such layer");
  return found - names.begin();
}

}  // namespace

std::vector<std::string> listedLayers(const Scene& scene) {
  std::vector<std::string> names;
  for (const Layer& layer : scene.values.layers ? *scene.values.layers : Layers()) {
    if (layer.look.empty() || scene.values.is(keys::kLook, layer.look)) names.push_back(layer.name);
  }
  return names;
}

std::string pathOfLayer(const Scene& scene, const std::string& name) {
  return formatted("%s.%zu", kList, placeOfLayer(scene, name));
}

LayerEdit::LayerEdit(YamlEditor& editor, const Scene& scene)
    : editor_(editor), scene_(scene), names_(listedLayers(scene)) {
  if (editor.find(kList) == nullptr && !names_.empty()) {
    const Node list = valueInLook(scene.values.get(keys::kLook), "layers", scene.values).value();
    for (const Node& layer : list.children) editor.insert(kList, SIZE_MAX, flowText(layer));
  }
  for (const std::string& name : names_) {
    const std::string path = pathOfLayer(scene, name);
    if (const Node* bare = editor.find(path); bare->kind == Node::Kind::Text)
      editor.set(path, "{value: " + flowText(*bare) + "}");
  }
}

void LayerEdit::add(const std::string& value) {
  editor_.insert(kList, SIZE_MAX, value);
  supplyFormula(formatted("%s.%zu", kList, names_.size()));
}

void LayerEdit::remove(const std::string& name) {
  const std::string path = pathOfLayer(scene_, name);
  removeKeys(name);
  fixNames();
  // Without the list, the look's layers would come back.
  names_.size() == 1 ? editor_.set(kList, "[]") : editor_.remove(path);
}

void LayerEdit::move(const std::string& name, int places) {
  const auto from = static_cast<int>(placeOfLayer(scene_, name));
  const int to = std::clamp(from + places, 0, static_cast<int>(names_.size()) - 1);
  fixNames();
  if (to != from) editor_.move(kList, from, to);
}

void LayerEdit::isolate(const std::string& name) {
  Node layer = *editor_.find(pathOfLayer(scene_, name));
  for (const char* key : {"opacity", "blend"}) layer.erase(key);
  // On dark dust, so that it is clear where it paints.
  editor_.set("color.background", "black");
  if (dustGlows(scene_.values)) editor_.set("color.glow", "0");
  for (const std::string& other : names_) removeKeys(other);
  editor_.set(kList, "[" + flowText(layer) + "]");
}

void LayerEdit::set(const std::string& name, const std::string& key,
                    const std::optional<std::string>& value) {
  const std::string path = pathOfLayer(scene_, name);
  if (key == "value" || key == "name") fixNames();
  value ? editor_.set(path + "." + key, *value) : editor_.remove(path + "." + key);
  if (key == "value") supplyFormula(path);
  if (key != "name" || !value) return;
  const std::string renamed = standardKey(trimmed(editor_.find(path + ".name")->text));
  for (size_t k = 0; editor_.find(keyframePath(k)) != nullptr && renamed != name; ++k) {
    const std::string changes = joined({keyframePath(k), "layers", name}, ".");
    if (editor_.find(changes) != nullptr) editor_.rename(changes, renamed);
  }
}

void LayerEdit::fixNames() {
  for (const std::string& name : names_) {
    const std::string path = pathOfLayer(scene_, name) + ".name";
    if (editor_.find(path) == nullptr && !lanesOfLayer(editor_, name).empty())
      editor_.set(path, flowText(textNode(name)));
  }
}

void LayerEdit::removeKeys(const std::string& name) {
  for (const std::string& lane : lanesOfLayer(editor_, name)) removeLane(editor_, lane);
}

void LayerEdit::supplyFormula(const std::string& path) {
  const Node* value = editor_.find(path + ".value");
  const SumKind* kind = value == nullptr ? nullptr : findSumKind(lowercase(value->text));
  if (kind != nullptr && std::ranges::count(kind->keys, "of") > 0 && editor_.find(path + ".of") == nullptr)
    editor_.set(path + ".of", "\"sin(5*arg(z))\"");
}

}  // namespace tetrazoom

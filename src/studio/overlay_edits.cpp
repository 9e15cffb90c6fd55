#include "studio/overlay_edits.h"

#include "overlay/overlays.h"
#include "studio/keyframe_edits.h"
#include "studio/requests.h"
#include "studio/value_text.h"
#include "support/text.h"
#include "timeline/perspective.h"

namespace tetrazoom {

Json handlesAt(const Timeline& timeline, double time) {
  constexpr size_t kMostHandles = 200;
  const Scene& scene = timeline.scene();
  const Cancel patience(std::chrono::seconds(30));
  const Overlays overlays(timeline, patience);
  const auto shares = [&](Complex pixels) {
    return Json{{"x", pixels.real() / scene.video.size.width},
                {"y", pixels.imag() / scene.video.size.height}};
  };
  Json handles = Json::array();
  for (size_t k = 0; k < scene.overlays.size(); ++k) {
    if (time < scene.overlays[k].get(keys::kStart) || time >= scene.overlays[k].getOr(keys::kEnd, kInfinity))
      continue;
    for (const auto& [key, index, at, box] : handlesOf(timeline, k, time, overlays.shiftOf(k), patience)) {
      if (handles.size() == kMostHandles || !(std::abs(at) < 1e6)) continue;
      handles.push_back({{"overlay", k},
                         {"key", key},
                         {"index", index},
                         {"at", shares(at)},
                         {"corner", shares(box.extent == 0.0 ? at : box.corner)},
                         {"extent", shares(box.extent)}});
    }
  }
  return handles;
}

std::string valueOfDrag(const Timeline& timeline, size_t overlay, double time, const Json& drag) {
  const auto key = drag.at("key").get<std::string>();
  const double x = numberIn(drag.at("x"), -2, 3), y = numberIn(drag.at("y"), -2, 3);
  if (key == keys::kPosition.name) return formatted("[%.3f, %.3f]", x, y);
  const View view = backdropAt(timeline, time).state.view;
  const Size frame = timeline.scene().video.size;
  const BigComplex point = view.pointAt(Perspective(view).flatOf({x * frame.width, y * frame.height}));
  std::string text = point.text(std::max(placesToResolve(view.logPixel()), 0) + 1);
  if (key != keys::kAt.name) return text;
  const Value now = timeline.overlayAt(overlay, time, bitsToResolve(view.logPixel())).at(keys::kAt);
  Node points = *YamlEditor(spellingOf(*findKey("overlay", "at"), now)).find("");
  const auto index = drag.at("index").get<size_t>();
  if (index >= points.children.size()) throw UsageError("there is no such point");
  points.children[index].text = text;
  return flowText(points);
}

std::string pathOfOverlay(const Scene& scene, const std::string& name) {
  for (size_t k = 0; k < scene.overlays.size(); ++k) {
    if (scene.overlays[k].is(keys::kName, name)) return formatted("overlays.%zu", k);
  }
  throw UsageError("there is no such overlay");
}

void fixOverlayNames(YamlEditor& editor, const Scene& scene) {
  for (const auto& entry : scene.overlayTracks) {
    const std::string name = ownerOfTrack(entry.first), path = pathOfOverlay(scene, name) + ".name";
    if (editor.find(path) == nullptr) editor.set(path, flowText(textNode(name)));
  }
}

void renameOverlayKeys(YamlEditor& editor, const std::string& name,
                       const std::optional<std::string>& renamed) {
  const std::string prefix = trackOfOverlay(name, "");
  for (const std::string& lane : renamed ? std::vector<std::string>() : keyedLanes(editor)) {
    if (lane.starts_with(prefix)) removeLane(editor, lane);
  }
  for (size_t k = 0; renamed && *renamed != name && editor.find(keyframePath(k)) != nullptr; ++k) {
    const std::string changes = joined({keyframePath(k), "overlays", name}, ".");
    if (editor.find(changes) != nullptr) editor.rename(changes, *renamed);
  }
  const Node* reactions = editor.find("react");
  for (size_t k = reactions == nullptr ? 0 : reactions->children.size(); k-- > 0;) {
    const std::string path = formatted("react.%zu", k);
    const Node* key = editor.find(path + ".key");
    if (key == nullptr || !standardKey(key->text).starts_with(prefix)) continue;
    renamed
        ? editor.set(path + ".key",
                     flowText(textNode(trackOfOverlay(*renamed, key->text.substr(key->text.rfind('.') + 1)))))
        : editor.remove(path);
  }
}

}  // namespace tetrazoom

#include "studio/scene_edit.h"

#include <numeric>

#include "field/fitted_span.h"
#include "fractal/formula.h"
#include "scene/looks.h"
#include "studio/formula_edits.h"
#include "studio/keyframe_edits.h"
#include "studio/layer_edits.h"
#include "studio/length_edits.h"
#include "studio/overlay_edits.h"
#include "studio/preview.h"
#include "studio/shot_edits.h"
#include "studio/value_text.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Of the innermost key or value that starts at `position`; empty if none does.
std::string pathAt(const Node& node, const Position& position) {
  const auto isThere = [&](const Position& other) {
    return other.line == position.line && other.column == position.column;
  };
  for (size_t k = 0; k < node.children.size(); ++k) {
    const Node& child = node.children[k];
    std::string name = node.kind == Node::Kind::List ? std::to_string(k) : child.key;
    if (const std::string inner = pathAt(child, position); !inner.empty()) return joined({name, inner}, ".");
    if (isThere(child.keyPosition) || isThere(child.position)) return name;
  }
  return "";
}

const ValueSpec& specOfControl(const std::vector<std::string>& path) {
  static const std::map<std::string, std::string> itemsOfLists = {
      {"overlays", "overlay"}, {"layers", "layer"}, {"react", "reaction"}, {"shots", "shot"}};
  const ValueSpec* spec = nullptr;
  if (path.size() == 3 && itemsOfLists.contains(path[0])) {
    spec = findKey(itemsOfLists.at(path[0]), path[2]);
  } else if (path.size() >= 2) {
    spec = findKey(path[0], path[1]);
  }
  if (spec == nullptr) throw UsageError("there is no such control");
  return *spec;
}

/// Of a path such as `overlays.2`, or one within that, in a list of so many.
size_t indexIn(const std::string& path, size_t count) {
  const std::vector<std::string> steps = words(path, ".");
  const double index = steps.size() < 2 ? -1 : toNumber(steps[1]).value_or(-1);
  if (index < 0 || index >= static_cast<double>(count)) throw UsageError("there is no " + inQuotes(path));
  return static_cast<size_t>(index);
}

std::string trackOfControl(const std::string& id) {
  return id.starts_with(kLayerPrefix) ? id : id.substr(id.find('.') + 1);
}

void requireLane(const std::string& lane) {
  const ValueSpec* spec = lane.starts_with(kLayerPrefix) || lane.starts_with(kOverlayPrefix)
                              ? &specOfControl(words(lane, "."))
                              : findKey("keyframe", lane.substr(0, lane.find('.')));
  if (lane != kCamera && (spec == nullptr || !spec->moves())) throw UsageError("there is no such track");
}

std::string withoutSound(const SceneFile& file, const std::string& text) {
  YamlEditor editor(text);
  // The picture may still follow it.
  if (const std::optional<Node> heard = file.parse(text).hearing.record())
    editor.set("heard", flowText(*heard));
  editor.remove("audio");
  return editor.text();
}

}  // namespace

Scene videoSceneOf(const SceneFile& file, const std::string& text, LoadOptions options) {
  options.purpose = Purpose::Video;
  return file.parse(file.parse(text).video.codec->name == "gif" ? withoutSound(file, text) : text, options);
}

SceneEdit::SceneEdit(const SceneFile& file, const Json& request)
    : file_(file), request_(request), editor_(file.edit(textOf(request))) {
  for (const Json& change : request.value("changes", Json::array())) apply(change);
  followLength(file_.parse(text()));
}

Json SceneEdit::result() const {
  const SideEffects effects(file_.edit(textOf(request_)), editor_, targets_);
  std::vector<std::string> notes = effects.sentences();
  notes.insert(notes.end(), notes_.begin(), notes_.end());
  Json result = {{"text", text()}, {"dropped", effects.removed}, {"notes", notes}};
  if (time_) result["time"] = *time_;
  return result;
}

void SceneEdit::apply(const Json& change) {
  const auto field = [&](const char* name) { return change.at(name).get<std::string>(); };
  for (const char* kind : {"set", "remove", "control"}) {
    if (change.contains(kind)) targets_.insert(field(kind));
  }
  const auto isOfReaction = [](const std::string& target) { return target.starts_with("react."); };
  if (change.contains("reaction") || std::ranges::any_of(targets_, isOfReaction)) targets_.insert("react");
  if (change.contains("set")) {
    if (field("set").starts_with("fractal.")) spellOutFractal(editor_);
    editor_.set(field("set"), field("value"));
  }
  if (change.contains("remove")) remove(field("remove"));
  if (change.contains("drag")) {
    const Scene scene = sceneSeenIn(file_.parse(text()), request_);
    const size_t overlay = indexIn(field("drag"), scene.overlays.size());
    targets_.insert(field("drag") + "." + field("key"));
    setControl(field("drag") + "." + field("key"),
               valueOfDrag(Timeline(scene), overlay, timeOf(request_), change));
  }
  if (change.contains("shot")) changeShot(change);
  if (change.contains("move")) {
    targets_.insert("keys");
    moveKeyframe(editor_, change.at("move").get<size_t>(), timeOf(change));
  }
  if (change.contains("keyframe")) putCamera(field("keyframe"));
  if (change.contains("toggle")) {
    togglePaletteOption(field("control"), field("toggle"));
  } else if (change.contains("control")) {
    setControl(field("control"), change.at("value"));
  }
  if (change.contains("lane")) changeKey(field("lane"), change);
  if (change.contains("layer")) changeLayer(field("layer"), field("do"));
  if (change.contains("overlay")) editor_.insert("overlays", SIZE_MAX, field("overlay"));
  if (change.contains("reaction")) editor_.insert("react", SIZE_MAX, field("reaction"));
  if (change.contains("fractal") || change.contains("julia")) {
    const Scene before = file_.parse(text());
    spellOutFractal(editor_);
    change.contains("julia") ? setPlane(editor_, field("julia")) : setFormulaKeys(editor_, field("fractal"));
    targets_.insert({"fractal.type", "fractal.plane", "fractal.c", "fractal.polynomial"});
    startOver(before);
  }
}

void SceneEdit::remove(const std::string& path) {
  const bool isItem = words(path, ".").size() == 2;
  if (isItem && path.starts_with("shots.")) return changeShot({{"shot", path}, {"do", "remove"}});
  if (isItem && path.starts_with(kOverlayPrefix)) {
    const Scene scene = file_.parse(text());
    fixOverlayNames(editor_, scene);
    renameOverlayKeys(editor_, scene.overlays[indexIn(path, scene.overlays.size())].get(keys::kName),
                      std::nullopt);
  }
  editor_.remove(path);
}

void SceneEdit::changeShot(const Json& change) {
  const auto path = change.at("shot").get<std::string>(), action = change.at("do").get<std::string>();
  if (action == "add") return editor_.insert("shots", SIZE_MAX, path);
  const Scene film = file_.parse(text());
  const size_t index = indexIn(path, film.shots.size());
  if (action == "trim")
    return trimShot(editor_, file_, index, numberIn(change.at("from"), 0, 1e7),
                    numberIn(change.at("until"), 0, 1e7));
  std::vector<size_t> order(film.shots.size());
  std::iota(order.begin(), order.end(), 0);
  order.erase(order.begin() + static_cast<ptrdiff_t>(index));
  if (action == "remove") {
    if (order.empty()) throw UsageError("a film needs at least one shot");
    editor_.remove(path);
  } else {
    const auto place =
        static_cast<size_t>(numberIn(change.at("place"), 0, static_cast<double>(order.size())));
    order.insert(order.begin() + static_cast<ptrdiff_t>(place), index);
    if (place != index) editor_.move("shots", index, place);
  }
  const std::string before = text();
  fitDissolves(editor_, film, order);
  if (text() != before) notes_.emplace_back("That shortened a dissolve, for which its shots had no room.");
}

void SceneEdit::putCamera(const std::string& where) {
  const Scene scene = file_.parse(text());
  const Timeline timeline(scene);
  const View view = cameraOf(request_, timeline);
  time_ = where == "append" ? arrivalTime(editor_, timeline, view) : timeOf(request_);
  putKeyframe(editor_, timeline, *time_, view, view.places());
  lengthenTo(editor_, *time_);
  targets_.insert({"keys.camera", "color.pins"});

  // `span: auto` fits the whole flight, so a new key would change the colours for which its view was chosen.
  const Cancel patience(std::chrono::minutes(10));
  if (const auto pins =
          pinsToKeepColors(sceneSeenIn(scene, request_), timeOf(request_), file_.parse(text()), patience))
    editor_.set("color.pins", spellingOf(*findKey("color", "pins"), *pins));
}

void SceneEdit::followLength(const Scene& after) {
  std::optional<Scene> before;
  try {
    before = file_.parse(textOf(request_));
  } catch (const SceneError&) {
    return;  // The edit mended the scene.
  }
  const double length = after.video.duration;
  if (length != before->video.duration) {
    if (targets_.contains("video.duration") && editor_.find("video.duration") != nullptr)
      stretchSweeps(editor_, before->video.duration, length);
    if (!targets_.contains("color.cycle")) keepColorLoop(editor_, *before, length);
  }
  const std::vector<std::string> known = lanesPast(file_.edit(textOf(request_)), before->video.duration);
  for (const std::string& lane : lanesPast(editor_, length)) {
    if (std::ranges::count(known, lane) == 0)
      notes_.push_back(formatted("The film ends at %g s, before %s does.", length, nameOfLane(lane).c_str()));
  }
}

void SceneEdit::togglePaletteOption(const std::string& id, const std::string& option) {
  const std::string track = trackOfControl(id);
  if (specOfControl(words(id, ".")).kind.schema != "colors") throw UsageError("that is no palette");
  const Scene scene = file_.parse(text());
  setControl(id, paletteWithToggled(editor_, Timeline(scene), track, timeOf(request_), option));
}

void SceneEdit::setControl(const std::string& id, const Json& value) {
  const std::vector<std::string> path = words(id, ".");
  const ValueSpec& spec = specOfControl(path);
  std::string name = trackOfControl(id);
  if (spec.section == "overlay") {
    const Scene scene = file_.parse(text());
    name = trackOfOverlay(scene.overlays[indexIn(id, scene.overlays.size())].get(keys::kName), spec.name);
    if (spec.name == "name") return renameOverlay(scene, ownerOfTrack(name), value);
  }
  if (spec.section == "shot") {
    spellOutShot(editor_, "shots." + path[1]);
    for (const char* other : {".duration", ".end"}) {
      if (spec.name == "to") editor_.remove("shots." + path[1] + other);
    }
  }
  if (spec.section == "fractal") spellOutFractal(editor_);
  if (spec.section == "audio") spellOutAudio(editor_);
  if (id == "audio.file") editor_.remove("heard");
  if (spec.moves()) targets_.insert("keys." + name);

  if (!value.is_null() && spec.moves() && !keyframesOfLane(editor_, name).empty()) {
    putKey(editor_, name, timeOf(request_), value.get<std::string>());
    lengthenTo(editor_, timeOf(request_));
  } else if (spec.section == "layer") {
    return setLayerKey(path[1], spec.name, value);
  } else if (value.is_null()) {
    editor_.remove(id);
  } else if (spec.section == "keyframe") {
    putKey(editor_, name, 0, value.get<std::string>());
  } else if (id == "color.look") {
    setLook(value.get<std::string>());
  } else if (spec.section == "fractal") {
    setFractalKey(name, value.get<std::string>());
  } else {
    editor_.set(id, value.get<std::string>());
  }
  if (spec.kind.schema == "choice" || name == "roots" || spec.name == "inset" || value.is_null()) prune(id);
  if (spec.section == "video")
    static_cast<void>(file_.parse(withoutSound(file_, text()), {.purpose = Purpose::Video}));
}

void SceneEdit::renameOverlay(const Scene& scene, const std::string& name, const Json& value) {
  const std::string path = pathOfOverlay(scene, name) + ".name";
  fixOverlayNames(editor_, scene);
  if (value.is_null()) {
    const auto isOwn = [&](const auto& entry) { return ownerOfTrack(entry.first) == name; };
    if (std::ranges::any_of(scene.overlayTracks, isOwn)) throw UsageError("its keyframes need its name");
    return editor_.remove(path);
  }
  editor_.set(path, value.get<std::string>());
  targets_.insert({"keys.overlays", "react"});
  renameOverlayKeys(editor_, name, standardKey(editor_.find(path)->text));
}

void SceneEdit::setFractalKey(const std::string& name, const std::string& value) {
  if (name != "formula" && name != "plane") return editor_.set("fractal." + name, value);
  const Scene before = file_.parse(text());
  if (name == "plane") {
    // The Julia set of the point in the middle.
    const View view = cameraOf(request_, Timeline(before));
    setPlane(editor_, value == "dynamic" ? view.center.text(view.places()) : "");
    targets_.insert("fractal.c");
    return startOver(before);
  }
  targets_.insert("fractal.type");
  for (const auto& [old, now] : setStep(editor_, before, readText(*YamlEditor(value).find("")))) {
    targets_.insert({"fractal." + old, "fractal." + now, "keys." + old, "keys." + now});
    notes_.push_back(
        replaced(joined({now, "takes the value and the keys of", old}, " "), kParameterPrefix, "") + ".");
  }
  // A change to a typed formula is often a small one, whose effect should show in the same view.
  before.values.has(keys::kType) ? startOver(before) : prune("fractal.formula");
}

void SceneEdit::setLayerKey(const std::string& layer, const std::string& key, const Json& value) {
  const Scene scene = file_.parse(text());
  targets_.insert("color.layers");
  if (key == "name") targets_.insert("keys.layers");
  LayerEdit(editor_, scene)
      .set(layer, key, value.is_null() ? std::nullopt : std::optional(value.get<std::string>()));
  if (key == "value" || key == "name") prune(pathOfLayer(scene, layer) + "." + key);
}

void SceneEdit::changeLayer(const std::string& layer, const std::string& action) {
  const Scene scene = file_.parse(text());
  targets_.insert("color.layers");
  LayerEdit edit(editor_, scene);
  if (action == "add") return edit.add(layer);
  if (action == "remove") {
    edit.remove(layer);
    return prune("color.layers");
  }
  if (action == "isolate") {
    editor_.remove("react");
    return edit.isolate(layer);
  }
  edit.move(layer, action == "raise" ? 1 : -1);
}

void SceneEdit::setLook(const std::string& look) {
  editor_.set("color.look", look);
  for (const char* key : kKeysOfALook) {
    editor_.remove(std::string("color.") + key);
    removeLane(editor_, key);
  }
}

void SceneEdit::addKey(const std::string& track, double time, const std::optional<std::string>& value) {
  const Scene scene = file_.parse(text());
  const Timeline timeline(scene);
  const auto present = [&] { return yamlOfTrack(editor_, timeline, track, time); };
  const std::string wanted = value ? *value : present();
  // A track with one key holds it throughout, so its start is written down too.
  if (time > 0 && keyframesOfLane(editor_, track).empty() && !track.starts_with(kOverlayPrefix))
    putKey(editor_, track, 0, value ? present() : wanted);
  putKey(editor_, track, time, wanted);
  lengthenTo(editor_, time);
}

void SceneEdit::changeKey(const std::string& lane, const Json& change) {
  requireLane(lane);
  targets_.insert("keys." + lane);
  const double time = timeOf(change);
  const std::string action = change.at("do").get<std::string>();
  if (action == "add" && lane != kCamera) {
    addKey(lane, time,
           change.contains("value") ? std::optional(change.at("value").get<std::string>()) : std::nullopt);
  }
  const std::optional<size_t> index = keyframeOfLane(editor_, lane, time);
  if (!index) throw UsageError("there is no such keyframe");
  if (action == "remove") {
    // The last key's value stays, as a fixed one.
    if (lane != kCamera && keyframesOfLane(editor_, lane).size() == 1 &&
        keyOfTrack(lane).section != "keyframe" && keyOfTrack(lane).section != "overlay") {
      spellOutFractal(editor_);
      const Scene scene = file_.parse(text());
      targets_.insert(keyOfTrack(lane).section == "layer" ? "color.layers" : fixedPathOf(scene, lane));
      setFixedValue(editor_, scene, lane, flowText(*editor_.find(keyframePath(*index) + "." + lane)));
    }
    removeKey(editor_, lane, *index);
  } else if (change.contains("to") || change.contains("ease")) {
    moveKey(editor_, lane, *index, change.contains("to") ? numberIn(change.at("to"), 0, 1e7) : time,
            change.value("ease", ""));
  }
}

void SceneEdit::startOver(const Scene& before) {
  resetCamera(editor_, before);
  prune("fractal.formula");
  time_ = 0;
}

void SceneEdit::prune(const std::string& cause) {
  constexpr std::string_view kKept[] = {"",           "fractal",  "fractal.type", "fractal.plane",
                                        "video.size", "video.fps"};
  const bool isOfVideo = cause.starts_with("video.");
  while (true) try {
      static_cast<void>(isOfVideo ? file_.parse(withoutSound(file_, text()), {.purpose = Purpose::Video})
                                  : file_.parse(text()));
      return;
    } catch (const SceneError& error) {
      const YamlEditor parsed(isOfVideo ? withoutSound(file_, text()) : text());
      const std::string path = pathAt(*parsed.find(""), error.diagnostics().front().position);
      const std::vector<std::string> steps = words(path, ".");
      const bool wouldRemoveCause =
          (path.ends_with(".type") && cause.starts_with(path.substr(0, path.size() - 4))) ||
          (path.starts_with("react.") && (cause.starts_with("react.") || cause.starts_with("audio.")));
      if (path == cause || wouldRemoveCause || std::ranges::count(kKept, path) > 0 || steps.size() < 2 ||
          steps.back() == "radius" || steps[0] == "shots" ||
          error.diagnostics().front().position.file != (file_.folder().path / file_.name()).string())
        throw;
      if (steps[0] == "keyframes" && steps.size() > 2) {
        removeKey(editor_,
                  steps[2] == "overlays"
                      ? path.substr(path.find("overlays"))
                      : (steps[2] == "layers" && steps.size() > 3 ? kLayerPrefix + steps[3] : steps[2]),
                  std::stoul(steps[1]));
      } else {
        editor_.remove(steps.back() == "type" || steps[0] == "react" ? steps[0] + "." + steps[1] : path);
      }
    }
}

}  // namespace tetrazoom

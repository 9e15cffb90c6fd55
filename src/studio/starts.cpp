#include "studio/starts.h"

#include "location/location.h"
#include "pipeline/scene_source.h"
#include "plan/find.h"
#include "plan/tour_text.h"
#include "plan/unskew.h"
#include "studio/assets.h"
#include "studio/formula_edits.h"
#include "studio/keyframe_edits.h"
#include "studio/length_edits.h"
#include "studio/side_effects.h"
#include "studio/value_text.h"
#include "support/text.h"

namespace tetrazoom {

namespace {

/// One with mistakes counts, since the studio is a good place to mend them.
bool looksLikeScene(const std::string& text) {
  const std::string plain = "\n" + replaced(replaced(lowercase(text), " ", ""), "\"", "");
  const auto hasKey = [&](const char* key) { return plain.find(key) != std::string::npos; };
  return text.find('\0') == std::string::npos &&
         std::ranges::any_of(std::array{"\nfractal:", "{fractal:", ",fractal:", "\nshots:", "{shots:"},
                             hasKey);
}

}  // namespace

Json galleryScenes() {
  Json scenes = Json::array();
  for (const auto& [path, text] : studioAssets()) {
    if (!isSceneName(path)) continue;
    std::string about;
    for (const std::string& line : split(text, '\n')) {
      if (!line.starts_with("# ")) break;
      about += line.substr(1);
    }
    scenes.push_back({{"name", fs::path(path).stem()},
                      {"group", fs::path(path).parent_path().filename()},
                      {"about", trimmed(about)},
                      {"text", text}});
  }
  return scenes;
}

Json sceneInFile(const fs::path& file) {
  if (!isLocationFile(file)) {
    const SceneSource source(file);
    const std::string text = decodeText(source.text);
    if (!looksLikeScene(text))
      throw UsageError(file.string() + " is no scene, place, palette or sound that tetrazoom knows");
    return {{"text", text}, {"time", source.time}, {"notes", source.notes}};
  }
  const LocationScene location(loadLocation(file));
  const Scene plane = parseScene(location.head, file);
  return {{"text", location.head + diveTo(openingOf(Timeline(plane).at(0)), location.camera, location.view)},
          {"notes", location.notes}};
}

std::string tourOf(const SceneFile& file, const Json& request, const Cancel& cancel) {
  YamlEditor editor = file.edit(textOf(request));
  const Scene scene = file.parse(editor.text());
  if (scene.isFilm()) throw UsageError("a tour is of one scene; open one of the film's shots first");
  if (scene.isPlain())
    throw UsageError("a tour needs a formula with the escape test, that can be followed to any depth");
  const TourRequest wanted{scoreOf(scene, numberIn(request.at("seconds"), kShortestTour, kLongestTour)),
                           static_cast<uint64_t>(numberIn(request.at("seed"), 0, 1e15))};

  // What was keyframed holds still, as it is at the playhead.
  const Timeline timeline(scene);
  spellOutFractal(editor);
  for (const auto& entry : scene.tracks) {
    if (!fixedPathOf(scene, entry.first).empty() && !keyframesOfLane(editor, entry.first).empty())
      setFixedValue(editor, scene, entry.first, yamlOfTrack(editor, timeline, entry.first, timeOf(request)));
  }
  editor.remove("color.pins");
  editor.set("video.duration", formatted("%.7g", wanted.score.seconds()));
  std::string head;
  for (const Node& section : editor.find("")->children) {
    if (section.key != "keyframes" && findKey("scene", section.key) != nullptr)
      head += section.key + ": " + flowText(section) + "\n";
  }
  const Scene plane = file.parse(head, {.purpose = Purpose::Images});
  return head + tourText(planTour(Timeline(plane).at(0), wanted, cancel), wanted.score,
                         {.tilt = keyOfTrack(keys::kTilt.name).appliesTo({plane, plane.values}),
                          .reactions = editor.find("react") == nullptr});
}

Json diveOf(const SceneFile& file, const Json& request, const Cancel& cancel) {
  constexpr double kDecades = 4;
  YamlEditor editor = file.edit(textOf(request));
  const Scene scene = file.parse(editor.text());
  if (scene.isPlain() || scene.isFilm())
    throw UsageError(
        "a dive needs one scene, with the escape test and a formula that can be followed to any depth");
  const Timeline timeline(scene);
  FrameState state = timeline.at(timeOf(request));
  View view = state.view = cameraOf(request, timeline);
  view.logRadius = std::max(view.logRadius - kDecades * kLn10, leastLogRadius(scene, view.center));
  view.center = findPlace(state, requestWithin(state, view.logRadius, cancel), cancel).landing.point;
  view = unskewed(view, state.rule, cancel);
  const double time = arrivalTime(editor, timeline, view);
  // Spare digits let the radius be made deeper by hand.
  putKeyframe(editor, timeline, time, view, view.places() + 20);
  lengthenTo(editor, time);
  keepColorLoop(editor, scene, std::max(time, scene.video.duration));
  const SideEffects effects(file.edit(textOf(request)), editor, {"keys.camera"});
  return {{"text", editor.text()}, {"time", time}, {"notes", effects.sentences()}};
}

PastedPlace placeInText(const std::string& text, View view) {
  const std::string plain = lowercase(trimmed(text));
  const auto hasLine = [&](const char* start) {
    return ("\n" + plain).find(std::string("\n") + start) != std::string::npos;
  };
  if (hasLine("re:") && hasLine("im:") && hasLine("zoom:")) {
    const LocationScene location(parseLocation(text, "pasted.kfr"));
    Node formula = *YamlEditor(location.head).find("fractal");
    for (const char* key : {"iterations", "bailout"}) formula.erase(key);
    View camera = location.camera;
    camera.size = view.size;
    return {camera, flowText(formula)};
  }
  std::string keys;
  for (const std::string& line : words(plain, "\r\n")) {
    const std::string entry = trimmed(line.substr(0, line.find('#')));
    if (!entry.empty())
      keys +=
          (keys.empty() || keys.ends_with(',') ? "" : ", ") + entry.substr(entry.starts_with("- ") ? 2 : 0);
  }
  if (const std::vector<std::string> parts = words(keys, " \t;");
      parts.size() == 2 && toNumber(parts[0]) && toNumber(parts[1]))
    keys = joined(parts, ", ");
  if (keys.starts_with("re:") && keys.find(',') == std::string::npos) keys = replaced(keys, " im:", ", im:");
  if (keys.find(':') == std::string::npos || keys.starts_with("re:"))
    keys = "center: " + (keys.starts_with("re:") ? "{" + keys + "}" : flowText(textNode(keys)));
  if (!keys.starts_with('{')) keys = "{" + keys + "}";
  const Scene scene = parseScene("fractal: quadratic\nkeyframes: [" + keys + "]", "the place");
  const auto has = [&](const char* key) {
    return YamlEditor(scene.text).find(std::string("keyframes.0.") + key) != nullptr;
  };
  const View given = Timeline(scene).viewAt(0);
  if (has("center")) view.center = scene.values.get(keys::kCenter);
  if (has("radius")) view.logRadius = given.logRadius;
  if (has("rotation")) view.rotation = given.rotation;
  if (has("tilt")) view.tilt = given.tilt;
  if (has("stretch")) view.stretch = given.stretch;
  return {view, ""};
}

}  // namespace tetrazoom

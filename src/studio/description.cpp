#include "studio/description.h"

#include "fractal/formula.h"
#include "studio/drafts.h"
#include "studio/keyframe_edits.h"
#include "studio/layer_edits.h"
#include "studio/shot_edits.h"
#include "studio/strips.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

Json musicOf(const SceneFile& file, const Scene& scene) {
  if (!scene.audio) return nullptr;
  const Audio& audio = *scene.audio;
  Json music = {{"file", audio.file.filename()},
                {"start", audio.start},
                {"fadeIn", audio.fadeIn},
                {"fadeOut", audio.fadeOut},
                {"reactions", scene.reactionKeys.size()},
                {"version", ""},
                {"fault", ""}};
  try {
    checkMusic(file, scene);
    // It changes with all that changes the beats.
    music["version"] = digestOf(flowText(audio.node) + Json(stampOf(audio.file)).dump());
  } catch (const UsageError& error) {
    music["fault"] = error.what();
  }
  return music;
}

Json overlaysOf(const YamlEditor& editor, const Scene& scene) {
  Json overlays = Json::array();
  for (const Values& overlay : scene.overlays) {
    const Node* node = editor.find(formatted("overlays.%zu", overlays.size()));
    overlays.push_back({{"type", overlay.get(keys::kType)},
                        {"digest", digestOf(node == nullptr ? "" : flowText(*node))},
                        {"text", overlay.getOr(keys::kText, std::string())},
                        {"start", overlay.get(keys::kStart)},
                        {"end", overlay.has(keys::kEnd) ? Json(overlay.get(keys::kEnd)) : Json()}});
  }
  return overlays;
}

Json summaryOf(const SceneFile& file, const YamlEditor& editor, const Scene& scene, double time) {
  const auto valueAt = [&](const std::string& path) {
    return editor.find(path) == nullptr ? "" : editor.find(path)->text;
  };
  Json keyframes = Json::array();
  for (const double moment : keyframeTimes(editor)) {
    const std::string path = keyframePath(keyframes.size());
    keyframes.push_back(
        {{"time", moment}, {"palette", valueAt(path + ".palette")}, {"bailout", valueAt(path + ".bailout")}});
  }
  const OrbitRule& rule = scene.rule;
  const bool isJulia = rule.formula->takesC() && rule.plane == Plane::Dynamic;
  return {{"width", scene.video.size.width},
          {"height", scene.video.size.height},
          {"fps", scene.video.fps.value()},
          {"duration", scene.video.duration},
          {"frames", scene.video.frames},
          {"codec", scene.video.codec->name},
          {"formula", std::string(rule.formula->name) + (isJulia ? " julia" : "")},
          {"takesC", rule.formula->takesC() || scene.values.is(keys::kType, "exp")},
          {"isJulia", isJulia},
          {"escapes", !scene.isPlain() && !scene.isFilm()},
          {"shots", shotsOf(editor, scene)},
          {"palette", valueAt("color.palette")},
          {"bailout", valueAt("fractal.bailout")},
          {"keyframes", keyframes},
          {"picture", digestOf(scene.silentText)},
          {"lanes", lanesOf(editor, scene)},
          {"layers", !scene.isFilm() && findKey("color", "layers")->appliesTo({scene, scene.values})
                         ? Json(listedLayers(scene))
                         : Json()},
          {"overlays", overlaysOf(editor, scene)},
          {"music", musicOf(file, scene)},
          {"controls", controlsOf(editor, Timeline(scene), time)}};
}

}  // namespace

void checkMusic(const SceneFile& file, const Scene& scene) {
  if (!scene.audio) return;
  const fs::path& sound = scene.audio->file;
  const std::string name = "the music " + inQuotes(sound.filename().string());
  if (!isInside(sound, file.folder().path)) throw UsageError(name + " is outside the scene's folder");
  if (!fs::is_regular_file(sound)) throw UsageError(name + " does not exist");
  try {
    checkSound(sound);
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
}

Json heardIn(const SceneFile& file, const std::string& text) {
  Scene scene = file.parse(text);
  Json heard = {
      {"beats", Json::array()}, {"bars", Json::array()}, {"sections", Json::array()}, {"about", ""}};
  try {
    const BeatGrid& grid = scene.hearing.grid();
    heard.update({{"beats", grid.beats},
                  {"bars", grid.bars},
                  {"about", grid.empty() ? "There is no beat in this sound."
                                         : formatted("%.1f beats a minute, %d in a bar.", grid.tempo(),
                                                     grid.beatsABar())}});
    for (const auto& [start, energy] : scene.hearing.sections())
      heard["sections"].push_back({{"start", start}, {"energy", energy}});
  } catch (const BadValue& error) {
    heard["about"] = std::string("Finding the beat ") + error.what();
  }
  return heard;
}

Json openingOf(const SceneFile& file, const std::string& draftId) {
  const SceneFile::Content content = file.read();
  const Drafts drafts{file.folder()};
  return {{"name", content.name},
          {"text", content.text},
          {"version", content.version},
          {"draft", drafts.read({file.name(), draftId})},
          {"folder", digestOf(file.folder().path.string())},
          {"drafts", drafts.list()},
          {"palettes", stripsIn(file.folder())},
          {"sounds", file.folder().names([](const fs::path& name) {
             return isSoundName(name) && !name.filename().string().starts_with('.');
           })},
          {"scenes", file.neighbours()}};
}

Json describeText(const SceneFile& file, const std::string& text, double time) {
  Json errors = Json::array();
  try {
    const Scene scene = file.parse(text);
    return {{"errors", errors}, {"scene", summaryOf(file, file.edit(text), scene, time)}};
  } catch (const SceneError& error) {
    for (const auto& [position, message] : error.diagnostics())
      errors.push_back(
          {{"line", std::max(position.line, 1)}, {"column", position.column}, {"message", message}});
    return {{"errors", errors}};
  }
}

}  // namespace tetrazoom

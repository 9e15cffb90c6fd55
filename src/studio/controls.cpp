#include "fractal/formula.h"
#include "fractal/typed/expressions.h"
#include "scene/kinds.h"
#include "scene/section.h"
#include "studio/description.h"
#include "studio/keyframe_edits.h"
#include "studio/layer_edits.h"
#include "studio/strips.h"
#include "studio/value_text.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

class ControlList {
 public:
  ControlList(const YamlEditor& editor, const Timeline& timeline, double time)
      : editor_(editor), timeline_(timeline), scene_(timeline.scene()), time_(time) {}

  /// `path` is where the section stands in the scene.
  void addSection(const std::string& section, const std::string& path, const Values& own) {
    for (const ValueSpec& spec : valueTable()) {
      const bool isTaken = spec.section == section && spec.kind.read != nullptr && spec.name != "type" &&
                           spec.name != "polynomial";
      const bool isLoose = section != "keyframe" || spec.spoils == Spoils::Colors;
      const bool isSpare = section == "shot" && (spec.name == "duration" || spec.name == "end");
      if (isTaken && isLoose && !isSpare && spec.appliesTo({scene_, own})) add(spec, path, spec.name, own);
    }
  }

  /// Those that the reader of `fractal` takes by itself.
  void addFormula(const Values& values) {
    const Formula& formula = *scene_.rule.formula;
    const Node* fractal = editor_.find("fractal");
    std::string step(formula.typed ? formula.typed->step : formula.spelling);
    if (values.has(keys::kType)) {
      if (formula.takesRoots()) return;
    } else {
      step = fractal->kind == Node::Kind::Text ? fractal->text : fractal->find("formula")->text;
    }
    add(*findKey("fractal", "formula"), "fractal", "formula", values)["value"] = replaced(step, "\n", " ");
    for (const char* name : {"z0", "setup", "escape"}) {
      const ValueSpec& spec = *findKey("fractal", name);
      if (!spec.appliesTo({scene_, values}) || (spec.name != "z0" && values.has(keys::kType))) continue;
      const Node* given = fractal->find(name);
      Json& row = add(spec, "fractal", name, values);
      row["kind"] = "text";
      row["value"] =
          given == nullptr ? "" : (given->kind == Node::Kind::Text ? given->text : flowText(*given));
    }
    for (const auto& entry : scene_.tracks) {
      if (entry.first.starts_with(kParameterPrefix))
        add(keyOfTrack(entry.first), "fractal", entry.first, values)["kind"] = "complex";
    }
  }

  void addLayer(const std::string& layer, Values own, const Values& now) {
    const std::string path = pathOfLayer(scene_, layer);
    own.set(keys::kName, layer);
    for (const ValueSpec* spec : keysOf("layer")) {
      if (!spec->appliesTo({scene_, own})) continue;
      const std::string track = trackOfLayer(layer, spec->name);
      Values shown;
      shown.set(track, !spec->moves() ? own.at(spec->name) : now.at(shownTrackOf(scene_, track)));
      Json& row = add(*spec, "", track, shown);
      row.update(
          {{"id", track}, {"name", spec->name}, {"given", editor_.find(path + "." + spec->name) != nullptr}});
      if (spec->name == "value") row["choices"] = layerValueNames();
    }
  }

  void addOverlay(size_t index, const Values& now) {
    const size_t first = rows.size();
    addSection("overlay", formatted("overlays.%zu", index), now);
    for (size_t k = first; k < rows.size(); ++k) {
      const ValueSpec& spec = *findKey("overlay", rows[k]["name"].get<std::string>());
      if (spec.moves() && now.has(spec.name))
        addTrack(trackOfOverlay(now.get(keys::kName), spec.name), rows[k]);
      if (std::holds_alternative<std::string>(now.at(spec.name)) && spec.name == "at")
        rows[k]["kind"] = "text";
    }
  }

  void addReaction(const std::string& path, const Values& own) {
    for (const ValueSpec* spec : keysOf("reaction")) {
      Json& row = add(*spec, path, spec->name, own);
      if (spec->name == "amount" && own.get(keys::kAmount).narrow().imag() == 0)
        row.update(
            {{"kind", "number"}, {"value", formatted("%.6g", own.get(keys::kAmount).narrow().real())}});
      if (spec->name != "key") continue;
      std::vector<std::string> choices = keysThatCanReact(scene_);
      // Those that nothing moves yet have no track.
      const Node* parameters = editor_.find("fractal.parameters");
      for (const Node& parameter : parameters == nullptr ? std::vector<Node>() : parameters->children) {
        if (!scene_.tracks.contains(kParameterPrefix + parameter.key))
          choices.push_back(kParameterPrefix + parameter.key);
      }
      if (std::ranges::count(choices, own.get(keys::kKey)) == 0) choices.push_back(own.get(keys::kKey));
      row.update({{"kind", "choice"}, {"choices", choices}});
    }
  }

  Json rows = Json::array();

 private:
  void addTrack(const std::string& track, Json& row) const {
    row["track"] = track;
    row["keyed"] = !keyframesOfLane(editor_, track).empty();
    row["onKey"] = keyframeOfLane(editor_, track, time_).has_value();
  }

  Json& add(const ValueSpec& spec, const std::string& path, const std::string& name, const Values& own) {
    const Value& value = own.at(name);
    const auto [low, high] =
        spec.handy.first < spec.handy.second ? spec.handy : std::pair(spec.least, spec.most);
    Json row = {{"id", path + "." + name},
                {"name", name.substr(name.find('.') + 1)},
                {"kind", spec.kind.control.empty() ? spec.kind.schema : spec.kind.control},
                {"help", spec.help},
                {"usual", spec.kind.read == kinds::kNumberOrAuto.read ? "auto" : spec.usual.text},
                {"value", spellingOf(spec, value)},
                {"given", editor_.find(path + "." + name) != nullptr},
                {"low", low},
                {"high", high},
                {"choices", choicesOf(spec, own)}};
    if (const auto* mix = std::get_if<PaletteMix>(&value)) {
      const bool isRelief = scene_.values.is(keys::kMode, "relief") && spec.section != "layer";
      row["strip"] = stripOf(isRelief ? mix->from->withoutDarkEnds() : *mix->from, reachOf(scene_, name));
    }
    if (std::holds_alternative<PaletteMix>(value) || std::holds_alternative<MaterialMix>(value)) {
      if (const std::string file = fileOfTrack(editor_, timeline_, name, time_); !file.empty())
        row["value"] = file;
    }
    if (spec.moves() && spec.section != "overlay") addTrack(name, row);
    rows.push_back(std::move(row));
    return rows.back();
  }

  [[nodiscard]] std::vector<std::string> choicesOf(const ValueSpec& spec, const Values& own) const {
    if (spec.kind.schema == "material") return builtInMaterialNames();
    std::vector<std::string> choices = spec.choices;
    std::erase_if(choices, [&](const std::string& choice) {
      try {
        // exp gains a c with its parameter plane.
        if (spec.check && !(spec.name == "plane" && own.is(keys::kType, "exp")))
          spec.check({scene_, own}, choice);
        return false;
      } catch (const BadValue&) {
        return true;
      }
    });
    return choices;
  }

  const YamlEditor& editor_;
  const Timeline& timeline_;
  const Scene& scene_;
  double time_;
};

/// Of `video` or `audio`, which a scene keeps only in other forms.
Values valuesOfSection(const YamlEditor& editor, const Scene& scene, const std::string& name) {
  const LoadOptions options;
  Reading reading{.options = options, .scene = scene};
  const Node* given = editor.find(name);
  Node node = given != nullptr && given->kind == Node::Kind::Map ? *given : Node();
  return Section(reading, &node, name).values();
}

}  // namespace

Json controlsOf(const YamlEditor& editor, const Timeline& timeline, double time) {
  const Scene& scene = timeline.scene();
  // A control shows its track, without the music or the cycling on top of it.
  Scene unmoved = scene;
  unmoved.reactions.clear();
  const Timeline still(unmoved);
  Values now = still.at(time).values;
  now.set(keys::kPaletteOffset, Curve(trackOf<double>(scene.tracks.at(keys::kPaletteOffset))).at(time));
  ControlList list(editor, timeline, time);
  if (!scene.isFilm()) {
    list.addFormula(now);
    for (const char* section : {"fractal", "color", "keyframe"}) list.addSection(section, section, now);
  }
  for (size_t k = 0; k < scene.shots.size(); ++k) {
    const Shot& shot = scene.shots[k];
    Values shown = shot.keys;
    shown.set(keys::kShotTo, scene.video.timeOf(shot.skipped + shot.frames));
    list.addSection("shot", formatted("shots.%zu", k), shown);
  }
  const std::vector<std::string> layers = listedLayers(scene);
  for (size_t k = 0; k < layers.size(); ++k) list.addLayer(layers[k], scene.layerKeys[k], now);
  for (size_t k = 0; k < scene.overlays.size(); ++k)
    list.addOverlay(k, still.overlayAt(k, time, bitsToResolve(timeline.deepest())));
  if (scene.audio) list.addSection("audio", "audio", valuesOfSection(editor, scene, "audio"));
  for (size_t k = 0; k < scene.reactionKeys.size(); ++k)
    list.addReaction(formatted("react.%zu", k), scene.reactionKeys[k]);
  Values video = valuesOfSection(editor, scene, "video");
  video.set(keys::kDuration, scene.video.duration);
  video.set(keys::kCodec, scene.video.codec->name);
  list.addSection("video", "video", video);
  return list.rows;
}

}  // namespace tetrazoom

// path: a scene's values, frame by frame, as CSV.
#include <iostream>

#include "cli/commands.h"
#include "scene/film.h"

namespace tetrazoom {
namespace {

std::string pointText(Complex z) { return formatted("%.15g%+.15gi", z.real(), z.imag()); }

std::string cellOf(const std::string& name, const FrameState& state, const Scene& scene) {
  const Value& value = state.values.at(name);
  if (name == "tilt") return formatted("%.12g", state.view.tilt);
  if (name == "iterations" && state.iterations > 0) return std::to_string(state.iterations);
  if (const auto* number = std::get_if<double>(&value)) return formatted("%.12g", *number);
  if (const auto* choice = std::get_if<std::string>(&value)) return *choice;
  if (const auto* color = std::get_if<Rgb>(&value)) return hexOf(*color);
  if (const auto* c = std::get_if<CValue>(&value)) return c->point.text(std::max(state.view.places(), 15));
  if (const auto* points = std::get_if<std::vector<Complex>>(&value)) {
    std::vector<std::string> texts(points->size());
    std::ranges::transform(*points, texts.begin(), pointText);
    return joined(texts, " ");
  }
  // A palette or material has no short text, so its cell is the number of its key, with the way to the next.
  const auto* palette = std::get_if<PaletteMix>(&value);
  const double fraction = palette != nullptr ? palette->fraction : std::get<MaterialMix>(value).fraction;
  return formatted("%.12g", static_cast<double>(keyBefore(
                                (scene.lookTracks.contains(name) ? scene.lookTracks : scene.tracks).at(name),
                                state.time)) +
                                fraction);
}

/// Scripts rely on the columns that a scene had in release 0.2.0, so a newer key has one only if it moves.
bool isListed(const Scene& scene, const std::string& track) {
  if (track == keys::kTilt.name || track == keys::kAperture.name) return scene.values.isLandscape;
  return !keyOfTrack(track).startsAsGiven || scene.tracks.at(track).size() > 1 || scene.reacts(track);
}

/// The tracks that apply to the scene, and have no column of their own.
std::vector<std::string> otherTracks(const Scene& scene) {
  std::vector<std::string> names;
  for (const ValueSpec* key : keysOf("keyframe")) {
    const bool hasColumn = (key->spoils == Spoils::View && key->name != "tilt") || key->name == "bailout" ||
                           key->name == "palette_offset";
    if (!hasColumn && scene.tracks.contains(key->name) && key->appliesTo({scene, scene.values}) &&
        isListed(scene, key->name))
      names.push_back(key->name);
  }
  for (const auto& entry : scene.tracks) {
    if (entry.first.starts_with(kParameterPrefix) ||
        (entry.first.starts_with(kLayerPrefix) && isListed(scene, entry.first)))
      names.push_back(entry.first);
  }
  return names;
}

}  // namespace

int pathCommand(const Arguments& arguments, Run& run) {
  const Scene scene = sourceOf(arguments, arguments.scene).load(arguments.loading(Purpose::Images));
  std::optional<Timeline> timeline;
  const std::vector<std::string> others =
      arguments.all && !scene.isFilm() ? otherTracks(scene) : std::vector<std::string>();
  std::cout << "frame,time,center_re,center_im,radius,rotation,bailout,palette_offset";
  for (const std::string& name : others) std::cout << "," << name;
  std::cout << (scene.isFilm() ? ",shot\n" : "\n");
  for (int64_t frame = 0; frame < scene.video.frames && std::cout; ++frame) {
    run.cancel.check();
    const double time = scene.video.timeOf(frame);
    const Moment lead = leadAt(scene, time);
    if (!timeline || &timeline->scene() != lead.scene) timeline.emplace(*lead.scene);
    const FrameState state = timeline->at(lead.time);
    const View& view = state.view;
    const int places = std::max(view.places(), 15);
    std::vector<std::string> cells = {std::to_string(frame),
                                      formatted("%.12g", time),
                                      view.center.realText(places),
                                      view.center.imag().realText(places),
                                      decimalFromLog(view.logRadius, 12),
                                      formatted("%.12g", view.rotation),
                                      decimalFromLog(state.rule.logBailout, 10),
                                      cellOf("palette_offset", state, scene)};
    for (const std::string& name : others) cells.push_back(cellOf(name, state, scene));
    if (scene.isFilm()) cells.push_back(std::to_string(shotsAt(scene, time).front().shot + 1));
    std::cout << joined(cells, ",") << "\n";
  }
  return 0;
}

}  // namespace tetrazoom

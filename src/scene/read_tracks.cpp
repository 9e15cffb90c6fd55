#include "scene/film.h"
#include "scene/limits.h"
#include "scene/looks.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Of a list whose points move one by one.
std::optional<size_t> pointCountOf(const Value& value) {
  if (const auto* points = std::get_if<std::vector<Complex>>(&value)) return points->size();
  if (const auto* points = std::get_if<std::vector<BigComplex>>(&value)) return points->size();
  return std::nullopt;
}

/// Empty if `value` can follow the track's keys at `time`.
std::string objectionTo(const Value& value, const Track<Value>& track, double time) {
  if (value.index() == 0) return "must be a number in a keyframe";
  if (track.empty()) return "";
  if (track.back().time == time)
    return "is already set at this time; use a later time and 'ease: hold' for a cut";
  if (const std::optional<size_t> before = pointCountOf(track.back().value); before != pointCountOf(value))
    return before ? formatted("must have as many as the keyframe before: %zu", *before)
                  : "must be a formula, as it was before";
  return "";
}

double timeOf(Reading& reading, const Section& keyframe, const Node& item, std::optional<double> before) {
  std::optional<double> time;
  keyframe.read("time", [&](const Node& node) {
    const double given = reading.scene.hearing.readMoment(node);
    if (before && given < *before)
      throw BadValue(
          formatted("%g is out of order: it is before the previous keyframe's %g", given, *before));
    time = given;
  });
  if (before && !keyframe.has("time") && item.kind != Node::Kind::Text)
    reading.fail(item.position, "this keyframe needs a time");
  // A stand-in for a bad time, so that the keyframe's other faults are found too.
  return time.value_or(before ? std::nextafter(*before, kInfinity) : 0);
}

/// What a value would be without its keyframes.
Value startOf(Reading& reading, const std::string& track) {
  const Values& values = reading.scene.values;
  if (values.has(track)) return values.at(track);
  if (track.starts_with(kLayerPrefix))
    return startOf(reading, paletteInPlaceOf(track, reading.layers, *values.formula));
  return defaultOf(reading, keyOfTrack(track), values);
}

void readKeyframes(Reading& reading, Node& list) {
  const ValueSpec& eases = *findKey("keyframe", "ease");
  const std::vector<const ValueSpec*> keys = keysOf("keyframe");
  Values latest = reading.scene.values;
  std::optional<double> before;
  for (Node& item : itemsOf(list, 0, limits::kValues)) {
    const Section keyframe(reading, &item, "keyframe");
    const double time = timeOf(reading, keyframe, item, before);
    before = time;
    const Value easeName = keyframe.given(eases, latest).value_or(eases.usual.text);
    const auto ease = static_cast<Ease>(eases.indexOf(std::get<std::string>(easeName)));
    const auto addKey = [&](const std::string& name, const Value& value) {
      const bool isOfOverlay = name.starts_with(kOverlayPrefix);
      Track<Value>& track = (isOfOverlay ? reading.scene.overlayTracks : reading.scene.tracks)[name];
      if (track.empty() && time > 0 && (isOfOverlay || keyOfTrack(name).startsAsGiven)) {
        const Key<Value> first =
            isOfOverlay ? firstKeyOfOverlay(reading.scene, name) : Key<Value>{0, startOf(reading, name)};
        if (first.value.index() != 0 && first.time < time) track.push_back(first);
      }
      if (const std::string objection = objectionTo(value, track, time); !objection.empty())
        return reading.fail(keyframe.positionOf(name.substr(0, name.find('.'))),
                            joined({name, objection}, " "));
      track.push_back({time, value, ease});
      latest.set(name, value);
    };
    for (const ValueSpec* spec : keys) {
      keyframe.onlyIf(!reading.scene.isFilm() || !(spec->moves() || spec->name == "layers"), {spec->name},
                      "a shot's scene; the keyframes of a film move only its overlays");
      if (!spec->moves() || spec->kind.read == nullptr) continue;
      if (const std::optional<Value> value = keyframe.given(*spec, latest)) addKey(spec->name, *value);
    }
    keyframe.read("parameters", [&](const Node& node) {
      for (const auto& [name, value] : readParameters(reading, node))
        addKey(kParameterPrefix + name, CValue{value});
    });
    keyframe.read("layers", [&](Node& node) {
      readLayerChanges(reading, node, latest.getOr(keys::kLook, ""), addKey);
    });
    keyframe.read("overlays", [&](Node& node) { readOverlayChanges(reading, node, addKey); });
  }
  if (!reading.scene.isFilm()) reading.scene.video.duration = before.value_or(0);
}

/// A centre with few digits still means exactly what it says, at the scene's greatest depth.
void widenCenters(Tracks& tracks) {
  int bits = 0;
  for (const Key<Value>& key : tracks.at(keys::kRadius))
    bits = std::max(bits, bitsToResolve(std::get<double>(key.value)));
  for (Key<Value>& key : tracks.at(keys::kCenter)) {
    auto& center = std::get<BigComplex>(key.value);
    center = center.withBits(std::max(bits, center.bits()));
  }
}

bool hasMaterial(const Tracks& tracks) {
  for (const auto& [name, track] : tracks) {
    for (const Key<Value>& key : track) {
      const auto* material = std::get_if<MaterialMix>(&key.value);
      if (material != nullptr && material->from != builtInMaterial("flat")) return true;
    }
  }
  return false;
}

bool hasTransparency(const Scene* scene) {
  const Track<Value>* track = scene->findTrack(keys::kBackground);
  return track != nullptr && std::ranges::any_of(*track, [](const Key<Value>& key) {
           const Rgb* color = std::get_if<Rgb>(&key.value);
           return color != nullptr && color->transparency > 0;
         });
}

/// For each look's share, and for each key of a look that the scene leaves to it.
Tracks tracksOfLooks(Reading& reading) {
  const Scene& scene = reading.scene;
  const auto found = scene.tracks.find(keys::kLook);
  if (found == scene.tracks.end() || found->second.size() == 1) return {};
  const Track<Value>& looks = found->second;
  Tracks tracks;
  std::map<std::string, Values> defaults;
  for (const Key<Value>& key : looks) defaults.try_emplace(std::get<std::string>(key.value), scene.values);
  for (auto& [look, values] : defaults) {
    values.set(keys::kLook, look);
    for (const Key<Value>& key : looks)
      tracks[kLookPrefix + look].push_back({key.time, key.value == Value(look) ? 1.0 : 0.0, key.ease});
  }
  std::vector<std::string> names(std::begin(kKeysOfALook), std::end(kKeysOfALook));
  names.push_back(keys::kBloom);
  for (const std::string& name : names) {
    const ValueSpec& spec = *findKey("color", name);
    if (!spec.moves() || scene.values.isSet(name) || scene.tracks.contains(name)) continue;
    for (auto& [look, values] : defaults) {
      const Value own = defaultOf(reading, spec, values);
      // Only `basin_material` may be missing from a look.
      values.set(name, own.index() != 0 ? own
                                        : (scene.tracks.contains(keys::kMaterial)
                                               ? scene.tracks.at(keys::kMaterial).front().value
                                               : values.at(keys::kMaterial)));
    }
    for (const Key<Value>& key : looks)
      tracks[name].push_back({key.time, defaults.at(std::get<std::string>(key.value)).at(name), key.ease});
  }
  return tracks;
}

void addTracksOfLayers(Reading& reading) {
  Scene& scene = reading.scene;
  for (const Layer& layer : reading.layers) {
    for (const ValueSpec* spec : keysOf("layer")) {
      const std::string name = trackOfLayer(layer.name, spec->name);
      if (scene.values.has(name)) scene.tracks.try_emplace(name, Track<Value>{{0, scene.values.at(name)}});
      if (scene.tracks.contains(name)) scene.values.set(name, scene.tracks.at(name).front().value);
    }
  }
}

}  // namespace

void readTracks(Reading& reading, const Section& top) {
  top.read("keyframes", [&](Node& node) { readKeyframes(reading, node); });
  Scene& scene = reading.scene;
  std::erase_if(scene.tracks, [](const auto& entry) { return entry.second.empty(); });
  for (const auto& [name, value] : parametersOf(scene.values))
    scene.tracks.try_emplace(kParameterPrefix + name, Track<Value>{{0, CValue{value}}});
  addTracksOfLayers(reading);
  Tracks ofLooks = tracksOfLooks(reading);
  for (const ValueSpec* key : keysOf("keyframe")) {
    const ValueSpec& spec = *key;
    if (!spec.moves()) continue;
    if (scene.tracks.contains(spec.name)) {
      scene.values.set(spec.name, scene.tracks.at(spec.name).front().value);
      continue;
    }
    if (!scene.values.isSet(spec.name)) scene.values.set(spec.name, defaultOf(reading, spec, scene.values));
    if (scene.values.has(spec.name)) scene.hold(spec.name, scene.values.at(spec.name));
  }
  widenCenters(scene.tracks);
  scene.lookTracks = std::move(ofLooks);
  for (const auto& [name, track] : scene.lookTracks) scene.values.set(name, track.front().value);
  scene.values.hasMaterial = hasMaterial(scene.tracks) || hasMaterial(scene.lookTracks);
  scene.values.isTransparent = std::ranges::any_of(scenesOf(scene), hasTransparency);
}

}  // namespace tetrazoom

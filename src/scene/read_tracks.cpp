#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Empty if `value` can follow the track's keys at `time`.
std::string objectionTo(const Value& value, const Track<Value>& track, double time) {
  if (value.index() == 0) return "must be a number in a keyframe";
  if (track.empty()) return "";
  if (track.back().time == time)
    return "is already set at this time; use a later time and 'ease: hold' for a cut";
  const auto* before = std::get_if<std::vector<Complex>>(&track.back().value);
  if (before != nullptr && before->size() != std::get<std::vector<Complex>>(value).size())
    return formatted("must have as many as the keyframe before: %zu", before->size());
  return "";
}

double timeOf(Reading& reading, const Section& keyframe, const Node& item, std::optional<double> before) {
  std::optional<double> time;
  keyframe.read("time", [&](const Node& node) {
    const double given = readTime(node);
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
      Track<Value>& track = reading.scene.tracks[name];
      if (const std::string objection = objectionTo(value, track, time); !objection.empty())
        return reading.fail(keyframe.positionOf(keyOfTrack(name).name), joined({name, objection}, " "));
      track.push_back({time, value, ease});
      latest.set(name, value);
    };
    for (const ValueSpec* spec : keys) {
      if (!spec->moves() || spec->kind.read == nullptr) continue;
      if (const std::optional<Value> value = keyframe.given(*spec, latest)) addKey(spec->name, *value);
    }
    keyframe.read("parameters", [&](const Node& node) {
      for (const auto& [name, value] : readParameters(reading, node))
        addKey(kParameterPrefix + name, CValue{value});
    });
  }
  reading.scene.video.duration = before.value_or(0);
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

}  // namespace

void readTracks(Reading& reading, const Section& top) {
  top.read("keyframes", [&](Node& node) { readKeyframes(reading, node); });
  Scene& scene = reading.scene;
  std::erase_if(scene.tracks, [](const auto& entry) { return entry.second.empty(); });
  for (const auto& [name, value] : parametersOf(scene.values))
    scene.tracks.try_emplace(kParameterPrefix + name, Track<Value>{{0, CValue{value}}});
  for (const ValueSpec& spec : valueTable()) {
    if (!spec.moves()) continue;
    if (scene.tracks.contains(spec.name)) {
      scene.values.set(spec.name, scene.tracks.at(spec.name).front().value);
      continue;
    }
    if (!scene.values.isSet(spec.name)) scene.values.set(spec.name, defaultOf(reading, spec, scene.values));
    if (scene.values.has(spec.name)) scene.hold(spec.name, scene.values.at(spec.name));
  }
  widenCenters(scene.tracks);
  scene.values.hasMaterial = hasMaterial(scene.tracks);
}

}  // namespace tetrazoom

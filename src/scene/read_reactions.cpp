#include <cstring>

#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Those that hold a number or a point, but for the centre.
std::vector<std::string> tracksThatCanReact(const Scene& scene) {
  const auto isNumber = [](const Value& value) {
    return std::holds_alternative<double>(value) || std::holds_alternative<CValue>(value);
  };
  std::vector<std::string> names;
  for (const auto& [name, track] : scene.isFilm() ? Tracks() : scene.tracks) {
    const ValueSpec& spec = keyOfTrack(name);
    if (isNumber(track.front().value) && (spec.section == "layer" || spec.appliesTo({scene, scene.values})))
      names.push_back(name);
  }
  const std::vector<const ValueSpec*> specs = keysOf("overlay");
  for (const Values& overlay : scene.overlays) {
    for (const ValueSpec* spec : specs) {
      if (spec->moves() && isNumber(overlay.at(spec->name)) && spec->appliesTo({scene, overlay}))
        names.push_back(trackOfOverlay(overlay.get(keys::kName), spec->name));
    }
  }
  return names;
}

/// The tracks that a `key` names. There are several where the looks of a film have layers of one name.
std::vector<std::string> tracksNamed(const Scene& scene, std::string key) {
  for (const std::string_view section : {"color.", "fractal.", "keyframes.", "camera."}) {
    if (key.starts_with(section)) key.erase(0, section.size());
  }
  if (scene.isFilm() && !key.starts_with(kOverlayPrefix))
    throw BadValue(inQuotes(key) +
                   " belongs in a shot's scene, which hears the film's music too; a film's own reactions "
                   "move its overlays, as overlays.title.size");
  if (key == kSpeed) return {key};
  if (key == "zoom") return {keys::kRadius};
  std::vector<std::string> all = tracksThatCanReact(scene), named;
  if (std::ranges::count(all, key) > 0 && !key.starts_with(kLayerPrefix)) return {key};
  const std::string ofLayer = key.starts_with(kLayerPrefix) ? key.substr(std::strlen(kLayerPrefix)) : key;
  std::ranges::copy_if(all, std::back_inserter(named), [&](const std::string& name) {
    return name == kParameterPrefix + key || name == kLayerPrefix + ofLayer || name.ends_with("/" + ofLayer);
  });
  if (!named.empty()) return named;

  const ValueSpec* spec = findKey("keyframe", key);
  if (spec != nullptr && !spec->appliesTo({scene, scene.values}))
    throw BadValue(inQuotes(key) + " does not apply here: it is for " + spec->applies.text);
  if (spec != nullptr && spec->moves() && spec->kind.schema == "number")
    throw BadValue(inQuotes(key) + " has no number to start from; give it one under '" + spec->section + "'");
  if (spec != nullptr)
    throw BadValue(inQuotes(key) + " cannot react: only a number that can be keyframed can");
  all.insert(all.end(), {kSpeed, "zoom"});
  throw BadValue("cannot be " + inQuotes(key) + suggestion(key, all));
}

std::shared_ptr<const Envelope> envelopeOf(Scene& scene, const Values& own, bool movesCamera) {
  // A camera that moved in one frame would jump.
  const Envelope::Shape shape{.fps = scene.video.fps.value(),
                              .frames = static_cast<int>(scene.video.frames),
                              .attack = own.getOr(keys::kAttack, movesCamera ? 0.15 : 0.04),
                              .decay = own.get(keys::kDecay),
                              .start = own.get(keys::kStart),
                              .end = own.getOr(keys::kEnd, kInfinity)};
  const std::string& to = own.get(keys::kTo);
  if (to == "beat" || to == "bar")
    return std::make_shared<const Envelope>(
        to == "beat" ? scene.hearing.beats().beats : scene.hearing.beats().bars, shape);
  return std::make_shared<const Envelope>(scene.hearing.level(to, scene.video.duration + limits::kAttack),
                                          shape);
}

void checkAmount(const Scene& scene, const Reaction& reaction) {
  const bool isSpeed = reaction.track == kSpeed;
  if (!isSpeed && std::holds_alternative<CValue>(scene.findTrack(reaction.track)->front().value)) return;
  if (reaction.amount.imag() != 0) throw BadValue("must be a real number for this key");
  const Blend blend = isSpeed ? Blend::Camera : keyOfTrack(reaction.track).blend;
  const double most = isSpeed ? 4 : (blend == Blend::Linear ? 1e9 : 16);
  if (!(std::abs(reaction.amount) <= most))
    throw BadValue(formatted("must be from %g to %g for this key", -most, most));
  if (isSpeed || !keyOfTrack(reaction.track).check) return;
  const auto [least, greatest] = scene.rangeOf(reaction.track);
  for (const double value : {least, greatest})
    keyOfTrack(reaction.track).check({scene, scene.values}, reaction.moved(value, 1));
}

void readReaction(Reading& reading, Node& item) {
  Scene& scene = reading.scene;
  const size_t faults = reading.errors.size();
  const Section section(reading, &item, "reaction");
  if (!section.has("key") && item.kind != Node::Kind::Text)
    reading.fail(item.position, "a reaction needs a key, as in {key: exposure, to: beat, amount: 0.6}");
  const Values own = section.values();
  if (reading.errors.size() > faults || !reading.knowsFormula) return;
  const std::string key = standardKey(trimmed(own.get(keys::kKey)));
  std::vector<std::string> tracks;
  if (!section.read("key", [&](const Node& /*node*/) { tracks = tracksNamed(scene, key); })) return;

  const bool movesCamera = tracks.front() == kSpeed || keyOfTrack(tracks.front()).spoils == Spoils::View;
  Reaction reaction{.amount = own.get(keys::kAmount).narrow() * (key.ends_with("zoom") ? -1.0 : 1.0)};
  const char* blamed = "to";
  try {
    reaction.envelope = envelopeOf(scene, own, movesCamera);
    blamed = "amount";
    for (const std::string& track : tracks) {
      reaction.track = track;
      if (track.starts_with(kOverlayPrefix))
        scene.overlayTracks.try_emplace(track, 1, firstKeyOfOverlay(scene, track));
      checkAmount(scene, reaction);
      scene.reactions.push_back(reaction);
    }
    scene.reactionKeys.push_back(own);
  } catch (const BadValue& error) {
    reading.fail(section.positionOf(blamed), joined({blamed, error.what()}, " "));
  }
}

}  // namespace

std::vector<std::string> keysThatCanReact(const Scene& scene) {
  std::vector<std::string> names = tracksThatCanReact(scene);
  std::erase_if(names, [](const std::string& name) { return name.find('/') != std::string::npos; });
  if (!scene.isFilm()) names.insert(names.begin(), {kSpeed, "zoom"});
  return names;
}

void readReactions(Reading& reading, Node& list) {
  for (Node& item : itemsOf(list, 0, limits::kReactions)) readReaction(reading, item);
}

}  // namespace tetrazoom

#include "scene/limits.h"
#include "scene/overlay_types.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Names that are given come first, so that none is taken by an overlay's default.
void nameTheRest(Scene& scene) {
  for (size_t k = 0; k < scene.overlays.size(); ++k) {
    Values& overlay = scene.overlays[k];
    std::string name = overlay.get(keys::kType);
    if (overlay.has(keys::kName)) continue;
    if (overlayNamed(scene, name) != nullptr) name = std::to_string(k + 1);
    while (overlayNamed(scene, name) != nullptr) name += "_";
    overlay.set(keys::kName, name);
  }
}

}  // namespace

const Values* overlayNamed(const Scene& scene, const std::string& name) {
  const auto found = std::ranges::find_if(
      scene.overlays, [&](const Values& overlay) { return overlay.is(keys::kName, name); });
  return found == scene.overlays.end() ? nullptr : &*found;
}

Key<Value> firstKeyOfOverlay(const Scene& scene, const std::string& track) {
  const Values* overlay = overlayNamed(scene, ownerOfTrack(track));
  TETRAZOOM_ASSERT(overlay != nullptr);
  return {overlay->get(keys::kStart), overlay->at(keyOfTrack(track).name)};
}

void readOverlays(Reading& reading, Node& list) {
  const ValueSpec& types = *findKey("overlay", "type");
  for (Node& item : itemsOf(list, 0, limits::kOverlays)) {
    const Section section(reading, &item, "overlay");
    if (!section.has("type"))
      reading.fail(section.positionOf("type"), "an overlay needs a type: " + joined(types.choices, ", "));
    const std::optional<Value> name = section.given(types, {});
    if (!name) continue;
    const OverlayType& type = overlayType(std::get<std::string>(*name));
    const auto isThere = [&](const std::string& key) { return section.has(key); };
    if (!type.needsOneOf.empty() && std::ranges::none_of(type.needsOneOf, isThere))
      reading.fail(section.positionOf("type"),
                   "type " + type.name + " needs '" + joined(type.needsOneOf, "' or '") + "'");
    Values overlay = section.values();
    if (overlay.has(keys::kName) && overlayNamed(reading.scene, overlay.get(keys::kName)) != nullptr)
      reading.fail(section.positionOf("name"),
                   "name " + inQuotes(overlay.get(keys::kName)) + " is that of an earlier overlay");
    reading.scene.overlays.push_back(std::move(overlay));
  }
  nameTheRest(reading.scene);
}

void readOverlayChanges(Reading& reading, Node& changes,
                        const std::function<void(const std::string&, const Value&)>& take) {
  if (changes.kind == Node::Kind::List || changes.kind == Node::Kind::Text)
    throw BadValue("in a keyframe must name each overlay that changes, as {path: {steps: 60}}");
  for (Node& change : changes.children) {
    const Values* overlay = overlayNamed(reading.scene, change.key);
    if (overlay == nullptr) {
      std::vector<std::string> names;
      for (const Values& other : reading.scene.overlays) names.push_back(other.get(keys::kName));
      reading.fail(change.keyPosition,
                   "there is no overlay " + inQuotes(change.typedKey) +
                       (names.empty() ? "; add it under overlays" : suggestion(change.key, names)));
      continue;
    }
    const Section section(reading, &change, "overlay");
    Values own = *overlay;
    for (const ValueSpec* spec : keysOf("overlay")) {
      section.onlyIf(spec->moves(), {spec->name}, "the overlay itself, since it cannot move");
      if (const std::optional<Value> value = spec->moves() ? section.given(*spec, own) : std::nullopt) {
        own.set(spec->name, *value);
        take(trackOfOverlay(change.key, spec->name), *value);
      }
    }
  }
}

}  // namespace tetrazoom

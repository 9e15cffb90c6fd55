#include "scene/limits.h"
#include "scene/overlay_types.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {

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
    reading.scene.overlays.push_back(section.values());
  }
}

}  // namespace tetrazoom

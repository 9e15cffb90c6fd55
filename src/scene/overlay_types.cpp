#include "scene/overlay_types.h"

#include <algorithm>

#include "support/assert.h"
#include "support/text.h"

namespace tetrazoom {

const std::vector<OverlayType>& overlayTypes() {
#define TETRAZOOM_OVERLAY(name, draw, of, position, fade, keys, needs, help) \
  {name, OverlayType::Of::of, position, fade, words(keys), words(needs), help},
  static const std::vector<OverlayType> types = {
#include "scene/overlay_types.inc"
  };
  return types;
}

const OverlayType& overlayType(std::string_view name) {
  const auto found = std::ranges::find(overlayTypes(), name, &OverlayType::name);
  TETRAZOOM_ASSERT(found != overlayTypes().end());
  return *found;
}

const std::vector<std::string>& placeNames() {
  static const std::vector<std::string> names =
      words("top_left top top_right left center right bottom_left bottom bottom_right");
  return names;
}

}  // namespace tetrazoom

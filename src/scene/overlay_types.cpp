#include "scene/overlay_types.h"

#include <algorithm>

#include "support/assert.h"
#include "support/text.h"

namespace tetrazoom {

const std::vector<OverlayType>& overlayTypes() {
#define TETRAZOOM_OVERLAY(name, draw, position, keys, needs, help) \
  {name, position, words(keys), words(needs), help},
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

}  // namespace tetrazoom

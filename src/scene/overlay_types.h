// What the reader knows of each overlay, from overlay_types.inc.
#pragma once

#include <string>
#include <vector>

namespace tetrazoom {

struct OverlayType {
  std::string name, position;
  std::vector<std::string> keys, needsOneOf;
  std::string draws;
};

const std::vector<OverlayType>& overlayTypes();
const OverlayType& overlayType(std::string_view name);

}  // namespace tetrazoom

// A look is a bundle of defaults for the keys of `color`.
#pragma once

#include <optional>

#include "scene/node.h"

namespace tetrazoom {

struct Look {
  std::string name, description;
  /// As a YAML mapping.
  std::string keys;
};

/// The keys of `color` that would hide a look.
inline constexpr const char* kKeysOfALook[] = {"palette",        "basins", "background", "material",
                                               "basin_material", "dust",   "glow"};

/// The first is the one that new scenes get.
const std::vector<Look>& looks();
std::optional<Node> valueInLook(const std::string& look, const std::string& key);

}  // namespace tetrazoom

// A look is a bundle of defaults for the keys of `color`.
#pragma once

#include <optional>

#include "fractal/formula.h"
#include "scene/node.h"
#include "scene/value.h"

namespace tetrazoom {

struct Look {
  [[nodiscard]] bool hasLayers() const { return keys.find("layers") != std::string::npos; }

  std::string name, description;
  /// As a YAML mapping.
  std::string keys;
  /// Those that take their place for formulas with slopes, as z² + c, and for Newton's method.
  std::string onSlopes, onRoots;
};

/// The keys of `color` that would hide a look.
inline constexpr const char* kKeysOfALook[] = {"palette",        "basins", "background", "material",
                                               "basin_material", "dust",   "glow",       "layers"};

/// The first is the one that new scenes get.
const std::vector<Look>& looks();
std::optional<Node> valueInLook(const std::string& look, const std::string& key, const Values& values);

}  // namespace tetrazoom

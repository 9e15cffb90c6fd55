// What the reader knows of each overlay, from overlay_types.inc.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tetrazoom {

struct OverlayType {
  /// One of the plane comes and goes with the shots of a film.
  enum class Of : uint8_t { Frame, Plane };

  std::string name;
  Of of;
  std::string position;
  double fade;
  std::vector<std::string> keys, needsOneOf;
  std::string draws;
};

const std::vector<OverlayType>& overlayTypes();
const OverlayType& overlayType(std::string_view name);

/// The cells of a 3×3 grid, in reading order.
const std::vector<std::string>& placeNames();
/// What a curve's `at` calls the edge of the main basin.
inline constexpr const char* kMainBasin = "main_basin";

}  // namespace tetrazoom

#include "shading/mode.h"

namespace tetrazoom {

#define TETRAZOOM_MODE(function) ColorMode function();
#include "shading/modes/table.inc"
#undef TETRAZOOM_MODE

const std::vector<ColorMode>& colorModes() {
#define TETRAZOOM_MODE(function) function(),
  static const std::vector<ColorMode> modes = {
#include "shading/modes/table.inc"
  };
  return modes;
}

const ColorMode* findColorMode(std::string_view name) {
  for (const ColorMode& mode : colorModes()) {
    if (mode.name == name) return &mode;
  }
  return nullptr;
}

}  // namespace tetrazoom

// Palettes that list one colour a line: red, green and blue from 0 to 255, then any remark.
// Fractint's .map is just that; GIMP's .gpl opens with "GIMP Palette" and optional Name and Columns.

#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {

Palette readFractintMap(PaletteText& text, const std::string& /*gradient*/) {
  Palette palette;
  while (text.next()) {
    if (!text.line().starts_with(';') && !text.line().starts_with('#'))
      palette.colors.push_back(text.leadingColor());
  }
  return palette;
}

Palette readGimpPalette(PaletteText& text, const std::string& /*gradient*/) {
  if (!text.next() || lowercase(text.line()) != "gimp palette")
    text.fail("a .gpl file starts with the line 'GIMP Palette'");
  Palette palette;
  while (text.next()) {
    const std::string line = lowercase(text.line());
    if (line.starts_with('#') || line.starts_with("name:") || line.starts_with("columns:") ||
        line.starts_with("channels:"))
      continue;
    palette.colors.push_back(text.leadingColor());
  }
  return palette;
}

}  // namespace tetrazoom

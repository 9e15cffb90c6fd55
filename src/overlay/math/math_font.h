// A font with an OpenType MATH table, which has the measures that TeX keeps in its own fonts.
#pragma once

#include <hb-ot.h>

#include <map>

#include "overlay/fonts.h"
#include "overlay/math/math_box.h"

namespace tetrazoom {

/// Lengths are in ems.
class MathFont {
 public:
  /// For the calling thread. Throws UsageError if the font has no such table.
  static MathFont& named(const std::string& font);
  explicit MathFont(std::string font);

  [[nodiscard]] double constant(hb_ot_math_constant_t name) const;
  MathBox symbol(char32_t character);
  /// The least form that is `length` high, or wide, or else the greatest drawn out to that.
  MathBox stretched(char32_t character, double length, bool isUpright);
  [[nodiscard]] MathBox words(const std::string& text, bool isBold) const;

 private:
  const MathBox& glyph(hb_codepoint_t id);

  std::string name_;
  Owned<PangoFont, g_object_unref> font_;
  hb_font_t* measures_;
  std::map<hb_codepoint_t, MathBox> glyphs_;
};

}  // namespace tetrazoom

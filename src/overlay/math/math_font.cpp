#include "overlay/math/math_font.h"

#include "support/files.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

/// The pixels of an em, in which outlines are taken. Pango's fonts count in 1/PANGO_SCALE of those.
constexpr double kEm = 512, kUnitsOfEm = kEm * PANGO_SCALE;

/// The path that `draw` makes, with its ascent and descent.
MathBox traced(const std::function<void(cairo_t*)>& draw) {
  const Owned<cairo_surface_t, cairo_surface_destroy> surface(
      cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1));
  const Owned<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
  draw(context.get());
  const Owned<cairo_path_t, cairo_path_destroy> path(cairo_copy_path(context.get()));
  Outline outline;
  for (int k = 0; k < path->num_data; k += path->data[k].header.length) {
    // Cairo has its steps in the same order.
    outline.steps.push_back(static_cast<Outline::Step>(path->data[k].header.type));
    for (int point = 1; point < path->data[k].header.length; ++point)
      outline.points.push_back(Complex(path->data[k + point].point.x, path->data[k + point].point.y) / kEm);
  }
  double left = 0, top = 0, right = 0, bottom = 0;
  cairo_path_extents(context.get(), &left, &top, &right, &bottom);
  return {.ascent = -top / kEm, .descent = bottom / kEm, .outlines = {outline}};
}

}  // namespace

MathFont& MathFont::named(const std::string& font) {
  thread_local std::map<std::pair<std::string, FileStamp>, MathFont> fonts;
  return fonts.try_emplace({font, font.starts_with('/') ? stampOf(font) : FileStamp()}, font).first->second;
}

MathFont::MathFont(std::string font)
    : name_(std::move(font)),
      font_(loadFont(name_, kEm)),
      measures_(font_ ? pango_font_get_hb_font(font_.get()) : nullptr) {
  if (measures_ == nullptr || hb_ot_math_has_data(hb_font_get_face(measures_)) == 0)
    throw UsageError("math needs a font that is made for it, and " +
                     inQuotes(name_.substr(0, name_.find(','))) +
                     " is not one, or is not installed; the package fonts-texgyre-math has several");
}

double MathFont::constant(hb_ot_math_constant_t name) const {
  return hb_ot_math_get_constant(measures_, name) / kUnitsOfEm;
}

const MathBox& MathFont::glyph(hb_codepoint_t id) {
  if (glyphs_.contains(id)) return glyphs_.at(id);
  MathBox box = traced([&](cairo_t* context) {
    const cairo_glyph_t one{id, 0, 0};
    cairo_set_scaled_font(context,
                          pango_cairo_font_get_scaled_font(reinterpret_cast<PangoCairoFont*>(font_.get())));
    cairo_glyph_path(context, &one, 1);
  });
  box.width = hb_font_get_glyph_h_advance(measures_, id) / kUnitsOfEm;
  box.overhang = hb_ot_math_get_glyph_italics_correction(measures_, id) / kUnitsOfEm;
  box.accentAt = hb_ot_math_get_glyph_top_accent_attachment(measures_, id) / kUnitsOfEm;
  box.isGlyph = true;
  return glyphs_[id] = std::move(box);
}

MathBox MathFont::symbol(char32_t character) {
  hb_codepoint_t id = 0;
  return hb_font_get_nominal_glyph(measures_, character, &id) != 0 ? glyph(id)
                                                                   : words(utf8Of(character), false);
}

MathBox MathFont::stretched(char32_t character, double length, bool isUpright) {
  hb_codepoint_t id = 0;
  if (hb_font_get_nominal_glyph(measures_, character, &id) == 0) return symbol(character);
  std::array<hb_ot_math_glyph_variant_t, 32> variants{};
  auto count = static_cast<unsigned>(variants.size());
  hb_ot_math_get_glyph_variants(measures_, id, isUpright ? HB_DIRECTION_BTT : HB_DIRECTION_LTR, 0, &count,
                                variants.data());
  for (const hb_ot_math_glyph_variant_t& variant : std::span(variants.data(), count)) {
    if (variant.advance / kUnitsOfEm >= length) return glyph(variant.glyph);
  }
  if (count == 0) return glyph(id);
  MathBox box = glyph(variants[count - 1].glyph);
  const double factor = length / std::max(variants[count - 1].advance / kUnitsOfEm, 0.1);
  box.scale(isUpright ? 1 : factor, isUpright ? factor : 1);
  return box;
}

MathBox MathFont::words(const std::string& text, bool isBold) const {
  const TextLayout layout = layoutOf(text, isBold && !name_.starts_with('/') ? name_ + " Bold" : name_, kEm);
  PangoLayoutLine* line = pango_layout_get_line_readonly(layout.get(), 0);
  MathBox box = traced([&](cairo_t* context) { pango_cairo_layout_line_path(context, line); });
  PangoRectangle logical;
  pango_layout_line_get_extents(line, nullptr, &logical);
  box.width = logical.width / kUnitsOfEm;
  return box;
}

}  // namespace tetrazoom

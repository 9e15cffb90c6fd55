#include "overlay/canvas.h"

#include <cstring>

#include "overlay/fonts.h"
#include "overlay/shadow.h"
#include "support/assert.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using Surface = Owned<cairo_surface_t, cairo_surface_destroy>;
using CairoContext = Owned<cairo_t, cairo_destroy>;

constexpr double kEdgeOpacity = 0.75;

/// Cuts the segment to a box far outside the frame, since Cairo's coordinates overflow at 2²³.
bool clipSegment(Complex& from, Complex& to) {
  constexpr double kFar = 2e5;
  if (!std::isfinite(squaredSize(from) + squaredSize(to))) return false;
  for (const Complex side : {Complex(1, 0), Complex(-1, 0), Complex(0, 1), Complex(0, -1)}) {
    const double a = (from * side).real() - kFar, b = (to * side).real() - kFar;
    if (a > 0 && b > 0) return false;
    if (a > 0) from = to + (from - to) * (b / (b - a));
    if (b > 0) to = from + (to - from) * (a / (a - b));
  }
  return true;
}

bool isNear(Complex point) { return squaredSize(point) < 1e11; }

/// Calls `take` with each stretch of text in one font, and the start of its baseline.
void forEachRun(const TextLayout& layout, const std::function<void(PangoGlyphItem&, Complex)>& take) {
  const Owned<PangoLayoutIter, pango_layout_iter_free> place(pango_layout_get_iter(layout.get()));
  do {
    PangoLayoutRun* run = pango_layout_iter_get_run_readonly(place.get());
    if (run == nullptr) continue;
    PangoRectangle logical;
    pango_layout_iter_get_run_extents(place.get(), nullptr, &logical);
    take(*run, Complex(logical.x, pango_layout_iter_get_baseline(place.get())) / double{PANGO_SCALE});
  } while (pango_layout_iter_next_run(place.get()) != 0);
}

/// Such glyphs are pictures, and have no outline.
bool hasColorGlyphs(const PangoGlyphItem& run) {
  return std::any_of(run.glyphs->glyphs, run.glyphs->glyphs + run.glyphs->num_glyphs,
                     [](const PangoGlyphInfo& glyph) { return glyph.attr.is_color != 0; });
}

}  // namespace

bool isInstalled(const std::string& font) {
  const Owned<PangoFont, g_object_unref> found = loadFont(font, 10);
  if (!found) return false;
  const Owned<PangoFontDescription, pango_font_description_free> description(
      pango_font_describe(found.get()));
  const std::string name = lowercase(font),
                    family = lowercase(pango_font_description_get_family(description.get()));
  const bool isGeneric =
      std::ranges::count(words("sans serif sans-serif monospace"), name.substr(0, name.find(' '))) > 0;
  return name.starts_with('/') || isGeneric ||
         replaced(name, " ", "").find(replaced(family, " ", "")) != std::string::npos;
}

bool Canvas::Pen::isDark() const {
  // Below this luminance, contrast with black is under 3 to 1, the least that WCAG allows for large text.
  constexpr double kLeastLuminance = 0.1;
  const auto light = [](double encoded) { return std::pow(encoded, 2.2); };
  return 0.2126 * light(color.r) + 0.7152 * light(color.g) + 0.0722 * light(color.b) < kLeastLuminance;
}

struct Canvas::State {
  [[nodiscard]] TextLayout layout(const std::string& content, const Pen& pen, double scale,
                                  double align) const {
    const double em = 26 * pen.unit * scale;
    TextLayout made = layoutOf(content, pen.font, em, pen.isHinted);
    const Owned<PangoAttrList, pango_attr_list_unref> attributes(pango_attr_list_new());
    if (pen.tracking != 0)
      pango_attr_list_insert(
          attributes.get(), pango_attr_letter_spacing_new(static_cast<int>(pen.tracking * em * PANGO_SCALE)));
    // A live value keeps its width.
    if (content.find_first_of("0123456789") != std::string::npos)
      pango_attr_list_insert(attributes.get(), pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(made.get(), attributes.get());
    pango_layout_set_width(made.get(), static_cast<int>(0.9 * size.width * PANGO_SCALE));
    pango_layout_set_wrap(made.get(), PANGO_WRAP_WORD_CHAR);
    pango_layout_set_alignment(made.get(), align < 0.25
                                               ? PANGO_ALIGN_LEFT
                                               : (align < 0.75 ? PANGO_ALIGN_CENTER : PANGO_ALIGN_RIGHT));
    return made;
  }

  static Box boxOf(const TextLayout& layout) {
    PangoRectangle logical;
    pango_layout_get_extents(layout.get(), nullptr, &logical);
    return {Complex(logical.x, logical.y) / double{PANGO_SCALE},
            Complex(logical.width, logical.height) / double{PANGO_SCALE}};
  }

  /// Strokes the edge of the current path, and takes up the pen's colour.
  void edge(const Pen& pen, double width) const {
    const double grey = pen.isDark() ? 1 : 0;
    cairo_set_source_rgba(context.get(), grey, grey, grey, kEdgeOpacity);
    cairo_set_line_width(context.get(), width);
    if (pen.hasEdge) cairo_stroke_preserve(context.get());
    cairo_set_source_rgb(context.get(), pen.color.r, pen.color.g, pen.color.b);
  }

  Size size;
  Surface surface;
  CairoContext context;
};

Canvas::Canvas(Size size) : state_(std::make_unique<State>()) {
  const cairo_rectangle_t bounds{0, 0, static_cast<double>(size.width), static_cast<double>(size.height)};
  state_->size = size;
  state_->surface.reset(cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &bounds));
  state_->context.reset(cairo_create(state_->surface.get()));
  cairo_set_line_join(state_->context.get(), CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(state_->context.get(), CAIRO_LINE_CAP_ROUND);
}

Canvas::Canvas(Canvas&&) noexcept = default;
Canvas& Canvas::operator=(Canvas&&) noexcept = default;
Canvas::~Canvas() = default;

Bitmap Canvas::rows(int top, int count) const {
  const int width = state_->size.width;
  Bitmap bitmap{{width, count}, std::vector<uint32_t>(static_cast<size_t>(width) * count)};
  constexpr int kWidest = 16384;  // Cairo's images end at 32767.
  for (int left = 0; left < width; left += kWidest) {
    const Surface part(cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(&bitmap.pixels[left]), CAIRO_FORMAT_ARGB32,
        std::min(kWidest, width - left), count, 4 * width));
    const CairoContext context(cairo_create(part.get()));
    cairo_set_source_surface(context.get(), state_->surface.get(), -left, -top);
    cairo_paint(context.get());
    if (const cairo_status_t status = cairo_status(context.get()))
      throw std::runtime_error(std::string("cannot draw an overlay: ") + cairo_status_to_string(status));
  }
  return bitmap;
}

void Canvas::group(const Box& clip, double opacity, const std::function<void()>& draw) {
  TETRAZOOM_ASSERT(opacity == 1 || clip.corner == 0.0);
  cairo_t* context = state_->context.get();
  cairo_save(context);
  cairo_rectangle(context, clip.corner.real(), clip.corner.imag(), clip.extent.real(), clip.extent.imag());
  cairo_clip(context);
  if (opacity < 1) cairo_push_group(context);
  draw();
  if (opacity < 1) {
    // Cairo would fade a whole frame of clear pixels.
    double left = 0, top = 0, width = 0, height = 0;
    cairo_recording_surface_ink_extents(cairo_get_group_target(context), &left, &top, &width, &height);
    cairo_pop_group_to_source(context);
    cairo_rectangle(context, left, top, width, height);
    cairo_clip(context);
    cairo_paint_with_alpha(context, opacity);
  }
  cairo_restore(context);
}

void Canvas::shadowed(const Box& box, const Pen& pen, double em, const std::function<void()>& draw) {
  for (const ShadowLayer& layer : kShadowLayers) {
    // A blur needs only a few cells across it. They move with the box, so the shadow does not shimmer.
    const double cell = std::max(layer.blur * em / kCellsOfBlur, 0.25),
                 margin = (3 * kCellsOfBlur + 1) * cell;
    const auto cellsOf = [&](double length) {
      return static_cast<int>(std::min((length + 2 * margin) / cell + 1, 8192.0));
    };
    const Surface mask(
        cairo_image_surface_create(CAIRO_FORMAT_A8, cellsOf(box.extent.real()), cellsOf(box.extent.imag())));
    const Complex corner = box.corner - Complex(margin, margin);
    CairoContext other(cairo_create(mask.get()));
    cairo_scale(other.get(), 1 / cell, 1 / cell);
    cairo_translate(other.get(), -corner.real(), -corner.imag());
    std::swap(other, state_->context);
    draw();
    std::swap(other, state_->context);
    cairo_surface_flush(mask.get());
    blurIntoShadow(cairo_image_surface_get_data(mask.get()),
                   {cairo_image_surface_get_stride(mask.get()), cairo_image_surface_get_height(mask.get())},
                   layer);
    cairo_surface_mark_dirty(mask.get());

    cairo_t* context = state_->context.get();
    const double grey = pen.isDark() ? 1 : 0;
    cairo_save(context);
    cairo_translate(context, corner.real(), corner.imag() + layer.drop * em);
    cairo_scale(context, cell, cell);
    cairo_set_source_rgb(context, grey, grey, grey);
    cairo_mask_surface(context, mask.get(), 0, 0);
    cairo_restore(context);
  }
  draw();
}

void Canvas::shape(const Outline& outline, const Pen& pen) {
  if (!std::ranges::all_of(outline.points, isNear)) return;
  cairo_t* context = state_->context.get();
  const Complex* next = outline.points.data();
  for (const Outline::Step step : outline.steps) {
    if (step == Outline::Step::Close) {
      cairo_close_path(context);
    } else if (step == Outline::Step::Curve) {
      cairo_curve_to(context, next[0].real(), next[0].imag(), next[1].real(), next[1].imag(), next[2].real(),
                     next[2].imag());
      next += 3;
    } else {
      (step == Outline::Step::Move ? cairo_move_to : cairo_line_to)(context, next->real(), next->imag());
      ++next;
    }
  }
  state_->edge(pen, 2 * pen.unit);
  if (outline.color) cairo_set_source_rgb(context, outline.color->r, outline.color->g, outline.color->b);
  cairo_fill(context);
}

void Canvas::line(std::span<const Complex> points, const Pen& pen, double width) {
  cairo_t* context = state_->context.get();
  Complex last = kInfinity;
  for (size_t k = 1; k < points.size(); ++k) {
    Complex from = points[k - 1], to = points[k];
    if (!clipSegment(from, to)) continue;
    if (from != last) cairo_move_to(context, from.real(), from.imag());
    cairo_line_to(context, to.real(), to.imag());
    last = to;
  }
  state_->edge(pen, (width + 2) * pen.unit);
  cairo_set_line_width(context, width * pen.unit);
  cairo_stroke(context);
}

void Canvas::dot(Complex center, const Pen& pen, double radius) {
  if (!isNear(center)) return;
  cairo_arc(state_->context.get(), center.real(), center.imag(), radius * pen.unit, 0, 2 * kPi);
  state_->edge(pen, 4 * pen.unit);
  cairo_fill(state_->context.get());
}

void Canvas::fill(const Box& box, Rgb color, double opacity, double rounding) {
  cairo_t* context = state_->context.get();
  for (int k = 0; k < 4; ++k) {
    const double across = k == 0 || k == 3 ? 1 : 0, down = k < 2 ? 1 : 0;
    const Complex center = box.at(across, down) + rounding * Complex(1 - 2 * across, 1 - 2 * down);
    cairo_arc(context, center.real(), center.imag(), rounding, k * kPi / 2, (k + 1) * kPi / 2);
  }
  cairo_set_source_rgba(context, color.r, color.g, color.b, opacity);
  cairo_fill(context);
}

void Canvas::paste(const Bitmap& bitmap, const Box& box) {
  const Surface image(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, bitmap.size.width, bitmap.size.height));
  std::memcpy(cairo_image_surface_get_data(image.get()), bitmap.pixels.data(),
              bitmap.pixels.size() * sizeof(uint32_t));
  cairo_surface_mark_dirty(image.get());
  cairo_t* context = state_->context.get();
  cairo_save(context);
  cairo_translate(context, box.corner.real(), box.corner.imag());
  cairo_scale(context, box.extent.real() / bitmap.size.width, box.extent.imag() / bitmap.size.height);
  cairo_set_source_surface(context, image.get(), 0, 0);
  cairo_paint(context);
  cairo_restore(context);
}

void Canvas::text(const std::string& content, Complex anchor, Complex align, const Pen& pen, double scale) {
  if (!isNear(anchor)) return;
  cairo_t* context = state_->context.get();
  const TextLayout layout = state_->layout(content, pen, scale, align.real());
  const Complex corner = anchor - State::boxOf(layout).at(align.real(), align.imag());
  const auto drawRuns = [&](bool inColor, auto* draw) {
    forEachRun(layout, [&](PangoGlyphItem& run, Complex start) {
      if (hasColorGlyphs(run) != inColor) return;
      cairo_move_to(context, (corner + start).real(), (corner + start).imag());
      draw(context, run.item->analysis.font, run.glyphs);
    });
  };
  // As outlines, text moves by fractions of a pixel and does not jitter.
  drawRuns(false, pango_cairo_glyph_string_path);
  state_->edge(pen, 3.5 * pen.unit * scale);
  cairo_fill(context);
  drawRuns(true, pango_cairo_show_glyph_string);
  cairo_new_path(context);
}

std::set<char32_t> Canvas::missingCharacters(const std::string& content, const Pen& pen) const {
  std::set<char32_t> missing;
  forEachRun(state_->layout(content, pen, 1, 0), [&](PangoGlyphItem& run, Complex /*start*/) {
    for (const PangoGlyphInfo& glyph : std::span(run.glyphs->glyphs, run.glyphs->num_glyphs)) {
      if ((glyph.glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0)
        missing.insert(glyph.glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
    }
  });
  return missing;
}

Complex Canvas::measure(const std::string& content, const Pen& pen, double scale) const {
  return State::boxOf(state_->layout(content, pen, scale, 0)).extent;
}

}  // namespace tetrazoom

#include "media/artwork.h"

#include <cairo.h>
#include <librsvg/rsvg.h>

#include <cmath>
#include <cstring>

#include "support/owned.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

using CairoSurface = Owned<cairo_surface_t, cairo_surface_destroy>;
using Svg = Owned<RsvgHandle, g_object_unref>;

bool isPng(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n"); }

CairoSurface decodePng(std::string_view bytes) {
  // The header has the width and the height, highest byte first.
  for (const size_t start : {16, 20}) {
    int64_t side = 0;
    for (const unsigned char byte : bytes.substr(std::min(start, bytes.size()), 4)) side = side << 8 | byte;
    if (side > Artwork::kLongestSide)
      throw std::runtime_error(
          formatted("is larger than the limit of %d pixels a side", Artwork::kLongestSide));
  }
  const auto read = [](void* source, unsigned char* data, unsigned length) {
    auto& rest = *static_cast<std::string_view*>(source);
    if (rest.size() < length) return CAIRO_STATUS_READ_ERROR;
    std::memcpy(data, rest.data(), length);
    rest.remove_prefix(length);
    return CAIRO_STATUS_SUCCESS;
  };
  CairoSurface surface(cairo_image_surface_create_from_png_stream(read, &bytes));
  if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS)
    throw std::runtime_error("is a damaged PNG");
  return surface;
}

/// From memory it has no folder, so it can load no other file.
Svg decodeSvg(const std::string& bytes) {
  const bool isPacked = bytes.starts_with("\x1f\x8b");
  const std::string text = isPacked || bytes.find("<svg") != std::string::npos ? bytes : decodeText(bytes);
  if (!isPacked && text.find("<svg") == std::string::npos && text.find(":svg") == std::string::npos)
    throw std::runtime_error("is neither a PNG nor an SVG; save it as one of them");
  GError* failure = nullptr;
  Svg svg(rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(text.data()), text.size(), &failure));
  const Owned<GError, g_error_free> error(failure);
  if (!svg) throw std::runtime_error("is a damaged SVG: " + printable(trimmed(error ? error->message : "")));
  rsvg_handle_set_dpi(svg.get(), 96);
  return svg;
}

double aspectOfSvg(const Svg& svg) {
  double width = 0, height = 0;
  if (rsvg_handle_get_intrinsic_size_in_pixels(svg.get(), &width, &height) != 0) return width / height;
  gboolean hasViewBox = FALSE;
  RsvgRectangle box{};
  rsvg_handle_get_intrinsic_dimensions(svg.get(), nullptr, nullptr, nullptr, nullptr, &hasViewBox, &box);
  if (hasViewBox == 0) throw std::runtime_error("has no size; give its <svg> a viewBox");
  return box.width / box.height;
}

}  // namespace

Artwork::Artwork(std::string name, std::string bytes) : name_(std::move(name)), bytes_(std::move(bytes)) {
  if (isPng(bytes_)) {
    const CairoSurface png = decodePng(bytes_);
    aspect_ = 1.0 * cairo_image_surface_get_width(png.get()) / cairo_image_surface_get_height(png.get());
  } else {
    aspect_ = aspectOfSvg(decodeSvg(bytes_));
  }
  if (!std::isnormal(aspect_) || aspect_ < 0) throw std::runtime_error("has a width or a height of 0");
}

std::shared_ptr<const Artwork::Pixels> Artwork::pixels(Size size) const {
  return drawn_.get({size.width, size.height}, [&] {
    auto drawn = std::make_shared<Pixels>(static_cast<size_t>(size.width) * size.height);
    const CairoSurface target(
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(drawn->data()),
                                            CAIRO_FORMAT_ARGB32, size.width, size.height, 4 * size.width));
    const Owned<cairo_t, cairo_destroy> context(cairo_create(target.get()));
    if (isPng(bytes_)) {
      const CairoSurface png = decodePng(bytes_);
      cairo_scale(context.get(), 1.0 * size.width / cairo_image_surface_get_width(png.get()),
                  1.0 * size.height / cairo_image_surface_get_height(png.get()));
      cairo_set_source_surface(context.get(), png.get(), 0, 0);
      cairo_pattern_set_extend(cairo_get_source(context.get()), CAIRO_EXTEND_PAD);
      cairo_paint(context.get());
    } else {
      const RsvgRectangle whole{0, 0, 1.0 * size.width, 1.0 * size.height};
      if (rsvg_handle_render_document(decodeSvg(bytes_).get(), context.get(), &whole, nullptr) == 0)
        throw std::runtime_error("cannot draw " + inQuotes(name_) + "; save it as a plain SVG, or as a PNG");
    }
    cairo_surface_flush(target.get());
    return drawn;
  });
}

}  // namespace tetrazoom

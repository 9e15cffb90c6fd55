#include "media/image_formats.h"

#include <algorithm>

#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

const std::vector<ImageFormat>& imageFormats() {
  constexpr int kAnySide = 1 << 30;
  constexpr int64_t kAnyPixels = INT64_MAX, kSmall = int64_t{1} << 28;
  // A JPEG marker holds 64 KiB, and the description goes into more than one.
  constexpr size_t kMarker = 30000;
  // H.265's and AV1's highest level.
  constexpr int64_t kLevel = 35'651'584;
  static const std::vector<ImageFormat> table = {
      {"PNG", {"png"}, 1, kAnySide, kAnyPixels, SIZE_MAX, 16, 0, true},
      {"JPEG", {"jpg", "jpeg", "jpe", "jif", "jfif", "jfi"}, 1, 65500, kAnyPixels, kMarker, 8, 4},
      {"TIFF", {"tif", "tiff", "tx", "env", "sm", "vsm"}, 1, kAnySide, kAnyPixels, SIZE_MAX, 16, 0, true},
      {"OpenEXR", {"exr", "sxr", "mxr", "openexr"}, 1, kAnySide, kAnyPixels, SIZE_MAX, 32, 0, true},
      {"WebP", {"webp"}, 1, 16383, kAnyPixels, 0, 8, 12, true},
      {"AVIF", {"avif"}, 1, 16384, kLevel, kMarker, 10, 100, true},
      {"HEIF", {"heic", "heif", "heics"}, 64, 16384, kLevel, kMarker, 8, 22},
      {"JPEG 2000", {"jp2", "j2k"}, 32, kAnySide, kSmall, 0, 16, 32},
      {"GIF", {"gif"}, 1, 65535, kSmall, 0, 8, 26},
      {"BMP", {"bmp"}, 1, kAnySide, 2 * kSmall, 0, 8},
      {"Targa", {"tga", "tpic", "targa"}, 1, 65535, kAnyPixels, 0, 8, 0, true},
      {"PPM", {"ppm", "pnm"}, 1, kAnySide, kAnyPixels, 0, 16},
      {"PGM", {"pgm"}, 1, kAnySide, kAnyPixels, 0, 16},
      {"PBM", {"pbm"}, 1, kAnySide, kAnyPixels, 0, 1},
      {"Radiance HDR", {"hdr", "rgbe"}, 1, kAnySide, kAnyPixels, 0, 32},
      {"DPX", {"dpx"}, 1, kAnySide, kSmall, 0, 16, 14},
      {"FITS", {"fits"}, 2, kAnySide, kSmall, 0, 16},
      {"SGI", {"sgi", "rgb", "rgba", "bw", "int", "inta"}, 1, 65534, kSmall, 0, 16},
      {"RLA", {"rla"}, 2, 16383, kSmall, 0, 16},
      {"ICO", {"ico"}, 1, 256, kAnyPixels, 0, 8},
  };
  return table;
}

std::string extensionsOffered(bool withAlpha) {
  std::string offered;
  for (const ImageFormat& format : imageFormats()) {
    if (format.holdsAlpha || !withAlpha) offered += " ." + format.extensions.front();
  }
  return offered;
}

}  // namespace

const ImageFormat* findImageFormat(const fs::path& file) {
  for (const ImageFormat& format : imageFormats()) {
    if (std::count(format.extensions.begin(), format.extensions.end(), extensionOf(file)) > 0) return &format;
  }
  return nullptr;
}

const ImageFormat& requireImageFormat(const fs::path& file, Size size, bool hasAlpha) {
  const std::string refusal = "cannot write " + file.string() + ": ";
  const ImageFormat* format = findImageFormat(file);
  if (format == nullptr) {
    throw UsageError(refusal + inQuotes(file.extension().string()) +
                     " is no image format that tetrazoom writes; use one of" + extensionsOffered(hasAlpha));
  }
  if (hasAlpha && !format->holdsAlpha) {
    throw UsageError(refusal + "the background is transparent, and " + format->name +
                     " gets no alpha; add --set color.background=black, or use one of" +
                     extensionsOffered(true));
  }
  const auto refuse = [&](const std::string& limit) {
    throw UsageError(refusal +
                     formatted("%s holds %s, and the picture is %dx%d; change the size, or use .png",
                               format->name.c_str(), limit.c_str(), size.width, size.height));
  };
  if (std::max(size.width, size.height) > format->mostSide)
    refuse(formatted("at most %d pixels a side", format->mostSide));
  if (std::min(size.width, size.height) < format->leastSide)
    refuse(formatted("at least %d pixels a side", format->leastSide));
  if (int64_t{size.width} * size.height > format->mostPixels)
    refuse(formatted("at most %" PRId64 " pixels", format->mostPixels));
  return *format;
}

}  // namespace tetrazoom

// A contact sheet: small frames in a grid, each with its time.
#pragma once

#include <span>

#include "overlay/bitmap.h"

namespace tetrazoom {

struct Thumbnail {
  Bitmap picture;
  std::string label;
};

Size sheetSize(Size thumbnail, size_t count);
/// The thumbnails, at least one, each fit into `picture`.
Bitmap contactSheet(std::span<const Thumbnail> thumbnails, Size picture);

}  // namespace tetrazoom

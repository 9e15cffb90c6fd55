// One view for the page: a rough picture, then sharp bands from the middle outwards.
//
// Each piece is four 32-bit little-endian numbers (picture width, picture height, first row, rows)
// and then the rows as RGBA.
#pragma once

#include "pipeline/renderer.h"

namespace tetrazoom {

/// `scene` with its camera at `view` for all time.
Scene seenFrom(Scene scene, const View& view);

/// Stops when `send` returns false. With `sharpens` false it sends just one whole picture.
void streamPreview(Scene scene, double time, bool sharpens, Run& run,
                   const std::function<bool(std::string_view)>& send);

}  // namespace tetrazoom

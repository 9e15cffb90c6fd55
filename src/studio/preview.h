// Pictures for the page, as a stream of pieces.
//
// Each piece is four 32-bit little-endian numbers (picture width, picture height, first row, rows)
// and then the rows as RGBA. A piece of height 0 ends a stream that failed: its width is the length of the
// message that follows.
#pragma once

#include "pipeline/frame_graph.h"
#include "pipeline/renderer.h"

namespace tetrazoom {

/// `scene` with its camera at `view` for all time.
Scene seenFrom(Scene scene, const View& view);

/// Returns false once nobody listens.
using Send = std::function<bool(std::string_view)>;

/// A rough picture, then sharp bands from the middle outwards. With `sharpens` false, one whole picture.
void streamPreview(Scene scene, double time, bool sharpens, Run& run, const Send& send);
/// Every `stride`th frame of the range, each as one piece. They share their samples, as in a video.
void streamFrames(Scene scene, FrameRange range, int64_t stride, Run& run, const Send& send);
std::string failurePiece(const std::string& message);

}  // namespace tetrazoom

// The images and fonts that a scene names.
//
// The scene's text must decide the pixels. So a small image is rewritten as its bytes, and any other file as
// its whole path with a digest.
#pragma once

#include "scene/section.h"

namespace tetrazoom {

Value readArtwork(Reading& reading, const ValueSpec& spec, Node& node);
Value readFont(Reading& reading, const ValueSpec& spec, Node& node);

/// Calls `visit` with the node of each such path in a scene's own text.
void forEachAttachedPath(Node& root, const std::function<void(Node&)>& visit);

}  // namespace tetrazoom

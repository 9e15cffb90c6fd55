// The image formats that are written without the image module. The arguments are those of createImage().
#pragma once

#include "media/images.h"

namespace tetrazoom {

std::unique_ptr<ImageOutput> createPng(const fs::path& path, const fs::path& target,
                                       const ImageLayout& layout);
/// Colours for .ppm and .pnm, greys for .pgm, and dithered black and white for .pbm.
std::unique_ptr<ImageOutput> createNetpbm(const fs::path& path, const fs::path& target,
                                          const ImageLayout& layout);

}  // namespace tetrazoom

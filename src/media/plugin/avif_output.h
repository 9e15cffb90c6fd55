// AVIF through libavif, since OpenImageIO gives it only 8 bits.
#pragma once

#include "media/images.h"

namespace tetrazoom {

/// As Images::create.
std::unique_ptr<ImageOutput> createAvif(const fs::path& path, const fs::path& target,
                                        const ImageLayout& layout);

}  // namespace tetrazoom

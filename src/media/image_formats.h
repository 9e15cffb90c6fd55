// The image formats that are offered, and what each can hold.
#pragma once

#include <vector>

#include "support/files.h"
#include "support/quantities.h"

namespace tetrazoom {

struct ImageFormat {
  std::string name;
  /// The first is the usual one.
  std::vector<std::string> extensions;
  int leastSide, mostSide;
  int64_t mostPixels;
  /// Bytes of description that it keeps whole.
  size_t room;
  /// The most bits a channel. With 32 it holds linear light as floats.
  int bits;
  /// What its writer holds in memory for each pixel of the whole picture, as measured; 0 if it takes strips.
  double bytesAPixel = 0;
  bool holdsAlpha = false;
};

/// By the file's extension; null if that is none of them.
const ImageFormat* findImageFormat(const fs::path& file);
/// Throws UsageError unless the extension names a format that holds a picture of this size.
const ImageFormat& requireImageFormat(const fs::path& file, Size size, bool hasAlpha = false);

}  // namespace tetrazoom

// Image files. OpenImageIO does the work, in a module that loads on first use.
#pragma once

#include <memory>
#include <vector>

#include "media/image_formats.h"

namespace tetrazoom {

struct ImageLayout {
  /// Integers are not multiplied by it, and floats are.
  [[nodiscard]] bool hasAlpha() const { return channels.size() > 3 && channels[3] == "A"; }

  int width = 0, height = 0;
  std::vector<std::string> channels = {"R", "G", "B"};
  /// 8, 10 or 16 for sRGB integers, 32 for linear floats.
  int bits = 8;
  /// Stored as the image's description.
  std::string description;
};

class ImageOutput {
 public:
  virtual ~ImageOutput() = default;
  /// The next rows, with their channels interleaved.
  virtual void write(const void* rows, int count) = 0;
  virtual void close() = 0;
};

class Images {
 public:
  virtual ~Images() = default;
  /// Writes to `path`, in the format of its extension. `target` names the file in errors.
  [[nodiscard]] virtual std::unique_ptr<ImageOutput> create(const fs::path& path, const fs::path& target,
                                                            const ImageLayout& layout) const = 0;
  /// sRGB triples along the middle of the image's longer side, at most `most` of them.
  [[nodiscard]] virtual std::vector<float> readStrip(const fs::path& file, size_t most) const = 0;
  /// sRGB triples of a square image, averaged to `side` pixels a side. Throws UsageError for any other shape.
  [[nodiscard]] virtual std::vector<float> readSquare(const fs::path& file, int side) const = 0;
  [[nodiscard]] virtual std::string readDescription(const fs::path& file) const = 0;
};

const Images& images();
/// The module takes longer to load than many stills take to draw, and the commonest formats need none.
bool needsImageModule(const fs::path& file);
/// As Images::create, for any format.
std::unique_ptr<ImageOutput> createImage(const fs::path& path, const fs::path& target,
                                         const ImageLayout& layout);

}  // namespace tetrazoom

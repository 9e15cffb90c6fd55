// OpenImageIO puts a colour picture into a file of either name, which their readers refuse.
#include <cmath>
#include <fstream>

#include "media/own_outputs.h"
#include "support/dither.h"

namespace tetrazoom {
namespace {

class GreyNetpbmOutput final : public ImageOutput {
 public:
  GreyNetpbmOutput(const fs::path& path, const fs::path& target, const ImageLayout& layout)
      : failure_("cannot write " + target.string()),
        stream_(path, std::ios::binary),
        width_(layout.width),
        isDeep_(layout.bits > 8),
        isBilevel_(extensionOf(path) == "pbm") {
    stream_ << (isBilevel_ ? "P4\n" : "P5\n") + std::to_string(width_) + " " + std::to_string(layout.height) +
                   "\n";
    if (!isBilevel_) stream_ << (isDeep_ ? "65535\n" : "255\n");
  }

  void write(const void* rows, int count) override {
    for (size_t y = 0; y < static_cast<size_t>(count); ++y, ++row_) {
      std::string bytes(isBilevel_ ? (width_ + 7) / 8 : 0, 0);
      for (size_t x = 0; x < width_; ++x) {
        const auto luma = static_cast<unsigned>(std::lround(lumaAt(rows, y * width_ + x)));
        if (isBilevel_) {
          const bool isBlack = static_cast<float>(luma) / 255 + ditherRow(row_)[x % kDitherWidth] < 0.5F;
          bytes[x / 8] = static_cast<char>(bytes[x / 8] | (isBlack ? 0x80 >> x % 8 : 0));
          continue;
        }
        if (isDeep_) bytes += static_cast<char>(luma >> 8);
        bytes += static_cast<char>(luma);
      }
      if (!stream_.write(bytes.data(), std::ssize(bytes))) throwSystemError(failure_);
    }
  }

  void close() override {
    stream_.close();
    if (!stream_) throwSystemError(failure_);
  }

 private:
  /// With BT.709's weights.
  [[nodiscard]] double lumaAt(const void* pixels, size_t index) const {
    const auto weighted = [index](const auto* rgb) {
      return 0.2126 * rgb[3 * index] + 0.7152 * rgb[3 * index + 1] + 0.0722 * rgb[3 * index + 2];
    };
    return isDeep_ ? weighted(static_cast<const uint16_t*>(pixels))
                   : weighted(static_cast<const uint8_t*>(pixels));
  }

  std::string failure_;
  std::ofstream stream_;
  size_t width_, row_ = 0;
  bool isDeep_, isBilevel_;
};

}  // namespace

std::unique_ptr<ImageOutput> createGreyNetpbm(const fs::path& path, const fs::path& target,
                                              const ImageLayout& layout) {
  return std::make_unique<GreyNetpbmOutput>(path, target, layout);
}

}  // namespace tetrazoom

// OpenImageIO puts a colour picture into a .pgm or .pbm, which their readers refuse, and garbles a deep .ppm.
#include <cmath>
#include <fstream>
#include <span>

#include "media/own_outputs.h"
#include "support/dither.h"

namespace tetrazoom {
namespace {

class NetpbmOutput final : public ImageOutput {
 public:
  NetpbmOutput(const fs::path& path, const fs::path& target, const ImageLayout& layout)
      : failure_("cannot write " + target.string()),
        stream_(path, std::ios::binary),
        width_(layout.width),
        isDeep_(layout.bits > 8),
        isBilevel_(extensionOf(path) == "pbm"),
        isColor_(!isBilevel_ && extensionOf(path) != "pgm") {
    stream_ << (isBilevel_ ? "P4\n" : (isColor_ ? "P6\n" : "P5\n")) + std::to_string(width_) + " " +
                   std::to_string(layout.height) + "\n";
    if (!isBilevel_) stream_ << (isDeep_ ? "65535\n" : "255\n");
  }

  void write(const void* rows, int count) override {
    for (size_t y = 0; y < static_cast<size_t>(count); ++y, ++row_) {
      std::string bytes(isBilevel_ ? (width_ + 7) / 8 : 0, 0);
      for (size_t x = 0; x < width_; ++x) {
        const std::array rgb = colorAt(rows, y * width_ + x);
        // BT.709's weights.
        const auto luma =
            static_cast<unsigned>(std::lround(0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2]));
        if (isBilevel_) {
          const bool isBlack = static_cast<float>(luma) / 255 + ditherRow(row_)[x % kDitherWidth] < 0.5F;
          bytes[x / 8] = static_cast<char>(bytes[x / 8] | (isBlack ? 0x80 >> x % 8 : 0));
          continue;
        }
        for (const unsigned value : std::span(isColor_ ? rgb.data() : &luma, isColor_ ? 3 : 1)) {
          if (isDeep_) bytes += static_cast<char>(value >> 8);
          bytes += static_cast<char>(value);
        }
      }
      if (!stream_.write(bytes.data(), std::ssize(bytes))) throwSystemError(failure_);
    }
  }

  void close() override {
    stream_.close();
    if (!stream_) throwSystemError(failure_);
  }

 private:
  [[nodiscard]] std::array<unsigned, 3> colorAt(const void* pixels, size_t index) const {
    const auto read = [index](const auto* rgb) {
      return std::array<unsigned, 3>{rgb[3 * index], rgb[3 * index + 1], rgb[3 * index + 2]};
    };
    return isDeep_ ? read(static_cast<const uint16_t*>(pixels)) : read(static_cast<const uint8_t*>(pixels));
  }

  std::string failure_;
  std::ofstream stream_;
  size_t width_, row_ = 0;
  bool isDeep_, isBilevel_, isColor_;
};

}  // namespace

std::unique_ptr<ImageOutput> createNetpbm(const fs::path& path, const fs::path& target,
                                          const ImageLayout& layout) {
  return std::make_unique<NetpbmOutput>(path, target, layout);
}

}  // namespace tetrazoom

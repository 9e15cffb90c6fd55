// A frame, or a strip of one, in the planes that an encoder or an image file takes.
#pragma once

#include <cstdint>
#include <memory>

#include "color/color_table.h"

namespace tetrazoom {

struct PictureFormat {
  /// YUV is BT.709 in limited range. Linear is RGB in floats.
  enum class Layout : uint8_t { Yuv420, Yuv422, Rgb, Linear };
  Layout layout = Layout::Rgb;
  int bits = 8;

  [[nodiscard]] size_t sampleBytes() const { return bits == 32 ? 4 : (bits > 8 ? 2 : 1); }
  [[nodiscard]] bool isYuv() const { return layout == Layout::Yuv420 || layout == Layout::Yuv422; }
  [[nodiscard]] double pixelBytes() const {
    return static_cast<double>(sampleBytes()) * (layout == Layout::Yuv420 ? 1.5 : (isYuv() ? 2 : 3));
  }
};

class Picture {
 public:
  /// store() takes this many pixels a row, and the planes are padded to fit.
  static constexpr int kRun = 64;

  Picture(PictureFormat format, int width, int height);

  /// Converts an even number of rows of linear light, with a fixed dither, into the planes at (x, y).
  void store(const Light* pixels, int x, int y, int rows);
  /// RGB pixel by pixel, in the format's own sample type.
  [[nodiscard]] std::vector<uint8_t> interleaved() const;
  /// For 8-bit RGB: opaque pixels as R, G, B, A bytes.
  [[nodiscard]] std::vector<uint8_t> rgba() const;

  [[nodiscard]] uint8_t* row(int plane, int y) const { return planes_[plane] + y * stride(plane); }
  [[nodiscard]] size_t stride(int plane) const { return plane > 0 && format.isYuv() ? stride_ / 2 : stride_; }

  const PictureFormat format;
  const int width, height;

 private:
  size_t stride_;
  std::unique_ptr<uint8_t[]> storage_;
  uint8_t* planes_[3] = {};
};

}  // namespace tetrazoom

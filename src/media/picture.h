// A frame, or a strip of one, in the planes that an encoder or an image file takes.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "support/light.h"
#include "support/quantities.h"

namespace tetrazoom {

struct PictureFormat {
  /// YUV has BT.709's matrix, limited range, and chroma on the even columns, where VP9 and most players
  /// assume it. Linear is RGB in floats, and the others have the sRGB curve.
  enum class Layout : uint8_t { Yuv420, Yuv422, Yuv444, Rgb, Linear };
  Layout layout = Layout::Rgb;
  int bits = 8;
  /// A fourth plane. Linear light is multiplied by it. The other layouts are not, and their alpha has the
  /// sRGB curve too, since editors and browsers blend encoded values: over black they then give the picture
  /// that a black background does.
  bool hasAlpha = false;

  [[nodiscard]] size_t sampleBytes() const { return bits == 32 ? 4 : (bits > 8 ? 2 : 1); }
  [[nodiscard]] bool halvesChroma() const { return layout == Layout::Yuv420 || layout == Layout::Yuv422; }
  [[nodiscard]] bool isYuv() const { return halvesChroma() || layout == Layout::Yuv444; }
  [[nodiscard]] int planes() const { return hasAlpha ? 4 : 3; }
  [[nodiscard]] double pixelBytes() const {
    return static_cast<double>(sampleBytes()) *
           (planes() - (layout == Layout::Yuv420 ? 1.5 : (halvesChroma() ? 1 : 0)));
  }
};

class Picture {
 public:
  /// store() takes this many pixels a row, and the planes are padded to fit.
  static constexpr int kRun = 64;

  Picture(PictureFormat format, int width, int height);

  /// Converts an even number of rows of linear light, with a fixed dither, into the planes at (x, y).
  /// With alpha, the fourth channel is the opacity.
  void store(const Light* pixels, int x, int y, int rows);
  /// Completes the chroma where runs meet, once all are stored.
  void joinRuns();
  /// RGB or RGBA pixel by pixel, in the format's own sample type.
  [[nodiscard]] std::vector<uint8_t> interleaved() const;
  /// For 8-bit RGB: opaque pixels as R, G, B, A bytes.
  [[nodiscard]] std::vector<uint8_t> rgba() const;

  [[nodiscard]] uint8_t* row(int plane, int y) const { return planes_[plane] + y * stride(plane); }
  [[nodiscard]] size_t stride(int plane) const { return isHalved(plane) ? stride_ / 2 : stride_; }
  /// In samples.
  [[nodiscard]] Size sizeOf(int plane) const {
    if (!isHalved(plane)) return {width, height};
    return {(width + 1) / 2, format.layout == PictureFormat::Layout::Yuv420 ? (height + 1) / 2 : height};
  }

  /// A run's first chroma sample, and what the run adds to the next one's, both before rounding.
  struct Seam {
    float first, carry;
  };
  [[nodiscard]] Seam& seam(int plane, int chromaY, int run) const {
    return seams_[(static_cast<size_t>(chromaY) * runs() + run) * 2 + plane - 1];
  }

  const PictureFormat format;
  const int width, height;

 private:
  [[nodiscard]] bool isHalved(int plane) const { return (plane == 1 || plane == 2) && format.halvesChroma(); }
  [[nodiscard]] int runs() const { return (width + kRun - 1) / kRun; }
  [[nodiscard]] int chromaRows() const {
    return format.layout == PictureFormat::Layout::Yuv420 ? (height + 1) / 2 : height + height % 2;
  }

  size_t stride_;
  std::unique_ptr<Seam[]> seams_;
  std::unique_ptr<uint8_t[]> storage_;
  uint8_t* planes_[4] = {};
};

}  // namespace tetrazoom

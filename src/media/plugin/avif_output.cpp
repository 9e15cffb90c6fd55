#include "media/plugin/avif_output.h"

#include <OpenImageIO/imageio.h>
#include <OpenImageIO/tiffutils.h>
#include <avif/avif.h>

#include <cstring>
#include <fstream>

#include "support/owned.h"

namespace tetrazoom {
namespace {

class AvifOutput final : public ImageOutput {
 public:
  AvifOutput(fs::path path, const fs::path& target, ImageLayout layout)
      : path_(std::move(path)),
        failure_("cannot write " + target.string() + ": "),
        layout_(std::move(layout)),
        rowBytes_(layout_.channels.size() * layout_.width * (layout_.bits > 8 ? 2 : 1)) {
    pixels_.reserve(rowBytes_ * layout_.height);
  }

  void write(const void* rows, int count) override {
    const auto* bytes = static_cast<const uint8_t*>(rows);
    pixels_.insert(pixels_.end(), bytes, bytes + count * rowBytes_);
  }

  void close() override {
    const Image image = takeImage();
    const Owned<avifEncoder, avifEncoderDestroy> encoder(avifEncoderCreate());
    encoder->minQuantizer = encoder->maxQuantizer = 12;
    encoder->speed = 6;
    avifRWData encoded = AVIF_DATA_EMPTY;
    const Owned<avifRWData, avifRWDataFree> holder(&encoded);
    require(avifEncoderWrite(encoder.get(), image.get(), &encoded));
    std::ofstream stream(path_, std::ios::binary);
    if (!stream.write(reinterpret_cast<const char*>(encoded.data), static_cast<std::streamsize>(encoded.size))
             .flush())
      throw std::runtime_error(failure_ + std::strerror(errno));
  }

 private:
  using Image = Owned<avifImage, avifImageDestroy>;

  Image takeImage() {
    Image image(avifImageCreate(layout_.width, layout_.height, layout_.bits, AVIF_PIXEL_FORMAT_YUV420));
    image->colorPrimaries = AVIF_COLOR_PRIMARIES_BT709;
    image->transferCharacteristics = AVIF_TRANSFER_CHARACTERISTICS_SRGB;
    image->matrixCoefficients = AVIF_MATRIX_COEFFICIENTS_BT601;
    std::vector<uint8_t> pixels = std::move(pixels_);
    avifRGBImage rgb;
    avifRGBImageSetDefaults(&rgb, image.get());
    rgb.format = layout_.hasAlpha() ? AVIF_RGB_FORMAT_RGBA : AVIF_RGB_FORMAT_RGB;
    rgb.pixels = pixels.data();
    rgb.rowBytes = rowBytes_;
    require(avifImageRGBToYUV(image.get(), &rgb));

    OIIO::ImageSpec spec;
    spec.attribute("Software", "tetrazoom " TETRAZOOM_VERSION);
    if (!layout_.description.empty()) spec.attribute("ImageDescription", layout_.description);
    std::vector<char> tags, exif = {'E', 'x', 'i', 'f', 0, 0};
    OIIO::encode_exif(spec, tags);
    exif.insert(exif.end(), tags.begin(), tags.end());
    static_cast<void>(
        avifImageSetMetadataExif(image.get(), reinterpret_cast<const uint8_t*>(exif.data()), exif.size()));
    return image;
  }

  void require(avifResult result) const {
    if (result != AVIF_RESULT_OK) throw std::runtime_error(failure_ + avifResultToString(result));
  }

  fs::path path_;
  std::string failure_;
  ImageLayout layout_;
  size_t rowBytes_;
  std::vector<uint8_t> pixels_;
};

}  // namespace

std::unique_ptr<ImageOutput> createAvif(const fs::path& path, const fs::path& target,
                                        const ImageLayout& layout) {
  return std::make_unique<AvifOutput>(path, target, layout);
}

}  // namespace tetrazoom

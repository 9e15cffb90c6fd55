// The module behind images(). It uses only inline parts of the library that loads it.
#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "media/images.h"
#include "support/light.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

class Output final : public ImageOutput {
 public:
  Output(fs::path path, fs::path target, const ImageLayout& layout)
      : path_(std::move(path)),
        target_(std::move(target)),
        file_(OIIO::ImageOutput::create("image" + path_.extension().string())) {
    if (!file_) throw UsageError("cannot write " + target_.string() + ": " + OIIO::geterror());
    type_ = layout.bits == 32 ? OIIO::TypeDesc::FLOAT
                              : (layout.bits == 16 ? OIIO::TypeDesc::UINT16 : OIIO::TypeDesc::UINT8);
    OIIO::ImageSpec spec(layout.width, layout.height, static_cast<int>(layout.channels.size()), type_);
    spec.channelnames = layout.channels;
    spec.alpha_channel = -1;
    spec.attribute("oiio:ColorSpace", layout.bits == 32 ? "Linear" : "sRGB");
    spec.attribute("Software", "tetrazoom " TETRAZOOM_VERSION);
    const std::string_view format = file_->format_name();
    if (!layout.description.empty()) spec.attribute("ImageDescription", layout.description);
    if (format == "jpeg") {
      // libjpeg ends the whole process if a write fails, so it writes to memory.
      file_->set_ioproxy(&memory_);
      spec.attribute("Compression", "jpeg:95");
      spec.attribute("jpeg:subsampling", "4:4:4");
    }
    spec.attribute("png:compressionLevel", 2);
    spec.attribute("png:filter", 16);  // The difference from the pixel on the left.
    spec_ = spec;
  }

  void write(const void* rows, int count) override {
    errno = 0;
    // Opened only now, since libpng complains on the terminal about a file that is closed without rows.
    if (next_ == 0) require(file_->open(path_.string(), spec_));
    require(file_->write_scanlines(next_, next_ + count, 0, type_, rows));
    next_ += count;
  }

  void close() override {
    errno = 0;
    require(file_->close());
    if (memory_.buffer().empty()) return;
    std::ofstream stream(path_, std::ios::binary);
    require(stream.write(reinterpret_cast<const char*>(memory_.buffer().data()), std::ssize(memory_.buffer()))
                .flush()
                .good());
  }

 private:
  /// Several of the format libraries let a failed write pass, so errno is asked too.
  void require(bool succeeded) const {
    const int cause = errno;
    const bool full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG || cause == EIO;
    if (succeeded && !full) return;
    const std::string reason = file_->geterror();
    throw std::runtime_error("cannot write " + target_.string() + ": " +
                             (full ? std::strerror(cause) : reason));
  }

  fs::path path_, target_;
  OIIO::Filesystem::IOVecOutput memory_;
  std::unique_ptr<OIIO::ImageOutput> file_;
  OIIO::ImageSpec spec_;
  OIIO::TypeDesc type_;
  int next_ = 0;
};

std::unique_ptr<OIIO::ImageInput> openImage(const fs::path& file) {
  OIIO::ImageSpec wishes;
  wishes.attribute("oiio:UnassociatedAlpha", 1);
  std::unique_ptr<OIIO::ImageInput> input = OIIO::ImageInput::open(file.string(), &wishes);
  if (!input) throw UsageError("cannot read " + file.string() + " as an image: " + OIIO::geterror());
  return input;
}

class OpenImageIo final : public Images {
 public:
  OpenImageIo() {
    // The pipeline already uses every core.
    OIIO::attribute("threads", 1);
    OIIO::attribute("exr_threads", -1);
  }

  [[nodiscard]] std::unique_ptr<ImageOutput> create(const fs::path& path, const fs::path& target,
                                                    const ImageLayout& layout) const override {
    return std::make_unique<Output>(path, target, layout);
  }

  [[nodiscard]] std::vector<float> readStrip(const fs::path& file, size_t most) const override {
    const auto input = openImage(file);
    const OIIO::ImageSpec spec = input->spec();
    if (spec.image_pixels() == 0 || spec.image_pixels() > (64U << 20))
      throw UsageError(file.string() + " must have from 1 to 64 million pixels to serve as a palette");
    const int colors = spec.nchannels < 3 ? 1 : 3;
    // Where a file holds its colours multiplied by their opacity, that is undone.
    const bool isMultiplied = spec.alpha_channel == colors &&
                              spec.get_int_attribute("oiio:UnassociatedAlpha") == 0 &&
                              std::string_view(input->format_name()) != "png";
    const int channels = colors + (isMultiplied ? 1 : 0);
    std::vector<uint16_t> pixels(spec.image_pixels() * channels);
    if (!input->read_image(0, 0, 0, channels, OIIO::TypeDesc::UINT16, pixels.data()))
      throw UsageError("cannot read " + file.string() + ": " + input->geterror());
    const bool linear = spec.format.is_floating_point();
    const size_t width = spec.width, height = spec.height, length = std::max(width, height),
                 count = std::min(length, most);
    std::vector<float> strip;
    for (size_t k = 0; k < count; ++k) {
      const size_t along = k * (length - 1) / std::max<size_t>(count - 1, 1);
      const size_t pixel = width >= height ? height / 2 * width + along : along * width + width / 2;
      const float full = isMultiplied ? std::max<float>(pixels[pixel * channels + colors], 1) : 65535;
      for (int c = 0; c < 3; ++c) {
        const float value = std::min(static_cast<float>(pixels[pixel * channels + c % colors]) / full, 1.0F);
        strip.push_back(linear ? toEncoded(value) : value);
      }
    }
    return strip;
  }

  [[nodiscard]] std::string readDescription(const fs::path& file) const override {
    return openImage(file)->spec().get_string_attribute("ImageDescription");
  }
};

}  // namespace
}  // namespace tetrazoom

extern "C" const tetrazoom::Images* tetrazoomImages() {
  static const tetrazoom::OpenImageIo images;
  return &images;
}

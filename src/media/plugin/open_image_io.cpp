// The module behind images(). It uses only inline parts of the library that loads it.
#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "media/plugin/avif_output.h"
#include "support/light.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

/// FFmpeg 5.1 loses its place in an EXR header after a longer attribute, so a description goes in pieces.
constexpr size_t kLongestExrAttribute = 255;

std::string nameOfPiece(size_t index) {
  return index == 0 ? "ImageDescription" : "tetrazoomScene" + std::to_string(100000 + index).substr(1);
}

void addDescription(OIIO::ImageSpec& spec, std::string_view text, size_t longestPiece) {
  for (size_t index = 0; !text.empty(); ++index) {
    size_t size = std::min(text.size(), longestPiece);
    // Each piece is whole UTF-8.
    while (size > 1 && size < text.size() && (text[size] & 0xc0) == 0x80) --size;
    spec.extra_attribs.emplace_back(nameOfPiece(index), std::string(text.substr(0, size)));
    text.remove_prefix(size);
  }
}

/// OpenImageIO leaves it 0 for a picture that it stores as PNG, and other readers then refuse the file.
bool writeIconLength(const fs::path& file) {
  constexpr int kLengthAt = 14, kHeaderBytes = 22;
  const uintmax_t length = fs::file_size(file) - kHeaderBytes;
  std::fstream stream(file, std::ios::binary | std::ios::in | std::ios::out);
  stream.seekp(kLengthAt);
  for (const int shift : {0, 8, 16, 24}) stream.put(static_cast<char>(length >> shift));
  return stream.flush().good();
}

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
    spec.alpha_channel = layout.hasAlpha() ? 3 : -1;
    if (layout.hasAlpha() && layout.bits < 32) spec.attribute("oiio:UnassociatedAlpha", 1);
    spec.attribute("oiio:ColorSpace", layout.bits == 32 ? "Linear" : "sRGB");
    spec.attribute("Software", "tetrazoom " TETRAZOOM_VERSION);
    const std::string_view format = file_->format_name();
    addDescription(spec, layout.description, format == "openexr" ? kLongestExrAttribute : SIZE_MAX);
    if (format == "jpeg") {
      // libjpeg ends the whole process if a write fails, so it writes to memory.
      file_->set_ioproxy(&memory_);
      spec.attribute("Compression", "jpeg:95");
      spec.attribute("jpeg:subsampling", "4:4:4");
    }
    spec_ = spec;
  }

  void write(const void* rows, int count) override {
    errno = 0;
    // Opened only now, since some format libraries complain on the terminal about a file that is closed
    // without rows.
    if (next_ == 0) require(file_->open(path_.string(), spec_));
    require(file_->write_scanlines(next_, next_ + count, 0, type_, rows));
    next_ += count;
  }

  void close() override {
    errno = 0;
    require(file_->close());
    if (path_.extension() == ".ico") require(writeIconLength(path_));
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

/// A whole image as sRGB, without its opacity.
class Pixels {
 public:
  explicit Pixels(const fs::path& file) {
    const auto input = openImage(file);
    const OIIO::ImageSpec spec = input->spec();
    if (spec.image_pixels() == 0 || spec.image_pixels() > (64U << 20))
      throw UsageError(file.string() +
                       " must have from 1 to 64 million pixels to serve as a palette or matcap");
    width = spec.width;
    height = spec.height;
    colors_ = spec.nchannels < 3 ? 1 : 3;
    // Where a file holds its colours multiplied by their opacity, that is undone.
    const bool isMultiplied = spec.alpha_channel == colors_ &&
                              spec.get_int_attribute("oiio:UnassociatedAlpha") == 0 &&
                              std::string_view(input->format_name()) != "png";
    channels_ = colors_ + (isMultiplied ? 1 : 0);
    isLinear_ = spec.format.is_floating_point();
    values_.resize(spec.image_pixels() * channels_);
    if (!input->read_image(0, 0, 0, channels_, OIIO::TypeDesc::UINT16, values_.data()))
      throw UsageError("cannot read " + file.string() + ": " + input->geterror());
  }

  [[nodiscard]] float at(size_t x, size_t y, int channel) const {
    const uint16_t* pixel = &values_[(y * width + x) * channels_];
    const float full = channels_ > colors_ ? std::max<float>(pixel[colors_], 1) : 65535;
    const float value = std::min(static_cast<float>(pixel[channel % colors_]) / full, 1.0F);
    return isLinear_ ? toEncoded(value) : value;
  }

  /// Of one cell in a grid of `side` by `side`.
  [[nodiscard]] float meanOfCell(size_t column, size_t row, size_t side, int channel) const {
    const size_t left = column * width / side;
    const size_t top = row * height / side;
    const size_t across = std::max<size_t>((column + 1) * width / side - left, 1);
    const size_t down = std::max<size_t>((row + 1) * height / side - top, 1);
    float sum = 0;
    for (size_t k = 0; k < across * down; ++k) sum += at(left + k % across, top + k / across, channel);
    return sum / static_cast<float>(across * down);
  }

  size_t width, height;

 private:
  int colors_, channels_;
  bool isLinear_;
  std::vector<uint16_t> values_;
};

class OpenImageIo final : public Images {
 public:
  OpenImageIo() {
    // The pipeline already uses every core.
    OIIO::attribute("threads", 1);
    OIIO::attribute("exr_threads", -1);
  }

  [[nodiscard]] std::unique_ptr<ImageOutput> create(const fs::path& path, const fs::path& target,
                                                    const ImageLayout& layout) const override {
    if (path.extension() == ".avif") return createAvif(path, target, layout);
    return std::make_unique<Output>(path, target, layout);
  }

  [[nodiscard]] std::vector<float> readStrip(const fs::path& file, size_t most) const override {
    const Pixels image(file);
    const size_t length = std::max(image.width, image.height);
    const size_t count = std::min(length, most);
    std::vector<float> strip;
    for (size_t k = 0; k < count; ++k) {
      const size_t along = k * (length - 1) / std::max<size_t>(count - 1, 1);
      for (int c = 0; c < 3; ++c)
        strip.push_back(image.width >= image.height ? image.at(along, image.height / 2, c)
                                                    : image.at(image.width / 2, along, c));
    }
    return strip;
  }

  [[nodiscard]] std::vector<float> readSquare(const fs::path& file, int side) const override {
    const Pixels image(file);
    if (10 * std::max(image.width, image.height) > 11 * std::min(image.width, image.height)) {
      throw UsageError(file.string() + " is " + std::to_string(image.width) + "x" +
                       std::to_string(image.height) +
                       ", and a matcap must be a square picture of a lit sphere");
    }
    std::vector<float> square;
    for (size_t y = 0; y < static_cast<size_t>(side); ++y) {
      for (size_t x = 0; x < static_cast<size_t>(side); ++x) {
        for (int c = 0; c < 3; ++c) square.push_back(image.meanOfCell(x, y, side, c));
      }
    }
    return square;
  }

  [[nodiscard]] std::string readDescription(const fs::path& file) const override {
    const OIIO::ImageSpec spec = openImage(file)->spec();
    std::string description;
    for (size_t index = 0; const OIIO::ParamValue* piece = spec.find_attribute(nameOfPiece(index)); ++index)
      description += piece->get_string();
    return description;
  }
};

}  // namespace
}  // namespace tetrazoom

extern "C" const tetrazoom::Images* tetrazoomImages() {
  static const tetrazoom::OpenImageIo images;
  return &images;
}

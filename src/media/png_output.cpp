#include <png.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <fstream>

#include "media/own_outputs.h"

namespace tetrazoom {
namespace {

class PngOutput final : public ImageOutput {
 public:
  PngOutput(const fs::path& path, const fs::path& target)
      : failure_("cannot write " + target.string()),
        stream_(path, std::ios::binary),
        png_(png_create_write_struct(PNG_LIBPNG_VER_STRING, this, fail, nullptr)),
        info_(png_create_info_struct(png_)) {}
  PngOutput(const PngOutput&) = delete;
  PngOutput& operator=(const PngOutput&) = delete;
  ~PngOutput() override { png_destroy_write_struct(&png_, &info_); }

  void start(const ImageLayout& layout) {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_write_fn(png_, this, take, [](png_structp /*png*/) {});
    png_set_IHDR(png_, info_, layout.width, layout.height, layout.bits,
                 layout.hasAlpha() ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB_gAMA_and_cHRM(png_, info_, PNG_sRGB_INTENT_ABSOLUTE);
    addText("Software", "tetrazoom " TETRAZOOM_VERSION);
    if (!layout.description.empty()) addText("Description", layout.description);
    png_set_compression_level(png_, 2);
    png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_write_info(png_, info_);
    if (std::endian::native == std::endian::little) png_set_swap(png_);
  }

  void write(const void* rows, int count) override {
    for (int k = 0; k < count; ++k)
      png_write_row(png_, static_cast<png_const_bytep>(rows) + k * png_get_rowbytes(png_, info_));
  }

  void close() override {
    png_write_end(png_, nullptr);
    stream_.close();
    if (!stream_) throwSystemError(failure_);
  }

 private:
  void addText(std::string key, std::string text) {
    // A tEXt chunk is Latin-1, and an iTXt chunk, which fewer programs show, is UTF-8.
    const bool isAscii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    const png_text entry{.compression = isAscii ? PNG_TEXT_COMPRESSION_NONE : PNG_ITXT_COMPRESSION_NONE,
                         .key = key.data(),
                         .text = text.data()};
    png_set_text(png_, info_, &entry, 1);
  }
  static void take(png_structp png, png_bytep bytes, size_t count) {
    auto& output = *static_cast<PngOutput*>(png_get_io_ptr(png));
    if (!output.stream_.write(reinterpret_cast<const char*>(bytes), static_cast<std::streamsize>(count)))
      throwSystemError(output.failure_);
  }
  [[noreturn]] static void fail(png_structp png, const char* message) {
    throw std::runtime_error(static_cast<PngOutput*>(png_get_error_ptr(png))->failure_ + ": " + message);
  }

  std::string failure_;
  std::ofstream stream_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

std::unique_ptr<ImageOutput> createPng(const fs::path& path, const fs::path& target,
                                       const ImageLayout& layout) {
  auto output = std::make_unique<PngOutput>(path, target);
  output->start(layout);
  return output;
}

}  // namespace tetrazoom

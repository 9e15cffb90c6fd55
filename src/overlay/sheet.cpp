#include "overlay/sheet.h"

#include "overlay/canvas.h"

namespace tetrazoom {
namespace {

constexpr int kGap = 8, kLabelHeight = 24, kLabelWidth = 170, kLetterWidth = 8;

Size cellOf(Size picture) {
  return {std::max(picture.width, kLabelWidth) + kGap, picture.height + kLabelHeight + kGap};
}
int columnsOf(size_t count) { return static_cast<int>(std::ceil(std::sqrt(count))); }

}  // namespace

Size sheetSize(Size thumbnail, size_t count) {
  const int columns = columnsOf(count);
  const int rows = (static_cast<int>(count) + columns - 1) / columns;
  return {columns * cellOf(thumbnail).width + kGap, rows * cellOf(thumbnail).height + kGap};
}

Bitmap contactSheet(std::span<const Thumbnail> thumbnails, Size picture) {
  const Size cell = cellOf(picture);
  const Size size = sheetSize(picture, thumbnails.size());
  const auto count = static_cast<int>(thumbnails.size());
  const int columns = columnsOf(thumbnails.size());
  Canvas canvas(size);
  canvas.fill({0, Complex(size.width, size.height)}, fromPacked(0x16141f));
  for (int k = 0; k < count; ++k) {
    const std::div_t place = std::div(k, columns);
    const Complex corner(kGap + place.rem * cell.width, kGap + place.quot * cell.height);
    canvas.paste(thumbnails[k].picture, corner);
    // A long label is set smaller, so that it stays under its picture.
    const double textSize =
        std::min(0.55, 0.55 * cell.width / (kLetterWidth * static_cast<double>(thumbnails[k].label.size())));
    canvas.text(thumbnails[k].label, corner + Complex(2, picture.height + 4), 0,
                {fromPacked(0xd8d4e8), textSize});
  }
  return canvas.rows(0, size.height);
}

}  // namespace tetrazoom

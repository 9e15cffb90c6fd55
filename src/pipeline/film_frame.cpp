#include "pipeline/film_frame.h"

#include "paint/grade.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// Parts are summed in bands of about half a million pixels, which is enough to keep all threads busy.
int bandHeight(Size size) { return std::max((1 << 19) / size.width / Block::kHeight, 1) * Block::kHeight; }

/// A dissolve mixes light, as on film. A fade goes evenly to the eye.
float gainOf(const Showing& showing) {
  return static_cast<float>(showing.share * showing.brightness * showing.brightness);
}

}  // namespace

size_t FilmFrame::bytesFor(Size size) {
  return sizeof(Light) * size.width * std::min(bandHeight(size), size.height);
}

std::vector<Backdrop> FilmFrame::backdrops() const {
  std::vector<Backdrop> all;
  for (const Part& part : parts) {
    if (part.place.left > 0 || part.place.top > 0) continue;
    for (Backdrop& backdrop : part.frame->backdrops()) {
      backdrop.weight *= part.showing.share * part.showing.brightness;
      all.push_back(std::move(backdrop));
    }
  }
  return all;
}

void FilmFrame::add(const Part& part, Rows rows, std::vector<Light>& sum) const {
  const Rectangle& place = part.place;
  // In the part's own rows.
  const int first = std::max(rows.top - place.top, 0),
            end = std::min(rows.top + rows.count - place.top, place.size.height);
  const int top = first / Block::kHeight * Block::kHeight;
  const float gain = gainOf(part.showing);
  // Light above white would outlast its shot.
  const float most = rows.keepsHeadroom ? std::numeric_limits<float>::max() : 1;
  if (first >= end || gain == 0) return;
  part.frame->light(
      {top, end - top, rows.keepsHeadroom, rows.hasOpacity}, [&](const Block& block, Light* pixels) {
        const int count = std::min(block.width, place.size.width - block.x);
        for (int y = std::max(block.y, first); y < std::min(block.y + block.height, end); ++y)
          addLight({pixels + (y - block.y) * Block::kWidth, static_cast<size_t>(count)}, most, gain,
                   &sum[static_cast<size_t>(y + place.top - rows.top) * size_.width + place.left + block.x]);
      });
}

void FilmFrame::lightPicture(Rows rows, const Take& take) {
  if (parts.size() == 1 && gainOf(parts.front().showing) == 1) return parts.front().frame->light(rows, take);
  std::vector<Light> sum;
  for (int top = rows.top; top < rows.top + rows.count; top += bandHeight(size_)) {
    const Rows band{top, std::min(bandHeight(size_), rows.top + rows.count - top), rows.keepsHeadroom,
                    rows.hasOpacity};
    sum.assign(static_cast<size_t>(size_.width) * band.count, Light());
    for (const Part& part : parts) add(part, band, sum);
    forEachBlock(band.top, band.count, 0, [&](const Block& block, Light* pixels) {
      const StageTimer timer(run_.stats.convert);
      // A frame with an odd side has its last pixels twice.
      const int width = std::min(block.width, size_.width - block.x);
      for (int y = 0; y < block.height; ++y) {
        const Light* row =
            &sum[static_cast<size_t>(std::min(block.y + y - top, band.count - 1)) * size_.width + block.x];
        Light* const to = pixels + y * Block::kWidth;
        std::fill(std::copy_n(row, width, to), to + Block::kWidth, row[width - 1]);
      }
      take(block, pixels);
    });
  }
}

}  // namespace tetrazoom

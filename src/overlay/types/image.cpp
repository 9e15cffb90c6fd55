// A PNG or SVG.
#include "media/artwork.h"
#include "overlay/context.h"

namespace tetrazoom {

void drawImage(const OverlayContext& context) {
  const Artwork& artwork = *context.overlay.get(keys::kFile);
  const Size frame = context.owner.video.size;
  // Logos of any shape get the same area, unless that would make one very long.
  const double root = std::sqrt(artwork.aspect());
  const double usual =
      std::min(frame.width, frame.height) / 1080.0 * std::min({170 * root, 600.0, 400 * artwork.aspect()});
  const auto extentFor = [&](double size, double share) {
    return Complex(1, 1 / artwork.aspect()) * (size * (share > 0 ? share * frame.width : usual));
  };
  const auto greatest = [&](ValueKey<double> key) {
    double most = 0;
    for (const Value& value : context.everyValueOf(key)) most = std::max(most, std::get<double>(value));
    return most;
  };
  // It is drawn once, at its largest.
  const Complex largest = extentFor(greatest(keys::kOverlaySize), greatest(keys::kWidth));
  const auto sideOf = [](double length) {
    return static_cast<int>(std::clamp<double>(std::round(length), 1, Artwork::kLongestSide));
  };
  const Size size{sideOf(largest.real()), sideOf(largest.imag())};
  const Complex extent =
      extentFor(context.overlay.get(keys::kOverlaySize), context.overlay.getOr(keys::kWidth, 0.0));
  const bool isAsDrawn = extent == largest && std::abs(extent - Complex(size.width, size.height)) < 1;
  const Box box = context.place(isAsDrawn ? Complex(size.width, size.height) : extent);
  if (context.handles == nullptr) context.canvas.paste({size, *artwork.pixels(size)}, box);
}

}  // namespace tetrazoom

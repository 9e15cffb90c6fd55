#include "timeline/shutter.h"

#include "timeline/motion.h"

namespace tetrazoom {

std::vector<double> momentsOfFrame(const Timeline& timeline, double time) {
  const Scene& scene = timeline.scene();
  if (scene.video.shutter == 0 || scene.video.frames == 1) return {time};
  const double half = scene.video.shutter / scene.video.fps.value() / 2;
  // A camera's shutter is never open across a cut.
  const auto [start, end] = timeline.shotAround(time);
  const double opens = std::max(time - half, start), closes = std::min(time + half, end);
  // Copies a pixel and a half apart merge under the filter.
  const double pixels = pixelsChanged(timeline.at(opens), timeline.at(closes), scene.tracks);
  const int count =
      pixels < 1.5 * kMostMoments ? std::max(static_cast<int>(std::ceil(pixels / 1.5)), 3) : kMostMoments;
  std::vector<double> moments(count);
  for (int k = 0; k < count; ++k) moments[k] = std::lerp(opens, closes, (k + 0.5) / count);
  return moments;
}

}  // namespace tetrazoom

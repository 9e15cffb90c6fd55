#include "pipeline/renderer.h"

#include "pipeline/film_renderer.h"
#include "pipeline/fractal_renderer.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom {

std::unique_ptr<Renderer> Renderer::of(const Scene& scene, Run& run, const Demand& demand) {
  if (scene.isFilm()) return std::make_unique<FilmRenderer>(scene, run, demand);
  return std::make_unique<FractalRenderer>(scene, run, demand);
}

Renderer::Renderer(const Scene& scene, Run& run, const Demand& demand)
    : run_(run),
      timeline_(scene),
      overlays_(timeline_, run.cancel,
                [&run](const Scene& inset) { return renderBitmap(inset, inset.video.size, 0, run, true); }),
      // Tiles keep any number of threads busy, so a few frames are enough. Under a budget, a film has one at
      // a time.
      inFlight_(demand.only || (memoryBudget() > 0 && (demand.sharers > 0 || scene.isFilm()))
                    ? 1
                    : std::min(threadCount(run.options.threads) + 2, 12)) {
  for (const std::string& warning : overlays_.warnings()) run.note(warning);
}

void Renderer::requireBudget(size_t least, const std::string& what) {
  if (memoryBudget() < least)
    throw OverBudget(what + formatted("it needs at least %zu MiB", (least + kMebibyte - 1) / kMebibyte));
}

std::unique_ptr<Frame> Renderer::shoot(double time) {
  std::unique_ptr<Frame> frame = expose(time);
  if (!scene().overlays.empty()) frame->addOverlays(overlays_, time);
  return frame;
}

std::shared_ptr<Picture> Renderer::picture(double time, PictureFormat format) {
  auto whole = std::make_shared<Picture>(format, scene().video.size.width, scene().video.size.height);
  shoot(time)->paint(*whole, 0);
  return whole;
}

Bitmap renderBitmap(Scene scene, Size size, double time, Run& run, bool isClaimed) {
  scene.video.size = size;
  scene.video.frames = 1;
  const Renderer::Demand demand{
      .perFrame = size_t{11} * size.width * size.height, .only = time, .isClaimed = isClaimed};
  return Bitmap::fromRgba(size, Renderer::of(scene, run, demand)->picture(time)->rgba());
}

}  // namespace tetrazoom

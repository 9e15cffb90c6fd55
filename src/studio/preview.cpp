#include "studio/preview.h"

#include "support/threads.h"

namespace tetrazoom {
namespace {

bool sendRows(Renderer::Shot& shot, Size size, int top, int rows,
              const std::function<bool(std::string_view)>& send) {
  Picture band({}, size.width, rows);
  shot.paint(band, top);
  std::string piece;
  for (const int number : {size.width, size.height, top, rows}) {
    for (const int shift : {0, 8, 16, 24}) piece += static_cast<char>(number >> shift);
  }
  const std::vector<uint8_t> rgba = band.rgba();
  return send(piece.append(reinterpret_cast<const char*>(rgba.data()), rgba.size()));
}

}  // namespace

Scene seenFrom(Scene scene, const View& view) {
  scene.hold("center", view.center);
  scene.hold("rotation", view.rotation);
  scene.hold("radius", view.logRadius);
  return scene;
}

void streamPreview(Scene scene, double time, bool sharpens, Run& run,
                   const std::function<bool(std::string_view)>& send) {
  constexpr int kBand = 4 * Block::kHeight, kRoughness = 4;
  scene.video.frames = 1;
  const Size size = scene.video.size;
  withThreads(run.options.threads, [&] {
    Scene rough = scene;
    rough.video.samples = 0;
    if (sharpens)
      rough.video.size = {(size.width + kRoughness - 1) / kRoughness,
                          (size.height + kRoughness - 1) / kRoughness};
    Renderer roughRenderer(rough, run, {});
    Renderer::Shot roughShot = roughRenderer.shoot(time);
    if (!sendRows(roughShot, rough.video.size, 0, rough.video.size.height, send) || !sharpens) return;

    Renderer renderer(scene, run, {});
    Renderer::Shot shot = renderer.shoot(time);
    std::vector<int> tops;
    for (int top = 0; top < size.height; top += kBand) tops.push_back(top);
    const auto distance = [&](int top) { return std::abs(2 * top + kBand - size.height); };
    std::stable_sort(tops.begin(), tops.end(), [&](int a, int b) { return distance(a) < distance(b); });
    for (const int top : tops) {
      if (!sendRows(shot, size, top, std::min(kBand, size.height - top), send)) return;
    }
  });
}

}  // namespace tetrazoom

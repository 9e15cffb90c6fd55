#include "studio/preview.h"

#include "field/fitted_span.h"
#include "field/survey.h"
#include "scene/film.h"
#include "studio/camera_numbers.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

std::string headOf(Size size, int top, int rows) {
  std::string head;
  for (const int number : {size.width, size.height, top, rows}) {
    for (const int shift : {0, 8, 16, 24}) head += static_cast<char>(number >> shift);
  }
  return head;
}

bool sendBand(const Picture& band, Size size, int top, const Send& send) {
  std::string piece = headOf(size, top, band.height);
  const std::vector<uint8_t> rgba = band.rgba();
  return send(piece.append(reinterpret_cast<const char*>(rgba.data()), rgba.size()));
}

bool sendRows(Frame& frame, Size size, int top, int rows, const Send& send) {
  Picture band({}, size.width, rows);
  frame.paint(band, top);
  return sendBand(band, size, top, send);
}

void hasten(Scene& scene, Run& run) {
  scene.video.shutter = 0;
  scene.video.samples = 0;
  // Measuring the iterations of each frame would take longer than drawing it small.
  if (scene.changes(Spoils::Orbits) && !scene.tracks.contains(keys::kIterations) &&
      !scene.iteratesInverse()) {
    if (styleOf(scene.values).fitsSpan)
      withThreads(run.options.threads, [&] { fittedScale(scene, run.cancel); });
    const Timeline timeline(scene);
    const double least = leastIterations(
        timeline.at(0).rule, View{.logRadius = timeline.deepest(), .size = scene.video.size}.logPixel());
    scene.tracks[keys::kIterations] = {{0, least}};
  }
}

}  // namespace

std::string failurePiece(const std::string& message) {
  return headOf({static_cast<int>(message.size()), 0}, 0, 0) + message;
}

Scene seenFrom(Scene scene, const View& view) {
  scene.hold(keys::kCenter, view.center);
  for (const CameraNumber& number : kCameraNumbers) scene.hold(number.key, number.of(view));
  scene.hold(keys::kRadius, view.logRadius);
  return scene;
}

void streamPreview(Scene scene, double time, bool sharpens, Run& run, const Send& send) {
  constexpr int kBand = 4 * Block::kHeight, kRoughness = 4;
  scene.video.frames = 1;
  const Size size = scene.video.size;
  withThreads(run.options.threads, [&] {
    Scene rough = scene;
    changeScenesOf(rough, [](Scene& one) { one.video.samples = 0; });
    if (sharpens)
      rough.video.size = {(size.width + kRoughness - 1) / kRoughness,
                          (size.height + kRoughness - 1) / kRoughness};
    if (!sendBand(*Renderer::of(rough, run, {})->picture(time), rough.video.size, 0, send) || !sharpens)
      return;

    const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, {});
    const std::unique_ptr<Frame> frame = renderer->shoot(time);
    std::vector<int> tops;
    for (int top = 0; top < size.height; top += kBand) tops.push_back(top);
    const auto distance = [&](int top) { return std::abs(2 * top + kBand - size.height); };
    std::stable_sort(tops.begin(), tops.end(), [&](int a, int b) { return distance(a) < distance(b); });
    for (const int top : tops) {
      if (!sendRows(*frame, size, top, std::min(kBand, size.height - top), send)) return;
    }
  });
}

void streamFrames(Scene scene, FrameRange range, int64_t stride, Run& run, const Send& send) {
  changeScenesOf(scene, [&](Scene& one) { hasten(one, run); });
  const std::unique_ptr<Renderer> renderer = Renderer::of(scene, run, {.isHasty = true});
  const auto make = [&](int64_t k) {
    return renderer->picture(scene.video.timeOf(range.first + k * stride));
  };
  const auto take = [&](const SharedPicture& picture) {
    if (!sendBand(*picture, scene.video.size, 0, send)) run.cancel.request();
  };
  // With more frames in flight, the first would come later.
  withThreads(run.options.threads, [&] {
    runFrameGraph({0, (range.size() + stride - 1) / stride}, 2, make, take);
  });
}

}  // namespace tetrazoom

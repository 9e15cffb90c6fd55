// Error and flicker through one doubling with rotation, against 64 fresh samples a pixel.
#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "scene/looks.h"
#include "support/stopwatch.h"
#include "support/text.h"

namespace tetrazoom::bench {
namespace {

/// One way of rendering, and its score so far.
class Contender {
 public:
  Contender(std::string name, Scene scene, bool direct)
      : name_(std::move(name)),
        scene_(std::move(scene)),
        run_{{.direct = direct}},
        renderer_(scene_, run_, {.isLossy = true}) {}

  std::vector<uint8_t> frame(double time) {
    const Stopwatch watch;
    const auto picture = renderer_.picture(time);
    seconds_ += watch.seconds();
    return picture->interleaved();
  }

  /// `sources` gives, for each pixel, the pixel of the frame before that showed the same point.
  void score(double time, const std::vector<uint8_t>& truth, const std::vector<size_t>& sources) {
    const std::vector<uint8_t> own = frame(time);
    std::vector<int> errors(own.size());
    double square = 0, change = 0, carried = 0;
    for (size_t i = 0; i < own.size(); ++i) {
      errors[i] = own[i] - truth[i];
      square += errors[i] * errors[i];
      if (errors_.empty()) continue;
      change += std::pow(errors[i] - errors_[i], 2);
      carried += std::pow(errors[i] - errors_[3 * sources[i / 3] + i % 3], 2);
    }
    const auto count = static_cast<double>(own.size());
    worst_ = std::min(worst_, decibels(square / count));
    flicker_ += change / count;
    shimmer_ += carried / count;
    steps_ += errors_.empty() ? 0 : 1;
    errors_ = std::move(errors);
  }

  void print() const {
    report("  " + name_,
           formatted("worst %.1f dB; flicker %.2f levels at a pixel, %.2f following the zoom; %.1f s", worst_,
                     std::sqrt(flicker_ / steps_), std::sqrt(shimmer_ / steps_), seconds_));
  }

 private:
  std::string name_;
  Scene scene_;
  Run run_;
  FractalRenderer renderer_;
  std::vector<int> errors_;
  double seconds_ = 0, worst_ = kInfinity, flicker_ = 0, shimmer_ = 0;
  int steps_ = 0;
};

std::vector<size_t> sourcesOf(const View& now, const View& before) {
  const Complex corner = before.positionOf(now.pointAt({0.5, 0.5})),
                step = before.positionOf(now.pointAt({1.5, 0.5})) - corner;
  std::vector<size_t> sources;
  for (int y = 0; y < now.size.height; ++y) {
    for (int x = 0; x < now.size.width; ++x) {
      const Complex at = corner + step * Complex(x, y);
      sources.push_back(std::clamp(static_cast<int>(at.imag()), 0, now.size.height - 1) * now.size.width +
                        std::clamp(static_cast<int>(at.real()), 0, now.size.width - 1));
    }
  }
  return sources;
}

void judge(const std::string& what, const std::string& type, const std::string& center, double radius,
           const std::string& color = "") {
  const std::string text = color + formatted(
                                       "fractal: {type: %s}\nvideo: {size: 480x270}\nkeyframes: [{time: 0, "
                                       "center: %s, radius: %g, rotation: "
                                       "0}, {time: 1, radius: %g, rotation: 20, ease: linear}]",
                                       type.c_str(), center.c_str(), radius, radius / 2);
  const Scene scene = sceneOf(text);
  const Timeline timeline(scene);
  Contender truth("truth", sceneOf(text, {"video.samples=64"}), true);
  Contender contenders[] = {{"default", scene, false},
                            {"--direct --samples 1", sceneOf(text, {"video.samples=1"}), true},
                            {"--direct", scene, true}};
  for (int64_t k = 0; k < scene.video.frames; ++k) {
    const double time = scene.video.timeOf(k);
    const std::vector<uint8_t> exact = truth.frame(time);
    const std::vector<size_t> sources =
        sourcesOf(timeline.viewAt(time), timeline.viewAt(scene.video.timeOf(k - 1)));
    for (Contender& contender : contenders) contender.score(time, exact, sources);
  }
  report(what, "");
  for (const Contender& contender : contenders) contender.print();
}

}  // namespace

void flicker() {
  judge("tetration at 1e-3", "tetration", kDetailedPlace, 1e-3);
  const std::string look = "color: {look: " + looks().front().name + "}\n";
  judge("tetration at 1e-3, with the first look", "tetration", kDetailedPlace, 1e-3, look);
}

}  // namespace tetrazoom::bench

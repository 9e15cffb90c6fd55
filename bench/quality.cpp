// The error of the films whose speed is measured, at their own size, against 64 fresh samples a pixel.
#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "scene/looks.h"
#include "support/text.h"

namespace tetrazoom::bench {
namespace {

/// Four bands of a frame, since the whole would take a minute.
std::vector<uint8_t> bandsOf(FractalRenderer& renderer, int64_t frame) {
  const VideoSettings& video = renderer.scene().video;
  const std::unique_ptr<Frame> shot = renderer.shoot(video.timeOf(frame));
  std::vector<uint8_t> bytes;
  for (int eighth = 1; eighth < 8; eighth += 2) {
    Picture band({}, video.size.width, Block::kHeight);
    shot->paint(band, video.size.height * eighth / 8 / Block::kHeight * Block::kHeight);
    std::ranges::copy(band.interleaved(), std::back_inserter(bytes));
  }
  return bytes;
}

/// On frames 41 apart, which meet a mip at different parts of its 15 frames.
void judge(const std::string& what, const Film& film, int frames, std::vector<std::string> settings = {},
           int samples = 64) {
  // Bloom would need whole frames, and only hides noise.
  settings.emplace_back("color.bloom=0");
  const Scene scene = film.scene(settings);
  settings.push_back(formatted("video.samples=%d", samples));
  const Scene truth = film.scene(settings);
  Run run, direct{{.direct = true}};
  FractalRenderer ours(scene, run, {}), exact(truth, direct, {});
  std::string each;
  double worst = kInfinity;
  std::vector<double> biases;
  for (int k = 0; k < frames; ++k) {
    const std::vector<uint8_t> a = bandsOf(ours, 41 * k), b = bandsOf(exact, 41 * k);
    double sum = 0, bias = 0;
    for (size_t i = 0; i < a.size(); ++i) {
      sum += std::pow(a[i] - b[i], 2);
      bias += a[i] - b[i];
    }
    biases.push_back(bias / static_cast<double>(a.size()));
    const double own = decibels(sum / static_cast<double>(a.size()));
    worst = std::min(worst, own);
    each += formatted(" %.1f", own);
  }
  report(what, formatted("worst %.1f dB at %.1f samples a pixel; pulse %.2f levels; each:%s", worst,
                         std::pow(ours.latticesAt(0).front().density, 2),
                         std::ranges::max(biases) - std::ranges::min(biases), each.c_str()));
}

void judgeLooks(bool withLayers) {
  const Film valley{"the seahorse valley", "quadratic", "center: -0.743643887+0.131825904i, radius: 2e-4",
                    "radius: 7.8125e-7"};
  const std::vector<Film> all = films();
  const Film& deep = *std::ranges::find_if(
      all, [](const Film& film) { return film.name.find("1e-100") != std::string::npos; });
  for (const Look& look : looks()) {
    if (look.hasLayers() != withLayers) continue;
    judge(look.name + ", zoom at 1e-3", films().front(), 4, {"color.look=" + look.name});
    judge("  " + valley.name, valley, 4, {"color.look=" + look.name});
    if (withLayers) judge("  " + deep.name, deep, 4, {"color.look=" + look.name});
  }
}

}  // namespace

void quality() {
  for (const Film& film : films()) judge(film.name, film, 6);
}

void landscapeQuality() {
  for (const std::string& look : {std::string(kPlainLook), looks().front().name})
    judge("tilted by 55° in " + look, films().front(), 2, {"color.look=" + look, "keyframes.0.tilt=55"}, 36);
}

void lookQuality() { judgeLooks(false); }

void layerQuality() { judgeLooks(true); }

}  // namespace tetrazoom::bench

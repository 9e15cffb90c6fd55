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

/// Of the frames from `first` on, the one that has the fewest samples for its mip, and no other mip to help.
int64_t sparsestFrame(FractalRenderer& renderer, int64_t first, int64_t end) {
  constexpr int64_t kFramesOfMip = 16;
  std::pair<double, int64_t> sparsest(kInfinity, first);
  for (int64_t frame = first; frame < std::min(first + kFramesOfMip, end); ++frame) {
    const std::vector<LatticeView> lattices = renderer.latticesAt(renderer.scene().video.timeOf(frame));
    const LatticeView& lattice = lattices.front();
    if (!lattice.sharedAs || lattice.sharedAs->density == 0) break;
    if (lattices.size() == 1)
      sparsest = std::min(sparsest, {lattice.density / lattice.sharedAs->density, frame});
  }
  return sparsest.second;
}

void judge(const std::string& what, const Film& film, int frames, std::vector<std::string> settings = {},
           int samples = 64) {
  // Bloom would need whole frames, and only hides noise.
  settings.emplace_back("color.bloom=0");
  const Scene scene = film.scene(settings);
  settings.push_back(formatted("video.samples=%d", samples));
  const Scene truth = film.scene(settings);
  Run run, direct{{.direct = true}};
  FractalRenderer ours(scene, run, {.isLossy = true}), exact(truth, direct, {});
  std::string each;
  double worst = kInfinity;
  std::vector<double> biases;
  for (int k = 0; k < frames; ++k) {
    const int64_t frame =
        sparsestFrame(ours, film.range.first + film.range.size() * k / frames, film.range.end);
    const std::vector<uint8_t> a = bandsOf(ours, frame), b = bandsOf(exact, frame);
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
  report(what, formatted("worst %.1f dB; pulse %.2f levels; each:%s", worst,
                         std::ranges::max(biases) - std::ranges::min(biases), each.c_str()));
}

void judgeLooks(bool withLayers) {
  const Film valley = flight("the seahorse valley", "quadratic",
                             "center: -0.743643887+0.131825904i, radius: 2e-4", "radius: 7.8125e-7");
  const Film deep = deepZoom();
  for (const Look& look : looks()) {
    if (look.hasLayers() != withLayers) continue;
    judge(look.name + ", zoom at 1e-3", plainZoom(), 2, {"color.look=" + look.name});
    judge("  " + valley.name, valley, 2, {"color.look=" + look.name});
    if (withLayers) judge("  " + deep.name, deep, 2, {"color.look=" + look.name});
  }
}

}  // namespace

void quality() {
  for (const Film& film : films()) judge(film.name, film, 2);
}

void lookQuality() { judgeLooks(false); }

void layerQuality() { judgeLooks(true); }

}  // namespace tetrazoom::bench

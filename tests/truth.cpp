#include "truth.h"

#include <random>
#include <set>

namespace tetrazoom {
namespace {

enum class Kind : uint8_t { Petal, Basin, Background };

/// Up to `count` pixels whose 3×3 surroundings are all of one kind.
std::vector<Complex> pixelsAmid(Kind kind, const Bytes& frame, Size size, size_t count) {
  const auto isOfKind = [&](int x, int y) {
    const uint8_t* pixel = &frame[3 * (static_cast<size_t>(y) * size.width + x)];
    return (kind == Kind::Petal ? pixel[0] > 60 : pixel[0] < 15) &&
           (kind == Kind::Basin ? pixel[2] > 60 : pixel[2] < 15);
  };
  std::vector<Complex> found;
  for (int y = 1; y + 1 < size.height; ++y) {
    for (int x = 1; x + 1 < size.width; ++x) {
      bool isAmid = true;
      for (int k = 0; k < 9; ++k) isAmid = isAmid && isOfKind(x + k % 3 - 1, y + k / 3 - 1);
      if (isAmid) found.emplace_back(x + 0.5, y + 0.5);
    }
  }
  std::shuffle(found.begin(), found.end(), std::mt19937(5));
  found.resize(std::min(found.size(), count));
  return found;
}

bool survivesManyShifts(const FrameState& state, int pixel, int result, const Oracle& exact) {
  const std::div_t place = std::div(pixel, state.view.size.width);
  for (int k = 0; k < 32; ++k) {
    if (exact(state, Complex(place.rem + 0.5, place.quot + 0.5) + std::polar(1e-4, 1.0 * k)) != result)
      return false;
  }
  return true;
}

/// Where petals touch, as a sine's do, a dust of them can escape all at one step. But its points pass far
/// lower and far higher bailouts at different steps.
bool isOnePetal(FrameState state, Complex at, const Oracle& exact) {
  const double logBailout = state.rule.logBailout;
  for (const double factor : {0.25, 1e3}) {
    state.rule.logBailout = state.rule.logBailoutTop = logBailout * factor;
    const int step = exact(state, at);
    for (int k = 0; k < 12; ++k) {
      if (exact(state, at + std::polar(1 - k / 16.0, 2.4 * k)) != step) return false;
    }
  }
  return true;
}

}  // namespace

Comparison compareRaw(const FrameState& state, int pixels, const Oracle& exact) {
  const auto [width, height] = state.view.size;
  std::mt19937 random(7);
  std::vector<std::pair<int, int>> stable;
  std::set<int> values;
  for (int k = 0; k < pixels; ++k) {
    const std::div_t place = std::div(static_cast<int>(random() % (width * height)), width);
    const Complex position(place.rem + 0.5, place.quot + 0.5);
    const int result = exact(state, position);
    if (result < -1 || result != exact(state, position + Complex(1e-4, 1e-4)) ||
        (pixels > 20 && result != exact(state, position + Complex(-1e-4, 5e-5))))
      continue;
    stable.emplace_back(place.quot * width + place.rem, result);
    values.insert(result);
  }
  Comparison comparison{static_cast<int>(stable.size()), static_cast<int>(values.size())};
  onEveryTarget([&] {
    const std::vector<RawPixel> raw = rawOf(state);
    std::vector<std::string> wrong;
    for (const auto& [index, result] : stable) {
      const RawPixel pixel = raw[index];
      float got = pixel.outcome == 1 ? pixel.steps : -1;
      if (state.rule.test == OrbitTest::Cycle) got = pixel.outcome == 2 ? pixel.period : -1;
      if (state.rule.formula->takesRoots()) got = pixel.root;
      // A chaotic orbit can survive a few shifts by chance.
      if (static_cast<int>(got) != result && survivesManyShifts(state, index, result, exact))
        wrong.push_back(formatted("pixel %d: %g, not %d", index, got, result));
    }
    if (wrong.size() > comparison.wrong.size()) comparison.wrong = wrong;
  });
  return comparison;
}

void expectExact(const FrameState& state, int pixels, const Oracle& exact) {
  const Comparison comparison = compareRaw(state, pixels, exact);
  EXPECT_GE(comparison.stable, pixels / 4);
  EXPECT_GE(comparison.results, 2);
  EXPECT_THAT(comparison.wrong, testing::IsEmpty());
}

Drawn expectTruePicture(const std::string& text, int steps, int pixels, const Oracle& exact) {
  const Scene scene = sceneOf(text, {"color.palette=[red, red]", "color.basins=[blue, blue]",
                                     "color.background=black", "video.size=240x160"});
  const Bytes frame = frameOf(scene, 0);
  FrameState state = Timeline(scene).at(0);
  state.iterations = steps;
  const auto amid = [&](Kind kind) { return pixelsAmid(kind, frame, scene.video.size, pixels); };
  const std::vector<Complex> basins = amid(Kind::Basin);
  const std::vector<Complex> petals = amid(Kind::Petal);

  std::vector<std::string> faults;
  const auto fault = [&](const char* what, Complex at) {
    faults.push_back(formatted("%s at %g,%g", what, at.real(), at.imag()));
  };
  // The second colour of exp marks a fall, and is no basin.
  for (const Complex at : scene.rule.formula->terrain == Terrain::Fingers ? std::vector<Complex>() : basins) {
    if (exact(state, at) >= 0) fault("false basin", at);
  }
  for (const Complex at : petals) {
    if (exact(state, at) == -1) fault("false petal", at);
  }
  for (const Complex at : amid(Kind::Background)) {
    const int step = exact(state, at);
    // In dust a few neighbours can escape at one step by chance, so it takes a dozen.
    bool isPetal = step >= 0;
    for (int k = 0; k < 12 && isPetal; ++k)
      isPetal = exact(state, at + std::polar(1 - k / 16.0, 2.4 * k)) == step;
    if (isPetal && isOnePetal(state, at, exact)) fault("missing petal", at);
  }
  // Detail finer than a pixel can lie at a pixel's very centre.
  EXPECT_THAT(faults, testing::SizeIs(testing::Le(pixels / 25)));
  return {static_cast<int>(petals.size()), static_cast<int>(basins.size())};
}

}  // namespace tetrazoom

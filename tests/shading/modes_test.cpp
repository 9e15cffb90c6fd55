// The colour modes against plain statements of their mathematics.
#include <random>

#include "helpers.h"

namespace tetrazoom {
namespace {

/// Where an orbit in doubles passes the bailout; `steps` is 0 if it does not.
struct Escape {
  int steps = 0;
  /// z at the end; for tetration Log z.
  Complex last;
  double previousLevel = 0, dust = 0;
};

Escape quadraticEscape(Complex c, double bailout) {
  Complex z = 0;
  for (int n = 1; n <= 30; ++n) {
    z = z * z + c;
    if (std::abs(z) > bailout) return {n, z};
  }
  return {};
}

Escape tetrationEscape(Complex c, double bailout, double pitch) {
  Escape escape{.last = std::log(c)};
  Complex rate = pitch / c;
  for (int n = 1; n <= 30; ++n) {
    escape.dust = std::max(escape.dust, std::abs(rate) / std::sqrt(std::norm(escape.last) + 1));
    if (escape.last.real() > std::log(bailout)) return escape.steps = n, escape;
    const Complex z = std::exp(escape.last);
    escape.previousLevel = escape.last.real();
    rate = z * (std::log(c) * rate + pitch / c);
    escape.last = std::log(c) * z;
  }
  return {};
}

double clampToUnit(double x) { return std::clamp(x, 0.0, 1.0); }
/// Two colours, there and back in a turn.
double grayAt(double turns) { return 1 - std::abs(1 - 2 * (turns - std::floor(turns))); }
double lightOf(double gray) { return toLinear({static_cast<float>(gray), 0, 0}).r; }

double dome(double height) {
  const double h = clampToUnit(height);
  return (std::sqrt(h * (2 - h) + 0.15 * 0.15) - 0.15) / (std::sqrt(1 + 0.15 * 0.15) - 0.15);
}

double petalShade(double level, double size, double previousLevel, double logBailout) {
  const double gap = clampToUnit((logBailout - previousLevel) / (0.2 * logBailout));
  return (0.2 + 0.8 * dome((level - logBailout) / size)) * (0.2 + 0.8 * gap * (2 - gap));
}

/// Compares each pixel for which `light` gives a value. The scene is gray on black, with a sample a pixel.
void expectPixels(const std::string& text,
                  const std::function<std::optional<double>(Complex c, double pitch)>& light) {
  const Scene scene = sceneOf(text, {"video={size: 96x64, samples: 1}", "color.palette=gray",
                                     "color.background=black", "color.span=7"});
  const View view = Timeline(scene).viewAt(0);
  onEveryTarget([&] {
    const Bytes frame = frameOf(scene, 0);
    int compared = 0;
    for (int k = 0; k < 96 * 64; ++k) {
      const std::div_t at = std::div(k, 96);
      const std::optional<double> expected =
          light(view.pointAt({at.rem + 0.5, at.quot + 0.5}).narrow(), std::exp(view.logPixel()));
      if (!expected) continue;
      ASSERT_NEAR(frame[size_t{3} * k], 255 * toEncoded(static_cast<float>(*expected)), 1.3)
          << at.rem << "," << at.quot;
      ++compared;
    }
    EXPECT_GT(compared, 1000);
  });
}

std::string mandelbrot(const std::string& mode) {
  return "fractal: {type: quadratic, bailout: 100, iterations: 30}\ncolor: {mode: " + mode + "}";
}

TEST(Modes, StepsAreWholeSteps) {
  expectPixels(mandelbrot("steps"), [](Complex c, double /*pitch*/) {
    return lightOf(grayAt(quadraticEscape(c, 100).steps / 7.0));
  });
}

TEST(Modes, SmoothTakesOffTheUnneededPartOfAStep) {
  expectPixels(mandelbrot("smooth"), [](Complex c, double /*pitch*/) {
    const Escape end = quadraticEscape(c, 100);
    if (end.steps == 0) return 0.0;
    return lightOf(grayAt((end.steps - std::log2(std::log(std::abs(end.last)) / std::log(100))) / 7));
  });
  expectPixels(
      "fractal: {type: tetration}\ncolor: {mode: smooth}\nkeyframes: [{center: 3+0.3i, radius: 0.4}]",
      [](Complex c, double pitch) -> std::optional<double> {
        const Escape end = tetrationEscape(c, 1e10, pitch);
        if (end.steps == 0 || end.dust > 1000) return std::nullopt;
        return lightOf(grayAt((end.steps - 1 + std::log(1e10) / end.last.real()) / 7));
      });
}

TEST(Modes, BinaryDarkensTheLowerHalfPlane) {
  expectPixels(mandelbrot("binary"), [](Complex c, double /*pitch*/) {
    const Escape end = quadraticEscape(c, 100);
    return lightOf(grayAt(end.steps / 7.0)) * (end.last.imag() < 0 ? 0.45 * 0.45 : 1);
  });
}

TEST(Modes, ArgumentIsInTurns) {
  expectPixels(mandelbrot("argument"), [](Complex c, double /*pitch*/) {
    return lightOf(grayAt(std::arg(quadraticEscape(c, 100).last) / (2 * kPi)));
  });
}

TEST(Relief, APetalIsADomeInItsNeighboursShadow) {
  expectPixels("fractal: {type: tetration}\nkeyframes: [{center: 3+0.3i, radius: 0.2}]",
               [](Complex c, double pitch) -> std::optional<double> {
                 const Escape end = tetrationEscape(c, 1e10, pitch);
                 if (end.steps == 0) return std::nullopt;
                 // Dust is kept to a 28th of an octave, which shows where it fades.
                 if (end.dust > 0.95 * kDustFadeStart)
                   return end.dust > 1.05 * kDustFadeEnd ? std::optional(0.0) : std::nullopt;
                 const double shade =
                     petalShade(end.last.real(), std::abs(end.last), end.previousLevel, std::log(1e10));
                 return lightOf(grayAt(end.steps / 7.0)) * shade * shade;
               });
}

/// A texel, before rounding.
struct Stated {
  int bank;
  double turns, shade;
};

Stated relief(const std::function<double(Channel)>& sample, Terrain terrain, double span, double logBailout) {
  const auto outcome = static_cast<Outcome>(sample(Channel::Outcome));
  const double height = std::abs(sample(Channel::Level));
  const double previous = sample(Channel::PreviousLevel);
  const double shadowed =
      petalShade(outcome == Outcome::Settled ? kInfinity : height, sample(Channel::ExponentSize),
                 terrain == Terrain::Fingers ? std::abs(previous) : previous, logBailout);
  if (terrain == Terrain::Fingers) {
    const double drop = sample(Channel::EarlierDrop);
    const double depth = 0.55 * drop / (drop + 5) + 0.45 * drop / (drop + 90);
    return {outcome == Outcome::Fell ? texel::kBasinBank : texel::kPaletteBank,
            (sample(Channel::Steps) + 1.1 * depth) / span, (1 - depth / 2) * shadowed};
  }
  if (outcome == Outcome::Escaped) {
    if (terrain == Terrain::Petals) return {texel::kPaletteBank, sample(Channel::Steps) / span, shadowed};
    return {texel::kPaletteBank, (sample(Channel::Steps) - std::log2(height / logBailout)) / span, 1};
  }
  const double steepness = terrain == Terrain::Petals ? std::sqrt(sample(Channel::Steepness)) : 0.4;
  const double slowness = sample(Channel::Linger) / (sample(Channel::Linger) + 18);
  const double shade = 1 - std::pow(1 - slowness, 3) * 0.72 * (1 - dome(steepness));
  return {texel::kBasinBank, 1.3 * slowness + 0.3 * steepness - 0.12,
          terrain == Terrain::Petals ? shade * shadowed : shade};
}

Samples randomSamples(size_t count, Outcome other, double logBailout) {
  std::mt19937 random(3);
  const auto between = [&](double low, double high) {
    return static_cast<float>(std::uniform_real_distribution(low, high)(random));
  };
  Samples samples;
  for (size_t k = 0; k < count; ++k) {
    samples.add(k, k % 2 == 0 ? Outcome::Escaped : other, static_cast<int>(random() % 5000));
    const float height = between(logBailout, 2 * logBailout);
    samples[Channel::Level][k] = k % 2 == 0 ? height : -height;
    samples[Channel::ExponentSize][k] = height * between(1, 3);
    samples[Channel::PreviousLevel][k] = between(-logBailout, logBailout);
    samples[Channel::Dust][k] = std::exp2(between(-10, 5));
    samples[Channel::Linger][k] = between(0, 60);
    samples[Channel::EarlierDrop][k] = between(0, 100);
    samples[Channel::Steepness][k] = between(0, 1);
  }
  return samples;
}

TEST(Relief, EveryTerrainHasItsStatedTexels) {
  constexpr size_t kCount = 2000;
  for (const char* type : {"type: tetration", "type: exp", "type: quadratic"}) {
    SCOPED_TRACE(type);
    const FrameState state = stateOf(type, "");
    const Terrain terrain = state.rule.formula->terrain;
    const Samples samples = randomSamples(
        kCount, terrain == Terrain::Fingers ? Outcome::Fell : Outcome::Settled, state.rule.logBailout);
    onEveryTarget([&] {
      const Shader shader(state.style, state.rule);
      ShadedSamples shaded;
      std::vector<Texel> texels(kCount + 1);
      shader.shade(samples, shaded);
      shader.resolve(shaded, state.rule.logBailout, {texels.data(), nullptr}, kCount);
      for (size_t k = 0; k < kCount; ++k) {
        const Stated stated = relief([&](Channel column) { return samples[column][k]; }, terrain,
                                     state.style.span, state.rule.logBailout);
        const int place = texel::tone(texels[k]) - stated.bank;
        ASSERT_TRUE(place >= 0 && place < texel::kTurn) << k;
        ASSERT_NEAR(std::remainder(place - stated.turns * texel::kTurn, texel::kTurn), 0, 1.2) << k;
        ASSERT_NEAR(texel::shade(texels[k]), stated.shade * texel::kFullShade, 1.2) << k;
        ASSERT_NEAR(texel::dust(texels[k]), (std::log2(samples[Channel::Dust][k]) / 2 + 6) * 28, 0.51) << k;
      }
    });
  }
}

}  // namespace
}  // namespace tetrazoom

#include "paint/landscape/weather.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "paint/landscape/weather.cpp"
#include <hwy/foreach_target.h>

#include "numeric/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

/// From 0 to 1, and a half where `excess` is `halfway`. It starts gently.
HWY_INLINE Float saturated(Float excess, Float halfway) {
  const Float squared = hn::Max(excess, all(0)) * excess;
  return squared / hn::MulAdd(halfway, halfway, squared);
}

void weatherRow(const Weather& weather, const Weather::Input& input, Skyline::Row& row) {
  // The light that a full shadow takes from each channel. What is left is the sky's, and a little blue.
  constexpr float kShadowed[] = {0.88F, 0.86F, 0.74F}, kEnclosed = 0.75F;
  // In radii of the view: how far below a shadow's top, or the ground nearby, it is half as dark as it can
  // be.
  constexpr float kPenumbra = 0.004F, kCreviceDepth = 0.014F;
  const Perspective& camera = weather.camera;
  const double away = camera.awayOfRow(input.groundRow);
  const auto depth = static_cast<float>(camera.depthAt(away));
  const float unitLength = static_cast<float>(camera.radius) * depth,
              visibility = weather.visibilityAt(depth);
  const Float level = all(static_cast<float>(camera.middle.imag() + away * camera.cosine / depth));
  const float skies[] = {weather.sky.r, weather.sky.g, weather.sky.b};
  for (size_t i = 0; i < Block::kWidth; i += hn::Lanes(Floats())) {
    std::array<Float, 4> ground, above, below;
    hn::LoadInterleaved4(Floats(), &input.ground[i].r, ground[0], ground[1], ground[2], ground[3]);
    hn::LoadInterleaved4(Floats(), &input.above[i].shadowTop, above[0], above[1], above[2], above[3]);
    hn::LoadInterleaved4(Floats(), &input.below[i].shadowTop, below[0], below[1], below[2], below[3]);
    const auto mapped = [&](size_t k)
                            HWY_ATTR { return hn::MulAdd(below[k] - above[k], all(input.part), above[k]); };
    const Float scaled = ground[3] * all(weather.relief.scale),
                share = scaled * all(1 / weather.relief.ceiling);
    const Float height = scaled / hn::Sqrt(hn::MulAdd(share, share, all(1)));
    hn::StoreU(hn::MulAdd(height, all(static_cast<float>(camera.sine) / depth), level), Floats(),
               &row.elevations[i]);

    // A shape's own shadow creeps round it.
    const Float penumbra = hn::MulAdd(hn::Abs(height), all(0.3F), all(kPenumbra * unitLength));
    const Float shadow = saturated(mapped(0) - height, penumbra) * all(weather.shadows);
    const Float open = (all(1) - saturated(mapped(1) - height, all(kCreviceDepth * unitLength)) * all(0.6F)) *
                       (all(1) - mapped(2));
    const Float seen =
        hn::NegMulAdd(all(1) - open, all(kEnclosed * weather.shadows), all(1)) * all(visibility);
    for (size_t c = 0; c < 3; ++c)
      ground[c] = hn::MulAdd(ground[c] * seen, hn::NegMulAdd(shadow, all(kShadowed[c]), all(1)),
                             all(skies[c] * (1 - visibility)));

    // What stands high is nearer to a camera that looks down.
    const Float distance =
        hn::NegMulAdd(height, all(static_cast<float>(camera.cosine / camera.distance)), all(depth));
    const Float spread =
        hn::Max(all(1) - all(1) / hn::Max(distance, all(0.1F)), all(-1)) * all(weather.mostSpread);
    hn::StoreInterleaved4(ground[0], ground[1], ground[2], spread, Floats(), &row.lights[i].r);
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {

HWY_EXPORT(weatherRow);

Weather::Weather(const FrameState& state, Light haze)
    : camera(state.view),
      relief(state),
      shadows(static_cast<float>(state.shadows())),
      thickness(static_cast<float>(state.values.get(keys::kHaze))),
      mostSpread(static_cast<float>(0.05 * camera.radius * state.values.get(keys::kAperture))),
      sky{haze.r, haze.g, haze.b, mostSpread} {}

float Weather::visibilityAt(double depth) const {
  // However clear the air is, the ground is gone before it ends.
  const double left = std::clamp((Perspective::kFurthest - depth) / (Perspective::kFurthest / 2), 0.0, 1.0);
  const double beyond = std::max(depth - 1, 0.0);
  return static_cast<float>(std::exp(-3 * thickness * beyond * beyond / (beyond + 1.5)) * left * left *
                            (3 - 2 * left));
}

void Weather::apply(const Input& input, Skyline::Row& row) const {
  HWY_DYNAMIC_DISPATCH(weatherRow)(*this, input, row);
}

}  // namespace tetrazoom
#endif

#include "paint/glimpse.h"

#include "field/field.h"
#include "paint/texel_painter.h"

namespace tetrazoom {

Glimpse::Glimpse(const FrameState& state, const Cancel& cancel)
    : density_(double{kGlimpseSide} / std::max(state.view.size.width, state.view.size.height)),
      logRadius_(state.view.logRadius) {
  static_assert(kGlimpseSide == Tile::kSide);
  const View& view = state.view;
  Placement placement = alignedWith(view, density_);
  placement.origin = view.offsetOf(view.middle() - Complex(1, 1) * ((kGlimpseSide - 1) / 2.0 / density_));
  const Shader shader(state.style, state.rule, scalesOf(view, density_, density_));
  const int64_t iterations =
      state.iterations > 0 ? state.iterations : leastIterations(state.rule, view.logPixel());
  Stats stats;
  scales_ = shader.scales();
  tile_ = Lattice(samplerFor(state, 1, cancel), shader, {placement, iterations, density_}, stats).make({});
}

std::vector<Light> Glimpse::lightsAt(const FrameState& state) const {
  const Paints paints(state);
  std::vector<Light> lights = TexelPainter(paints, {density_, scales_, logRadius_, Tile::kTexels})
                                  .lightsOf(tile_.texels, tile_.facetsOrTexels());
  lights.resize(Tile::kTexels);
  const Light background = paints.colors.background();
  for (Light& light : lights)
    light = {light.r + background.r, light.g + background.g, light.b + background.b};
  return lights;
}

std::vector<Rgb> glimpse(const FrameState& state, const Cancel& cancel) {
  std::vector<Rgb> colors;
  for (const Light& light : Glimpse(state, cancel).lightsAt(state))
    colors.push_back({toEncoded(light.r), toEncoded(light.g), toEncoded(light.b)});
  return colors;
}

}  // namespace tetrazoom

#include "paint/glimpse.h"

#include "field/field.h"
#include "paint/texel_painter.h"

namespace tetrazoom {

std::vector<Rgb> glimpse(const FrameState& state, const Cancel& cancel) {
  static_assert(kGlimpseSide == Tile::kSide);
  const View& view = state.view;
  const double stride = std::max(view.size.width, view.size.height) / double{kGlimpseSide};
  const Placement placement{view.offsetOf(view.middle() - Complex(1, 1) * (stride * (kGlimpseSide - 1) / 2)),
                            view.pixelStep() * stride};
  const Shader shader(state.style, state.rule, scalesOf(view, 1 / stride, 1 / stride));
  const int64_t iterations =
      state.iterations > 0 ? state.iterations : leastIterations(state.rule, view.logPixel());
  Stats stats;
  const Tile tile =
      Lattice(samplerFor(state, 1, cancel), shader, {placement, iterations, 1 / stride}, stats).make({});

  const Paints paints(state);
  const std::vector<Light> lights =
      TexelPainter(paints, {1 / stride, shader.scales(), view.logRadius, Tile::kTexels})
          .lightsOf(tile.texels, tile.facetsOrTexels());
  std::vector<Rgb> colors;
  const Light background = paints.colors.background();
  for (size_t i = 0; i < Tile::kTexels; ++i) {
    colors.push_back({toEncoded(lights[i].r + background.r), toEncoded(lights[i].g + background.g),
                      toEncoded(lights[i].b + background.b)});
  }
  return colors;
}

}  // namespace tetrazoom

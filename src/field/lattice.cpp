#include "field/lattice.h"

#include <cstring>

#include "field/refine.h"
#include "fractal/polynomial.h"
#include "support/assert.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

constexpr int kSide = Tile::kSide, kMiddle = kSide / 2;

/// Buffers that a thread keeps from tile to tile.
struct Scratch {
  Points points;
  /// With any sums, and without.
  Samples samples[2];
  ShadedSamples shaded;
  std::vector<Texel> texels;
  std::vector<Facet> facets;
};

Patch withoutSums(Patch patch) {
  patch.summing = nullptr;
  return patch;
}

/// Computes texels on one patch.
class TexelSampler {
 public:
  TexelSampler(const Sampler& sampler, const Patch& patch, const Shader& shader, Stats& stats)
      : sampler_(sampler),
        patch_(patch),
        patchSampler_(sampler, patch),
        withoutSums_(sampler, withoutSums(patch)),
        shader_(shader),
        stats_(stats) {}

  /// The samples of a square grid with `side` samples, which starts `lead` before the tile.
  const ShadedSamples& shadeGrid(int side, float lead) {
    Points& points = scratch().points;
    points.count = 0;
    for (int b = 0; b < side; ++b) {
      for (int a = 0; a < side; ++a)
        points.add(static_cast<float>(a - kMiddle) - lead, static_cast<float>(kMiddle - b) + lead);
    }
    return shade();
  }

  Planes resolve(const ShadedSamples& shaded) const {
    Scratch& buffers = scratch();
    buffers.texels.resize(std::max(buffers.texels.size(), buffers.points.count + 1));
    buffers.facets.resize(std::max(buffers.facets.size(), buffers.texels.size() * facetPlanes_));
    const Planes planes{buffers.texels.data(), buffers.facets.data(), buffers.texels.size()};
    shader_.resolve(shaded, sampler_.rule().logBailout, planes, buffers.points.count);
    return planes;
  }

  /// Computes the listed places of a Grid whose neighbours are `stride` samples apart.
  void fill(std::span<const uint32_t> places, int stride, Grid& grid) {
    Points& points = scratch().points;
    points.resize(places.size());
    positionsOf(places, stride, points.x.data(), points.y.data());
    const auto [texels, facets, pitch] = resolve(shade(stride == 1 && shader_.style().hasSmoothSums()));
    for (size_t i = 0; i < places.size(); ++i) grid.texels[places[i]] = texels[i];
    for (const size_t plane : scratch().shaded.planesSet) {
      uint32_t* const words = grid.plane(plane);
      for (size_t i = 0; i < places.size(); ++i) words[places[i]] = facets[plane * pitch + i];
    }
  }

  /// Fills a square of the tile with its root's colour where that is proven, and lists the rest.
  void skipProven(int left, int top, int side, Grid& grid, std::vector<uint32_t>& unknown) const {
    const double half = (side - 1) / 2.0;
    const Wide center = sampler_.anchor().wide() + patch_.center +
                        patch_.step * Complex(left + half - kMiddle, kMiddle - top - half);
    const std::optional<int> root =
        commonRoot(sampler_.rule().roots, center.narrow(), std::abs(patch_.step.narrow()) * half * 1.4143,
                   patch_.iterations);
    if (!root && side > 16) {
      for (int k = 0; k < 4; ++k)
        skipProven(left + k % 2 * side / 2, top + k / 2 * side / 2, side / 2, grid, unknown);
      return;
    }
    for (int b = top; b < top + side; ++b) {
      const int first = b * Grid::kPitch + left;
      if (root) std::fill_n(grid.texels + first, side, texel::make(*root));
      for (int a = 0; a < side && !root; ++a) unknown.push_back(first + a);
    }
  }

 private:
  static Scratch& scratch() {
    thread_local Scratch buffers;
    return buffers;
  }

  const ShadedSamples& shade(bool leavesSums = false) {
    Scratch& buffers = scratch();
    Samples& samples = buffers.samples[leavesSums ? 1 : 0];
    (leavesSums ? withoutSums_ : patchSampler_).sample(buffers.points, samples);
    samples.addTo(stats_, buffers.points.count);
    TETRAZOOM_ASSERT(samples.size() >= buffers.points.count && buffers.points.count <= UINT16_MAX);
    shader_.shade(samples, buffers.shaded, leavesSums);
    return buffers.shaded;
  }

  const Sampler& sampler_;
  Patch patch_;
  PatchSampler patchSampler_, withoutSums_;
  const Shader& shader_;
  Stats& stats_;
  size_t facetPlanes_ = shader_.style().facetPlanes();
};

/// The tile at the start of a grid with `side` words a row, and of any further planes of it.
Tile::Words tileOf(const uint32_t* grid, size_t side, size_t planes = 1, size_t pitch = 0) {
  Tile::Words words(planes * Tile::kTexels);
  for (size_t b = 0; b < planes * kSide; ++b)
    std::memcpy(&words[b * kSide], grid + b / kSide * pitch + b % kSide * side, kSide * sizeof *grid);
  return words;
}

/// A level curve, `width` samples wide, runs wherever the tone changes.
Tile::Words withCurves(const Texel* grid, int width) {
  const int side = kSide + width;
  Tile::Words texels(Tile::kTexels);
  for (int b = 0; b < kSide; ++b) {
    for (int a = 0; a < kSide; ++a) {
      const auto at = [&](int right, int down) { return grid[(b + down) * side + a + right]; };
      const int half = width / 2;
      const bool edge = texel::tone(at(0, half)) != texel::tone(at(width, half)) ||
                        texel::tone(at(half, 0)) != texel::tone(at(half, width));
      texels[b * kSide + a] =
          edge ? texel::make(texel::tone(at(half, half)), texel::kFullShade / 3) : at(half, half);
    }
  }
  return texels;
}

}  // namespace

Patch Placement::patchOf(TileIndex index, int margin) const {
  const Complex middle(static_cast<double>(index.column * kSide + kMiddle),
                       -static_cast<double>(index.row * kSide + kMiddle));
  return {.center = origin + stretch(step * middle),
          .step = step,
          .reach = (kMiddle + margin) * 1.4143,
          .stretch = stretch};
}

size_t Lattice::referenceBytes(TileIndex index) const {
  Patch patch = settings_.placement.patchOf(index);
  patch.iterations = settings_.iterations;
  return sampler_->bytesFor(patch);
}

Tile Lattice::make(TileIndex index) const {
  const StageTimer timer(stats_.sample);
  const OrbitRule& rule = sampler_->rule();
  const int curveWidth = settings_.curves ? static_cast<int>(std::lround(settings_.density)) : 0;
  Patch patch = settings_.placement.patchOf(index, curveWidth);
  patch.iterations = settings_.iterations;
  patch.dustLimit = shader_.style().dustEnd() / settings_.density;
  patch.summing = shader_.summing();
  patch.isFleeting = settings_.isFleeting;
  const size_t facetPlanes = shader_.style().facetPlanes();
  TexelSampler sampler(*sampler_, patch, shader_, stats_);

  Tile tile;
  if (rule.logBailoutTop > rule.logBailout) {
    tile.sweep = Sweep(sampler.shadeGrid(kSide, 0), Tile::kTexels, rule.logBailoutTop, settings_.bailouts);
  } else if (curveWidth > 0) {
    const ShadedSamples& shaded =
        sampler.shadeGrid(kSide + curveWidth, std::floor(static_cast<float>(curveWidth) / 2));
    const Planes planes = sampler.resolve(shaded);
    const size_t side = kSide + curveWidth;
    tile.texels = withCurves(planes.texels, curveWidth);
    if (facetPlanes > 0)
      tile.facets = tileOf(planes.facets + curveWidth / 2 * (side + 1), side, facetPlanes, planes.pitch);
  } else if (rule.detail == Detail::RootOnly || settings_.adaptive) {
    thread_local Grid grid{};
    grid.makeRoom(facetPlanes);
    if (rule.detail == Detail::RootOnly) {
      std::vector<uint32_t> unknown;
      sampler.skipProven(0, 0, kSide, grid, unknown);
      const size_t count = unknown.size();
      unknown.resize(count + kVectorPadding);
      sampler.fill({unknown.data(), count}, 1, grid);
    } else {
      refine(grid, shader_.style(), [&](std::span<const uint32_t> places, int stride, Grid& part) {
        sampler.fill(places, stride, part);
      });
    }
    tile.texels = tileOf(grid.texels, Grid::kPitch);
    tile.facets = tileOf(grid.facets.data(), Grid::kPitch, facetPlanes, Grid::kPlane);
  } else {
    const Planes planes = sampler.resolve(sampler.shadeGrid(kSide, 0));
    tile.texels = tileOf(planes.texels, kSide);
    tile.facets = tileOf(planes.facets, kSide, facetPlanes, planes.pitch);
  }
  TETRAZOOM_ASSERT(tile.texels.size() == Tile::kTexels || tile.sweep.points() == Tile::kTexels);
  return tile;
}

}  // namespace tetrazoom

#include "paint/exposure.h"

#include "paint/packed_light.h"
#include "shading/retone.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// The memory that a lattice's short-lived tiles take: a row of blocks, and the tiles that it shares with the
/// next.
size_t bytesOfLattice(int width, double density, size_t facetPlanes) {
  const double tiles = (width * density / Tile::kSide + 3) * (Block::kHeight * density / Tile::kSide + 4);
  return static_cast<size_t>(tiles) * Tile::plainBytes(facetPlanes);
}

/// The same for the columns of a landscape that are painted side by side.
size_t bytesOfColumns(int rows, double density, size_t facetPlanes) {
  return bytesOfLattice(3 * rows / 2, density, facetPlanes);
}

/// A shared tile at the bailout and the span of the lattice's moment.
Tile resolvedTile(const Tile& kept, const LatticeView& lattice) {
  const FrameState& state = *lattice.state;
  Style style = state.style;
  style.countsSteps = lattice.countsSteps;
  Tile tile{Tile::Words(Tile::kTexels), Tile::Words(style.facetPlanes() * Tile::kTexels)};
  if (lattice.sweeps) {
    Shader(style, state.rule)
        .resolve(kept.sweep, state.rule.logBailout, {tile.texels.data(), tile.facets.data(), Tile::kTexels});
  } else {
    std::ranges::copy(kept.texels, tile.texels.begin());
    std::ranges::copy(kept.facets, tile.facets.begin());
  }
  if (style.countsSteps)
    retone(tile.texels, &tile.facets[tile.facets.size() - Tile::kTexels], style.span,
           state.rule.formula->terrain);
  return tile;
}

size_t bytesOfLattices(const std::vector<LatticeView>& lattices, int width) {
  size_t bytes = 0;
  for (const LatticeView& lattice : lattices)
    bytes += bytesOfLattice(width, lattice.density,
                            lattice.state->style.facetPlanes() + (lattice.countsSteps ? 1 : 0));
  return bytes;
}

}  // namespace

Exposure::Exposure(const std::vector<LatticeView>& lattices, int width, TileStore& shared, Stats& stats,
                   bool keepsLight)
    : Exposure(lattices, OwnBytes{bytesOfLattices(lattices, width)}, shared, stats, keepsLight) {}

std::unique_ptr<Exposure> Exposure::ofGround(const std::vector<LatticeView>& lattices, int rows,
                                             TileStore& shared, Stats& stats) {
  const LatticeView& densest = *std::ranges::max_element(lattices, {}, &LatticeView::density);
  const OwnBytes own{bytesOfColumns(rows, densest.density, densest.state->style.facetPlanes())};
  return std::unique_ptr<Exposure>(new Exposure(lattices, own, shared, stats, false));
}

Exposure::Exposure(const std::vector<LatticeView>& lattices, OwnBytes own, TileStore& shared, Stats& stats,
                   bool keepsLight)
    : shared_(shared), own_(own.count, stats), stats_(stats), keepsLight_(keepsLight) {
  TETRAZOOM_ASSERT(!lattices.empty());
  const StageTimer timer(stats_.color);
  for (const LatticeView& lattice : lattices) {
    const bool isSameMoment = !passes_.empty() && passes_.back().lattice.state == lattice.state;
    const auto paints = isSameMoment ? passes_.back().paints : std::make_shared<const Paints>(*lattice.state);
    passes_.push_back({lattice, paints,
                       TexelPainter(*paints, {lattice.step * lattice.scale, lattice.scales,
                                              lattice.state->view.logRadius, Tile::kTexels}),
                       Filter(lattice.density, lattice.weight)});
  }
}

size_t Exposure::bytesFor(const Field::Load& load, int width) {
  const size_t tiles = bytesOfLattice(width, load.density, load.facetPlanes) * load.ownLattices;
  const size_t ground = load.ownLattices > 0 && load.groundRows > 0
                            ? bytesOfColumns(load.groundRows, 1.42 * load.density, load.facetPlanes)
                            : 0;
  const auto lights = static_cast<size_t>(2.5 * Block::kPixels * load.density * load.density * sizeof(Light));
  const size_t tables = load.facetPlanes > 0 ? size_t{1} << 20 : texel::kTones * sizeof(Light);
  return std::max((tiles + tables) * load.moments, ground) + lights;
}

std::shared_ptr<const Tile> Exposure::tile(size_t pass, TileIndex index, bool wait) {
  const LatticeView& lattice = passes_[pass].lattice;
  const TileStore::Key ownKey{{.mip = lattice.number}, index};
  const auto make = [&] {
    Tile made = lattice.source->make(index);
    if (keepsLight_ && lattice.mayKeepLight) made.light = std::make_unique<KeptLight>();
    return made;
  };
  if (!lattice.sharedAs) return own_.get(ownKey, wait, make);
  const TileStore::Key sharedKey{*lattice.sharedAs, index};
  if (!lattice.sweeps && !lattice.countsSteps) return shared_.get(sharedKey, wait, make);
  if (std::shared_ptr<const Tile> resolved = own_.find(ownKey)) return resolved;
  const std::shared_ptr<const Tile> found = shared_.get(sharedKey, wait, make);
  if (!found) return nullptr;
  return own_.get(ownKey, wait, [&] {
    const StageTimer timer(stats_.color);
    return resolvedTile(*found, lattice);
  });
}

void Exposure::paintSamples(const Pass& pass, const HeldTiles& tiles, Footprint& footprint) {
  const LatticeView& lattice = pass.lattice;
  if (!lattice.lit) {
    for (const auto& [index, tile] : tiles)
      footprint.addStrips(index, tile->texels.data(), tile->facetsOrTexels());
    return pass.painter.apply(footprint.strips());
  }
  const Lighting& lighting = pass.paints->lighting.value();
  std::vector<KeptLight::Ends> held;
  held.reserve(tiles.size());
  for (const auto& entry : tiles) {
    const Tile& tile = *entry.second;
    // Light that is not kept serves this block alone.
    const SampleSpan rows = tile.light ? SampleSpan{0, Tile::kSide - 1} : footprint.rowsOf(entry.first);
    const size_t first = (rows.first & (Tile::kSide - 1)) * Tile::kSide;
    const size_t count = (rows.last - rows.first + 1) * Tile::kSide;
    KeptLight unkept;
    held.push_back((tile.light ? *tile.light : unkept).at(*lattice.lit, [&](size_t end) {
      const Sight sight{lattice.litSteps[end], lattice.scales, lattice.lit->ends[end].view.logRadius,
                        Tile::kTexels};
      return Lighter(lighting, sight).packed(tile.texels, tile.facets, first, count);
    }));
    footprint.addStrips(entry.first, held.back()[0]->data(), held.back()[1]->data());
  }
  blendPacked(footprint.strips(), lattice.lit->fraction, lighting.background);
}

void Exposure::writeHeights(const LatticeView& lattice, Strips strips) {
  const size_t plane = (lattice.state->style.facetPlanes() - 1) * Tile::kTexels;
  const auto unit = static_cast<float>(1 / std::abs(lattice.step));
  const int width = Strip::width();
  constexpr size_t kAhead = 24;
  for (size_t index = 0; index < strips.size(); ++index) {
    __builtin_prefetch(strips[std::min(index + kAhead, strips.size() - 1)].facets + plane);
    const Strip strip = strips[index];
    for (int k = 0; k < width; ++k)
      strip.out[k].extra = height_word::samplesOf(strip.facets[plane + k]) * unit;
  }
}

Exposure::HeldTiles Exposure::tilesOf(size_t pass, const Footprint& footprint) {
  HeldTiles tiles;
  for (const TileIndex index : footprint.tiles()) tiles.emplace_back(index, tile(pass, index, false));
  // Tiles that another thread was making come last, so that both threads had work meanwhile.
  for (auto& [index, held] : tiles) {
    if (!held) held = tile(pass, index, true);
  }
  return tiles;
}

void Exposure::paint(const Block& block, Light* pixels) {
  std::fill_n(pixels, Block::kPixels, background());
  for (size_t k = 0; k < passes_.size(); ++k) {
    const Pass& pass = passes_[k];
    Footprint footprint(pass.lattice, pass.filter, Complex(block.x, block.y),
                        Complex(block.width - 1, block.height - 1));
    const HeldTiles tiles = tilesOf(k, footprint);
    {
      const StageTimer timer(stats_.color);
      paintSamples(pass, tiles, footprint);
    }
    const StageTimer timer(stats_.filter);
    pass.filter.apply(footprint.job(pixels, block.width, block.height));
  }
}

void Exposure::paint(const FannedBlock& block, size_t first, size_t end, Shown shown, Light* pixels) {
  const Light ground = shown == Shown::Matte ? matteOf(background()) : background();
  std::fill_n(pixels, Block::kWidth * block.height, Light{ground.r, ground.g, ground.b, 0});
  const int last = block.height - 1;
  const auto endOf = [&](int row) {
    return block.starts[row].real() + (block.width - 1) * block.spacings[row];
  };
  const Complex corner(std::min(block.starts[0].real(), block.starts[last].real()), block.starts[0].imag());
  const Complex extent = Complex(std::max(endOf(0), endOf(last)), block.starts[last].imag()) - corner;
  for (size_t k = first; k < end; ++k) {
    const Pass& pass = passes_[k];
    Footprint footprint(pass.lattice, pass.filter, corner, extent);
    const HeldTiles tiles = tilesOf(k, footprint);
    {
      const StageTimer timer(stats_.color);
      for (const auto& [index, tile] : tiles)
        footprint.addStrips(index, tile->texels.data(), tile->facets.data());
      if (shown != Shown::Nothing) pass.painter.apply(footprint.strips());
      for (const Strip& strip : shown == Shown::Matte ? footprint.strips() : Strips())
        std::transform(strip.out, strip.out + Strip::width(), strip.out, matteOf);
      writeHeights(pass.lattice, footprint.strips());
    }
    const StageTimer timer(stats_.filter);
    Filter::Job job = footprint.job(pixels, block.width, block.height);
    job.fan = &block;
    job.corner = corner;
    pass.filter.apply(job);
  }
}

}  // namespace tetrazoom

#include "paint/exposure.h"

#include "paint/packed_light.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// The memory that a layer's short-lived tiles take: a row of blocks, and the tiles that it shares with the
/// next.
size_t bytesOfLayer(int width, double density, bool hasFacets) {
  const double tiles = (width * density / Tile::kSide + 3) * (Block::kHeight * density / Tile::kSide + 4);
  return static_cast<size_t>(tiles) * Tile::plainBytes(hasFacets);
}

size_t bytesOfLayers(const std::vector<Layer>& layers, int width) {
  size_t bytes = 0;
  for (const Layer& layer : layers) bytes += bytesOfLayer(width, layer.density, layer.state->style.hasFacets);
  return bytes;
}

}  // namespace

Exposure::Exposure(const std::vector<Layer>& layers, int width, TileStore& shared, Stats& stats,
                   bool keepsLight)
    : shared_(shared), own_(bytesOfLayers(layers, width)), stats_(stats), keepsLight_(keepsLight) {
  TETRAZOOM_ASSERT(!layers.empty());
  const StageTimer timer(stats_.color);
  for (const Layer& layer : layers) {
    const bool isSameMoment = !plates_.empty() && plates_.back().layer.state == layer.state;
    const auto paints = isSameMoment ? plates_.back().paints : std::make_shared<const Paints>(*layer.state);
    plates_.push_back(
        {layer, paints, TexelPainter(*paints, layer.step), Filter(layer.density, layer.weight)});
  }
}

size_t Exposure::bytesFor(const Field::Load& load, int width) {
  const size_t tiles = bytesOfLayer(width, load.density, load.hasFacets) * load.ownLayers;
  const auto lights = static_cast<size_t>(2.5 * Block::kPixels * load.density * load.density * sizeof(Light));
  const size_t tables = load.hasFacets ? size_t{1} << 20 : texel::kTones * sizeof(Light);
  return (tiles + tables) * load.moments + lights;
}

std::shared_ptr<const Tile> Exposure::tile(size_t plate, TileIndex index, bool wait) {
  const Layer& layer = plates_[plate].layer;
  const TileStore::Key ownKey{{.level = static_cast<int64_t>(plate)}, index};
  const auto make = [&] {
    Tile made = layer.source->make(index);
    if (keepsLight_ && layer.sharedAs) made.light = std::make_unique<KeptLight>();
    return made;
  };
  if (!layer.sharedAs) return own_.get(ownKey, wait, make);
  const TileStore::Key sharedKey{*layer.sharedAs, index};
  if (!layer.sweeps) return shared_.get(sharedKey, wait, make);
  return own_.get(ownKey, wait, [&] {
    const std::shared_ptr<const Tile> found = shared_.get(sharedKey, true, make);
    const StageTimer timer(stats_.color);
    const FrameState& state = *layer.state;
    Tile resolved{Tile::Words(Tile::kTexels), Tile::Words(state.style.hasFacets ? Tile::kTexels : 0)};
    Shader(state.style, state.rule)
        .resolve(found->sweep, state.rule.logBailout, {resolved.texels.data(), resolved.facets.data()});
    return resolved;
  });
}

void Exposure::paintSamples(const Plate& plate, const HeldTiles& tiles, Footprint& footprint) {
  const Layer& layer = plate.layer;
  if (!layer.lit) {
    for (const auto& [index, tile] : tiles)
      footprint.addStrips(index, tile->texels.data(), tile->facetsOrTexels());
    return plate.painter.apply(footprint.strips());
  }
  const Lighting& lighting = plate.paints->lighting.value();
  std::vector<KeptLight::Ends> held;
  held.reserve(tiles.size());
  for (const auto& entry : tiles) {
    const Tile& tile = *entry.second;
    // Light that is not kept serves this block alone.
    const SampleSpan rows = tile.light ? SampleSpan{0, Tile::kSide - 1} : footprint.rowsOf(entry.first);
    const size_t first = (rows.first & (Tile::kSide - 1)) * Tile::kSide;
    const size_t count = (rows.last - rows.first + 1) * Tile::kSide;
    KeptLight unkept;
    held.push_back((tile.light ? *tile.light : unkept).at(*layer.lit, [&](size_t end) {
      return Lighter(lighting, layer.litSteps[end]).packed(tile.texels, tile.facets, first, count);
    }));
    footprint.addStrips(entry.first, held.back()[0]->data(), held.back()[1]->data());
  }
  blendPacked(footprint.strips(), layer.lit->fraction, lighting.background);
}

void Exposure::addPlate(size_t plate, const Block& block, Light* pixels) {
  const Filter& filter = plates_[plate].filter;
  Footprint footprint(plates_[plate].layer, filter, block);
  HeldTiles tiles;
  for (const TileIndex index : footprint.tiles()) tiles.emplace_back(index, tile(plate, index, false));
  // Tiles that another thread was making come last, so that both threads had work meanwhile.
  for (auto& [index, held] : tiles) {
    if (!held) held = tile(plate, index, true);
  }
  {
    const StageTimer timer(stats_.color);
    paintSamples(plates_[plate], tiles, footprint);
  }
  const StageTimer timer(stats_.filter);
  filter.apply(footprint.job(pixels));
}

void Exposure::paint(const Block& block, Light* pixels) {
  std::fill_n(pixels, Block::kPixels, plates_.front().paints->colors.background());
  for (size_t plate = 0; plate < plates_.size(); ++plate) addPlate(plate, block, pixels);
}

}  // namespace tetrazoom

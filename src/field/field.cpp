#include "field/field.h"

#include "field/census.h"
#include "field/julia_raster.h"
#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// Each level's spacing is this many times the one below. Whole doublings would cost as many orbits,
/// and half as much again to colour and filter.
constexpr double kLevelRatio = std::numbers::sqrt2;
/// The part of a level over which it fades into the next.
constexpr double kHandOver = 0.2;
/// Above this many samples a pixel, a frame's samples are too many to keep.
constexpr int kMostKeptSamples = 16;
constexpr int kMostExposures = 16;
constexpr size_t kMostSamplers = 9;
/// What a sweep's store may take for each pixel of the frame: ten to fifteen times the room of texels.
constexpr double kSweepBytesPerPixel = 420;

template <class Value, class Project = std::identity>
bool isConstant(const Track<Value>& track, Project project = {}) {
  return std::all_of(track.begin(), track.end(), [&](const Key<Value>& key) {
    return project(key.value) == project(track.front().value);
  });
}

bool orbitsChange(const Tracks& tracks) {
  const auto place = [](const CValue& c) { return std::tie(c.point, c.turns); };
  return !isConstant(tracks.c, place) || !isConstant(tracks.roots) || !isConstant(tracks.iterations);
}

bool cameraMoves(const Tracks& tracks) {
  return !isConstant(tracks.center) || !isConstant(tracks.logRadius) || !isConstant(tracks.rotation);
}

/// The least density that keeps relief 38 dB from 64 samples a pixel, with some margin, as measured.
double keptDensity(const Scene& scene, bool moves) {
  if (scene.style.mode != ColorMode::Relief) return 1.8;
  // Sweeps of exp have little dust and encode fast; up to 1.67 the filter has only four taps.
  if (scene.rule.formula->marksFalls) return moves ? 1.8 : 1.66;
  return moves ? 1.6 : 1.8;
}

}  // namespace

Placement alignedWith(const View& view, double density) {
  return {view.offsetOf(Complex(0.5, 0.5) / density), view.pixelStep() / density};
}

std::shared_ptr<const Sampler> samplerFor(const FrameState& state, double density, const Cancel& cancel) {
  return std::make_shared<Sampler>(state.rule, state.view.center, state.view.logPixel() - std::log(density),
                                   cancel);
}

int iterationsOf(const FrameState& state, const Sampler& sampler, double density, bool showsSettled) {
  if (state.iterations > 0) return state.iterations;
  const int least = leastIterations(state.rule, state.view.logPixel());
  return measuredIterations(sampler, state.view, density, least, showsSettled);
}

Field::Field(const Timeline& timeline, bool direct, const Cancel& cancel, Stats& stats)
    : timeline_(timeline),
      scene_(timeline.scene()),
      cancel_(cancel),
      stats_(stats),
      shader_(scene_.style, scene_.rule),
      shared_(timeline.at(0)) {
  const Tracks& tracks = scene_.tracks;
  const int samples = scene_.video.samples;
  const bool moves = cameraMoves(tracks), inverse = scene_.inverse.method != InverseIteration::Method::None;
  // Curves and plotted points have a width in pixels, so they cannot be kept from scale to scale.
  const bool drawsLines = scene_.style.curves || inverse;
  const bool fresh = direct || inverse || orbitsChange(tracks) || samples > kMostKeptSamples ||
                     scene_.video.frames == 1 || (drawsLines && (moves || !isConstant(tracks.logBailout)));
  if (!fresh) reuse_ = moves ? Reuse::Levels : Reuse::Aligned;
  density_ = samples > 0 ? std::sqrt(samples) : 2;
  if (reuse_ != Reuse::None && samples == 0) density_ = keptDensity(scene_, moves);
  if (reuse_ == Reuse::Levels) density_ = std::max(density_, 1.15);
  if (inverse) density_ = 1;
  for (const Key<double>& key : tracks.logBailout) {
    shared_.rule.logBailout = std::min(shared_.rule.logBailout, key.value);
    shared_.rule.logBailoutTop = std::max(shared_.rule.logBailoutTop, key.value);
  }
}

size_t Field::usefulBytes() const {
  if (reuse_ == Reuse::None || scene_.video.frames == 1) return 0;
  const double density = reuse_ == Reuse::Levels ? kLevelRatio * density_ : density_;
  const double tiles = (scene_.video.size.width * density / Tile::kSide + 3) *
                       (scene_.video.size.height * density / Tile::kSide + 3);
  if (sweeps()) return static_cast<size_t>(tiles * Tile::kTexels / (density * density) * kSweepBytesPerPixel);
  // Room for the coarser level too, and for the next frames' way ahead.
  return static_cast<size_t>(tiles * (reuse_ == Reuse::Levels ? 2.2 : 1) * Tile::kPlainBytes);
}

size_t Field::bytesOfExposure() const {
  const double density = reuse_ == Reuse::Levels ? kLevelRatio * density_ : density_;
  const bool makesTiles = reuse_ == Reuse::None || sweeps();
  const size_t tiles = makesTiles ? Exposure::bytesOfLayer(scene_.video.size.width, density) *
                                        (reuse_ == Reuse::Levels ? 2 : 1)
                                  : 0;
  const auto lights = static_cast<size_t>(2.5 * Block::kPixels * density * density * sizeof(Light));
  return (tiles + texel::kTones * sizeof(Light)) * (scene_.video.shutter > 0 ? kMostExposures : 1) + lights;
}

Field::ReferenceBytes Field::referenceBytes(std::optional<double> only) {
  ReferenceBytes bytes;
  if (scene_.isPlain()) return bytes;
  for (const double time : only ? std::vector{*only} : timeline_.deepestMoments(kMostSamplers)) {
    std::vector<Layer> layers;
    addLayers(timeline_.at(time), 1, layers);
    const Layer& layer = layers.front();
    const Complex tile = layer.origin / static_cast<double>(Tile::kSide);
    const size_t held = layer.source->referenceBytes({std::llround(tile.real()), std::llround(tile.imag())});
    if (layer.sharedAs) bytes.shared += held;
    if (!layer.sharedAs) bytes.perFrame = std::max(bytes.perFrame, held * exposuresOf(time));
  }
  return bytes;
}

int Field::exposuresOf(double time) const {
  if (scene_.video.shutter == 0 || scene_.video.frames == 1) return 1;
  const double half = scene_.video.shutter / scene_.video.fps.value() / 2;
  // Copies a pixel and a half apart merge under the filter.
  const double pixels = pixelsMoved(timeline_.viewAt(time - half), timeline_.viewAt(time + half));
  return pixels < 1.5 * kMostExposures ? std::max(static_cast<int>(std::ceil(pixels / 1.5)), 3)
                                       : kMostExposures;
}

std::unique_ptr<Exposure> Field::expose(double time, TileStore& store) {
  std::vector<Layer> layers;
  const int count = exposuresOf(time);
  for (int k = 0; k < count; ++k) {
    const double delay = ((k + 0.5) / count - 0.5) * scene_.video.shutter / scene_.video.fps.value();
    addLayers(timeline_.at(time + delay), 1.0 / count, layers);
  }
  return std::make_unique<Exposure>(std::move(layers), scene_.video.size.width, store, shader_, stats_);
}

void Field::addLayers(const FrameState& state, double weight, std::vector<Layer>& layers) {
  const size_t first = layers.size();
  if (reuse_ == Reuse::Levels) {
    const double place = levelOf(state.view);
    const auto level = static_cast<int64_t>(std::floor(place));
    const double share = std::min((static_cast<double>(level) + 1 - place) / kHandOver, 1.0);
    layers.push_back(levelLayer(state, level, weight * share));
    if (share < 1) layers.push_back(levelLayer(state, level + 1, weight * (1 - share)));
  } else {
    layers.push_back(alignedLayer(state, weight));
  }
  const StageTimer timer(stats_.color);
  const auto colors = std::make_shared<const ColorTable>(scene_.style, state.palettes, state.rule.roots);
  for (size_t k = first; k < layers.size(); ++k) {
    layers[k].colors = colors;
    layers[k].sweeps = layers[k].sharedAs && sweeps();
  }
}

Layer Field::alignedLayer(const FrameState& state, double weight) {
  Layer layer{.origin = Complex(1, 1) * ((density_ - 1) / 2),
              .step = density_,
              .density = density_,
              .logBailout = state.rule.logBailout,
              .filter = Filter(density_, weight)};
  if (scene_.inverse.method != InverseIteration::Method::None) {
    const StageTimer timer(stats_.sample);
    layer.source = std::make_shared<JuliaRaster>(scene_.inverse, state, cancel_);
    return layer;
  }
  const bool isShared = reuse_ == Reuse::Aligned;
  const auto sampler = isShared ? sharedSampler(1, state.view.center) : samplerFor(state, density_, cancel_);
  const Lattice::Settings settings{alignedWith(state.view, density_), iterationsOfAligned(state, *sampler),
                                   density_, scene_.video.samples == 0, scene_.style.curves};
  layer.iterations = settings.iterations;
  if (isShared) layer.sharedAs = {.iterations = settings.iterations};
  layer.source = std::make_shared<Lattice>(sampler, shader_, settings, stats_);
  return layer;
}

Layer Field::levelLayer(const FrameState& state, int64_t level, double weight) {
  const auto [id, sampler] = anchorFor(state, level);
  // The lattice is the same whatever the anchor; only the numbering of its tiles differs.
  const double unit = level % 2 == 0 ? 1 : kLevelRatio;
  const Wide spacing(unit, level >> 1);
  const BigComplex anchor =
      sampler->anchor().conj().withBits(bitsToResolve(spacing.logSize())) / BigComplex(unit);
  const Complex anchorInTile =
      anchor.fractionOver((level >> 1) + Tile::kShift) * static_cast<double>(Tile::kSide);
  const Placement placement{spacing * std::conj(Complex(0.5, 0.5) - anchorInTile), spacing};
  const Lattice::Settings settings{placement, iterationsOfLevel(state, level),
                                   density_ * std::pow(kLevelRatio, -kHandOver), scene_.video.samples == 0};

  const View& view = state.view;
  const Wide firstPixel = (view.center - sampler->anchor()).wide() + view.offsetOf({0.5, 0.5});
  const Complex step = std::conj((view.pixelStep() / placement.step).narrow());
  return {.source = std::make_shared<Lattice>(sampler, shader_, settings, stats_),
          .sharedAs = id ? std::optional(LatticeName{*id, level, settings.iterations}) : std::nullopt,
          .origin = std::conj(((firstPixel - placement.origin) / placement.step).narrow()),
          .step = step,
          .density = std::abs(step),
          .logBailout = state.rule.logBailout,
          .iterations = settings.iterations,
          .filter = Filter(std::abs(step), weight)};
}

double Field::levelOf(const View& view) const {
  return (view.logPixel() - std::log(density_)) / std::log(kLevelRatio);
}

int Field::iterationsOfLevel(const FrameState& state, int64_t level) {
  if (state.iterations > 0) return state.iterations;
  // One limit serves the camera's whole stay at this level, so it changes only within a hand-over.
  constexpr double kRounding = 1e-6;
  const double logRatio = std::log(kLevelRatio);
  const double logRadius =
      static_cast<double>(level) * logRatio + std::log(density_) - View{.size = scene_.video.size}.logPixel();
  const std::vector<double> moments = timeline_.momentsAround(
      state.time, logRadius - kHandOver * logRatio - kRounding, logRadius + logRatio + kRounding);
  return limits_.get({level, moments.front()}, [&] {
    const StageTimer timer(stats_.sample);
    int limit = leastIterations(state.rule, static_cast<double>(level) * logRatio);
    for (const double moment : moments) {
      const FrameState there = timeline_.at(moment);
      limit = measuredIterations(*anchorFor(there, level).sampler, there.view, density_, limit,
                                 scene_.style.showsSettled());
    }
    return limit;
  });
}

int Field::iterationsOfAligned(const FrameState& state, const Sampler& sampler) {
  // Where orbits change with time, each frame is a picture of its own.
  if (!orbitsChange(scene_.tracks) && scene_.video.frames > 1)
    return iterationsOfLevel(state, static_cast<int64_t>(std::floor(levelOf(state.view))));
  const StageTimer timer(stats_.sample);
  return iterationsOf(state, sampler, density_, scene_.style.showsSettled());
}

Field::Anchor Field::anchorFor(const FrameState& state, int64_t level) {
  const BigComplex& center = state.view.center;
  const double logSpacing = static_cast<double>(level) * std::log(kLevelRatio);
  if (scene_.isPlain() ||
      logSpacing > std::log(4 * kFinestPlainSpacing) + std::max(0.0, center.wide().logSize()))
    return {0, sharedSampler(0, BigComplex())};

  // A deep camera is near one of the two keys that it flies between.
  const Track<BigComplex>& keys = scene_.tracks.center;
  size_t key = keyBefore(keys, state.time);
  const auto logDistance = [&](size_t k) { return (center - keys[k].value).wide().logSize(); };
  if (key + 1 < keys.size() && logDistance(key + 1) < std::max(logDistance(key), logSpacing + 16 * kLn2))
    ++key;
  if (logDistance(key) > logSpacing + 24 * kLn2)
    return {std::nullopt, samplerFor(state, 8 * density_, cancel_)};
  while (key > 0 && keys[key - 1].value == keys[key].value) --key;
  const auto id = static_cast<int64_t>(key + 1);
  return {id, sharedSampler(id, keys[key].value)};
}

std::shared_ptr<const Sampler> Field::sharedSampler(int64_t id, const BigComplex& anchor) {
  const std::scoped_lock lock(mutex_);
  if (samplers_.size() >= kMostSamplers && !samplers_.contains(id)) samplers_.clear();
  std::shared_ptr<const Sampler>& sampler = samplers_[id];
  if (!sampler) {
    const double finest =
        View{.logRadius = timeline_.deepest(), .size = scene_.video.size}.logPixel() - std::log(2 * density_);
    sampler = std::make_shared<Sampler>(shared_.rule, anchor, finest, cancel_);
  }
  return sampler;
}

}  // namespace tetrazoom

#include "field/field.h"

#include "field/census.h"
#include "field/fitted_span.h"
#include "field/julia_raster.h"
#include "scene/limits.h"
#include "support/stopwatch.h"
#include "timeline/motion.h"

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

/// A level keeps only the marks of its own bailouts, and a long stay there has a lattice for each band of
/// them.
struct LevelSweep {
  /// The ratio of ln B at a band's ends.
  double band;
  /// For each sample, with those of the coarser level.
  double bytes;
};

/// On fingers, orbits are short and set many records.
LevelSweep levelSweepOf(const Scene& scene) {
  return scene.rule.formula->terrain == Terrain::Fingers ? LevelSweep{2.5, 26} : LevelSweep{6, 23};
}

/// The least density that keeps relief 38 dB from 64 samples a pixel, with some margin, as measured.
double keptDensity(const Scene& scene, const Style& style, bool moves) {
  if (style.mode->detail != Detail::Relief) return 1.8;
  if (scene.rule.formula->terrain == Terrain::Fingers) {
    // Fingers are mostly smooth, and the more so the larger the frame. Up to 1.25 the filter has only three
    // taps, and up to 1.67 four.
    const bool isLarge = std::min(scene.video.size.width, scene.video.size.height) >= 720;
    if (isLarge && scene.changes(Spoils::Sweep)) return moves ? 1.3 : 1.25;
    return moves && !style.hasFacets ? 1.8 : 1.66;
  }
  // Lit dust between petals fades sooner, and is calmer. On slopes it is filigree, which fades late.
  if (style.hasFacets && scene.rule.formula->terrain == Terrain::Petals) return moves ? 1.33 : 1.66;
  if (style.hasFacets) return moves ? 2 : 1.66;
  return moves ? 1.6 : 1.8;
}

OrbitRule withEveryBailout(OrbitRule rule, const Scene& scene) {
  for (const Key<double>& key : trackOf<double>(scene.tracks.at("bailout"))) {
    rule.logBailout = std::min(rule.logBailout, key.value);
    rule.logBailoutTop = std::max(rule.logBailoutTop, key.value);
  }
  return rule;
}

}  // namespace

Placement alignedWith(const View& view, double density) {
  return {view.offsetOf(Complex(0.5, 0.5) / density), view.pixelStep() / density};
}

std::shared_ptr<const Sampler> samplerFor(const FrameState& state, double density, const Cancel& cancel) {
  return std::make_shared<Sampler>(state.rule, state.view.center, state.view.logPixel() - std::log(density),
                                   cancel);
}

int iterationsOf(const FrameState& state, const Sampler& sampler, double density) {
  if (state.iterations > 0) return state.iterations;
  const int least = leastIterations(state.rule, state.view.logPixel());
  return measuredIterations(sampler, state.view, density, least, state.style.showsSettled());
}

Field::Field(const Timeline& timeline, bool direct, const Cancel& cancel, Stats& stats)
    : timeline_(timeline),
      scene_(timeline.scene()),
      cancel_(cancel),
      stats_(stats),
      reuse_(reuseFor(scene_, styleOf(scene_.values), direct)),
      sharedRule_(withEveryBailout(timeline.at(0).rule, scene_)),
      orbitsChange_(scene_.changes(Spoils::Orbits)),
      hasFacets_(styleOf(scene_.values).hasFacets),
      density_(densityFor(scene_, styleOf(scene_.values), reuse_, direct || scene_.video.frames == 1)) {}

Field::Reuse Field::reuseFor(const Scene& scene, const Style& style, bool direct) {
  if (direct || scene.video.frames == 1 || scene.video.samples > kMostKeptSamples) return Reuse::None;
  if (scene.changes(Spoils::Orbits) || scene.changes(Spoils::Texels) || scene.iteratesInverse())
    return Reuse::None;
  const bool moves = scene.changes(Spoils::View);
  // Curves have a width in pixels, so they cannot be kept from scale to scale, nor made from a sweep.
  if (style.curves && (moves || scene.changes(Spoils::Sweep))) return Reuse::None;
  return moves ? Reuse::Levels : Reuse::Aligned;
}

double Field::densityFor(const Scene& scene, const Style& style, Reuse reuse, bool isAlone) {
  // A level is also seen a little beyond its own range, and there must still have a sample for each pixel.
  constexpr double kLeastLevelDensity = 1.15;
  if (scene.iteratesInverse()) return 1;
  if (scene.video.samples > 0)
    return std::max(std::sqrt(scene.video.samples), reuse == Reuse::Levels ? kLeastLevelDensity : 1);
  return isAlone ? 2 : keptDensity(scene, style, reuse == Reuse::Levels);
}

size_t Field::usefulBytes() const {
  if (reuse_ == Reuse::None || scene_.video.frames == 1) return 0;
  const double density = reuse_ == Reuse::Levels ? kLevelRatio * density_ : density_;
  const double tiles = (scene_.video.size.width * density / Tile::kSide + 3) *
                       (scene_.video.size.height * density / Tile::kSide + 3);
  if (sweeps() && reuse_ == Reuse::Levels)
    return static_cast<size_t>(tiles * Tile::kTexels * levelSweepOf(scene_).bytes * (hasFacets_ ? 4 : 3) / 3);
  if (sweeps())
    return static_cast<size_t>(tiles * Tile::kTexels / (density * density) * kSweepBytesPerPixel *
                               (hasFacets_ ? 4 : 3) / 3);
  // Room for the coarser level too, and for the next frames' way ahead.
  const size_t bytes = Tile::plainBytes(hasFacets_) + (blendsLight() ? Tile::kKeptLightBytes : 0);
  return static_cast<size_t>(tiles * (reuse_ == Reuse::Levels ? 2 : 1) * static_cast<double>(bytes));
}

bool Field::blendsLight() const {
  return reuse_ == Reuse::Levels && hasFacets_ && !sweeps() && scene_.values.number("cycle") == 0;
}

Field::Load Field::load() const {
  const bool makesTiles = reuse_ == Reuse::None || sweeps();
  const bool hasLevels = reuse_ == Reuse::Levels;
  return {.density = hasLevels ? kLevelRatio * density_ : density_,
          .moments = scene_.video.shutter > 0 && scene_.video.frames > 1 ? kMostExposures : 1,
          .ownLayers = makesTiles ? (hasLevels ? 2 : 1) : 0,
          .hasFacets = hasFacets_};
}

Field::ReferenceBytes Field::referenceBytes(std::optional<double> only) {
  if (scene_.isPlain()) return {};
  const std::vector<double> times = only ? std::vector{*only} : timeline_.deepestMoments(kMostSamplers);
  try {
    return measuredReferenceBytes(times);
  } catch (const OverBudget&) {
    return worstReferenceBytes(times);
  }
}

Field::ReferenceBytes Field::measuredReferenceBytes(const std::vector<double>& times) {
  const Activity activity(stats_.activities, {"computing the reference orbits"});
  ReferenceBytes bytes;
  for (const double time : times) {
    std::vector<Layer> layers;
    addLayers(stateAt(time), 1, layers);
    const Layer& layer = layers.front();
    const Complex tile = layer.origin / static_cast<double>(Tile::kSide);
    const size_t held = layer.source->referenceBytes({std::llround(tile.real()), std::llround(tile.imag())});
    if (layer.sharedAs) bytes.shared += held;
    if (!layer.sharedAs) bytes.perFrame = std::max(bytes.perFrame, held * momentsOf(time).size());
  }
  return bytes;
}

Field::ReferenceBytes Field::worstReferenceBytes(const std::vector<double>& times) const {
  ReferenceBytes bytes{.isWorstCase = true};
  for (const double time : times) {
    const FrameState state = timeline_.at(time);
    const size_t most =
        Sampler::mostBytes(state.rule, state.iterations > 0 ? state.iterations : limits::kIterations);
    if (reuse_ != Reuse::None) bytes.shared += most;
    if (reuse_ == Reuse::None) bytes.perFrame = std::max(bytes.perFrame, most * momentsOf(time).size());
  }
  return bytes;
}

std::vector<double> Field::momentsOf(double time) const {
  if (scene_.video.shutter == 0 || scene_.video.frames == 1) return {time};
  const double half = scene_.video.shutter / scene_.video.fps.value() / 2;
  // A camera's shutter is never open across a cut.
  const auto [start, end] = timeline_.shotAround(time);
  const double opens = std::max(time - half, start), closes = std::min(time + half, end);
  // Copies a pixel and a half apart merge under the filter.
  const double pixels = pixelsChanged(timeline_.at(opens), timeline_.at(closes), scene_.tracks);
  const int count =
      pixels < 1.5 * kMostExposures ? std::max(static_cast<int>(std::ceil(pixels / 1.5)), 3) : kMostExposures;
  std::vector<double> moments(count);
  for (int k = 0; k < count; ++k) moments[k] = std::lerp(opens, closes, (k + 0.5) / count);
  return moments;
}

FrameState Field::stateAt(double time) const {
  FrameState state = timeline_.at(time);
  if (!state.style.fitsSpan) return state;
  const StageTimer timer(stats_.sample);
  const Activity activity(stats_.activities, {"fitting the palette to the scene"});
  state.style.scale = fittedScale(scene_, cancel_);
  return state;
}

std::vector<Layer> Field::layersAt(double time) {
  std::vector<Layer> layers;
  const std::vector<double> moments = momentsOf(time);
  for (const double moment : moments)
    addLayers(stateAt(moment), 1.0 / static_cast<double>(moments.size()), layers);
  return layers;
}

void Field::addLayers(const FrameState& state, double weight, std::vector<Layer>& layers) {
  const size_t first = layers.size();
  if (reuse_ == Reuse::Levels) {
    const double place = levelOf(state.view);
    const auto level = static_cast<int64_t>(std::floor(place));
    const double share = std::min((static_cast<double>(level) + 1 - place) / kHandOver, 1.0);
    const std::optional<LitInterval> lit = blendsLight() ? litIntervalOf(timeline_, state) : std::nullopt;
    layers.push_back(levelLayer(state, level, weight * share, lit));
    if (share < 1) layers.push_back(levelLayer(state, level + 1, weight * (1 - share), lit));
  } else {
    layers.push_back(alignedLayer(state, weight));
  }
  const auto moment = std::make_shared<const FrameState>(state);
  for (size_t k = first; k < layers.size(); ++k) {
    layers[k].state = moment;
    layers[k].sweeps = layers[k].sharedAs && sweeps();
  }
}

Layer Field::alignedLayer(const FrameState& state, double weight) {
  Layer layer{.origin = Complex(1, 1) * ((density_ - 1) / 2),
              .step = density_,
              .density = density_,
              .weight = weight};
  if (scene_.iteratesInverse()) {
    const StageTimer timer(stats_.sample);
    layer.source = std::make_shared<JuliaRaster>(state, cancel_);
    return layer;
  }
  const bool isShared = reuse_ == Reuse::Aligned;
  const auto sampler = isShared ? sharedSampler(1, state.view.center) : samplerFor(state, density_, cancel_);
  const Lattice::Settings settings{alignedWith(state.view, density_), iterationsOfAligned(state, *sampler),
                                   density_, scene_.video.samples == 0, state.style.curves};
  layer.iterations = settings.iterations;
  if (isShared) layer.sharedAs = {.iterations = settings.iterations};
  layer.source = std::make_shared<Lattice>(sampler, Shader(state.style, state.rule), settings, stats_);
  return layer;
}

Layer Field::levelLayer(const FrameState& state, int64_t level, double weight,
                        const std::optional<LitInterval>& lit) {
  const auto [id, sampler] = anchorFor(state, level);
  // The lattice is the same whatever the anchor; only the numbering of its tiles differs.
  const double unit = level % 2 == 0 ? 1 : kLevelRatio;
  const Wide spacing(unit, level >> 1);
  const BigComplex anchor =
      sampler->anchor().conj().withBits(bitsToResolve(spacing.logSize())) / BigComplex(unit);
  const Complex anchorInTile =
      anchor.fractionOver((level >> 1) + Tile::kShift) * static_cast<double>(Tile::kSide);
  const Placement placement{spacing * std::conj(Complex(0.5, 0.5) - anchorInTile), spacing};
  const Lattice::Settings settings{placement,
                                   iterationsOfLevel(state, level),
                                   density_ * std::pow(kLevelRatio, -kHandOver),
                                   scene_.video.samples == 0,
                                   false,
                                   bailoutsOfLevel(state, level)};

  const View& view = state.view;
  const Wide firstPixel = (view.center - sampler->anchor()).wide() + view.offsetOf({0.5, 0.5});
  const auto stepOf = [&](const View& seen) {
    return std::conj((seen.pixelStep() / placement.step).narrow());
  };
  const Complex step = stepOf(view);
  return {.source = std::make_shared<Lattice>(sampler, Shader(state.style, state.rule), settings, stats_),
          .sharedAs = id ? std::optional(LatticeName{*id, level, settings.iterations, settings.bailouts})
                         : std::nullopt,
          .origin = std::conj(((firstPixel - placement.origin) / placement.step).narrow()),
          .step = step,
          .density = std::abs(step),
          .weight = weight,
          .iterations = settings.iterations,
          .lit = id ? lit : std::nullopt,
          .litSteps = {lit ? stepOf(lit->ends[0].view) : step, lit ? stepOf(lit->ends[1].view) : step}};
}

double Field::levelOf(const View& view) const {
  return (view.logPixel() - std::log(density_)) / std::log(kLevelRatio);
}

std::pair<double, double> Field::logRadiiOfLevel(int64_t level) const {
  constexpr double kRounding = 1e-6;
  const double logRatio = std::log(kLevelRatio);
  const double logRadius =
      static_cast<double>(level) * logRatio + std::log(density_) - View{.size = scene_.video.size}.logPixel();
  return {logRadius - kHandOver * logRatio - kRounding, logRadius + logRatio + kRounding};
}

Sweep::Range Field::bailoutsOfLevel(const FrameState& state, int64_t level) const {
  if (!sweeps()) return {};
  const auto [least, most] = logRadiiOfLevel(level);
  auto [low, high] = timeline_.bailoutsAround(state.time, least, most);
  const double band = levelSweepOf(scene_).band;
  if (high > band * low) {
    low = std::pow(band, std::floor(std::log(state.rule.logBailout) / std::log(band)));
    high = band * low;
  }
  constexpr double kRounding = 1 + 1e-6;
  return {static_cast<float>(low / kRounding), static_cast<float>(high * kRounding)};
}

int Field::iterationsOfLevel(const FrameState& state, int64_t level) {
  if (state.iterations > 0) return state.iterations;
  // One limit serves the camera's whole stay at this level, so it changes only within a hand-over.
  const double logRatio = std::log(kLevelRatio);
  const auto [low, high] = logRadiiOfLevel(level);
  const std::vector<double> moments = timeline_.momentsAround(state.time, low, high);
  return limits_.get({level, moments.front()}, [&] {
    const StageTimer timer(stats_.sample);
    const Activity activity(stats_.activities, {kMeasuringIterations});
    int limit = leastIterations(state.rule, static_cast<double>(level) * logRatio);
    for (const double moment : moments) {
      const FrameState there = timeline_.at(moment);
      limit = measuredIterations(*anchorFor(there, level).sampler, there.view, density_, limit,
                                 there.style.showsSettled());
    }
    return limit;
  });
}

int Field::iterationsOfAligned(const FrameState& state, const Sampler& sampler) {
  // Where orbits change with time, each frame is a picture of its own.
  if (!orbitsChange_ && scene_.video.frames > 1)
    return iterationsOfLevel(state, static_cast<int64_t>(std::floor(levelOf(state.view))));
  const StageTimer timer(stats_.sample);
  const Activity activity(stats_.activities, {kMeasuringIterations});
  return iterationsOf(state, sampler, density_);
}

Field::Anchor Field::anchorFor(const FrameState& state, int64_t level) {
  const BigComplex& center = state.view.center;
  const double logSpacing = static_cast<double>(level) * std::log(kLevelRatio);
  if (scene_.isPlain() ||
      logSpacing > std::log(4 * kFinestPlainSpacing) + std::max(0.0, center.wide().logSize()))
    return {0, sharedSampler(0, BigComplex())};

  // A deep camera is near one of the two keys that it flies between.
  const Track<BigComplex>& keys = timeline_.centerKeys();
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
    sampler = std::make_shared<Sampler>(sharedRule_, anchor, finest, cancel_);
  }
  return sampler;
}

}  // namespace tetrazoom

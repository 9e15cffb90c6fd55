#include "field/field.h"

#include "field/fitted_span.h"
#include "field/julia_raster.h"
#include "field/survey.h"
#include "scene/limits.h"
#include "support/stopwatch.h"
#include "timeline/perspective.h"
#include "timeline/shutter.h"

namespace tetrazoom {
namespace {

/// Each mip's spacing is this many times the one below. Whole doublings would cost as many orbits,
/// and half as much again to colour and filter.
constexpr double kMipRatio = std::numbers::sqrt2;
/// The part of a mip over which it fades into the next.
constexpr double kHandOver = 0.2;
/// What a sweep's store may take for each pixel of the frame: ten to fifteen times the room of texels.
constexpr double kSweepBytesPerPixel = 420;

/// A mip keeps only the samples of its own bailouts, and a long stay there has a lattice for each band of
/// them.
struct MipSweep {
  /// The ratio of ln B at a band's ends.
  double band;
  /// For each sample, with those of the coarser mip.
  double bytes;
};

/// On fingers, orbits are short and set many records.
MipSweep mipSweepOf(const Scene& scene) {
  return scene.rule.formula->terrain == Terrain::Fingers ? MipSweep{2.5, 26} : MipSweep{6, 23};
}

size_t mostFacetPlanes(const Timeline& timeline) {
  const Scene& scene = timeline.scene();
  size_t most = styleOf(scene.values).facetPlanes();
  if (!scene.changesLook()) return most;
  const Track<Value>& looks = scene.tracks.at(keys::kLook);
  for (size_t k = 1; k < looks.size(); ++k) {
    for (const double time : {(looks[k - 1].time + looks[k].time) / 2, looks[k].time})
      most = std::max(most, timeline.at(time).style.facetPlanes());
  }
  return most;
}

/// About one a second, each so far through an equal part of that time.
std::vector<double> measuredTimes(double start, double end, double within) {
  std::vector<double> times(
      static_cast<size_t>(std::clamp(std::round(end - start), 1.0, kMostMeasuredTimes)));
  for (size_t k = 0; k < times.size(); ++k)
    times[k] = std::lerp(start, end, (static_cast<double>(k) + within) / static_cast<double>(times.size()));
  return times;
}

uint64_t layerBitsOf(const Style& style) {
  uint64_t bits = 0;
  for (const size_t index : style.shownLayers) bits |= uint64_t{1} << index;
  return bits;
}

}  // namespace

Placement alignedWith(const View& view, double density) {
  return {view.offsetOf(Complex(0.5, 0.5) / density), view.pixelStep() / density, view.stretch};
}

Field::Field(const Timeline& timeline, Anchors& anchors, SamplingPlan plan, size_t framesInFlight,
             const Cancel& cancel, Stats& stats)
    : timeline_(timeline),
      scene_(timeline.scene()),
      anchors_(anchors),
      cancel_(cancel),
      stats_(stats),
      reuse_(plan.reuse),
      density_(plan.density),
      measureMip_(std::move(plan.measureMip)),
      isFleeting_(plan.isFleeting),
      orbitsChange_(scene_.changes(Spoils::Orbits)),
      stretchMoves_(scene_.moves(keys::kStretch) ||
                    (scene_.moves(keys::kStretchAngle) && scene_.values.get(keys::kStretch) != 1)),
      countsSteps_(reuse_ != Reuse::None && scene_.changes(Spoils::Texels)),
      framesInFlight_(framesInFlight),
      facetPlanes_(mostFacetPlanes(timeline) + (countsSteps_ ? 1 : 0)),
      fastestZoom_(reuse_ == Reuse::Mips ? std::abs(timeline.fastestZoom().second) : 0) {
  if (!scene_.values.isLandscape) return;
  const Perspective camera({.size = scene_.video.size, .tilt = scene_.rangeOf(keys::kTilt).second});
  const double ceiling = camera.ceiling(scene_.rangeOf(keys::kHeight).second);
  const auto [first, last] =
      camera.rowsInView(scene_.rule.formula->terrain == Terrain::Slopes ? -ceiling : 0, ceiling);
  groundRows_ = static_cast<int>(last - first);
  // Shadows come from beyond those rows, and from coarser lattices.
  constexpr double kMargin = 0.5;
  logScales_ = {camera.recession * first - kMargin,
                camera.recession * last + kMargin + std::log(shadowPitchOf(scene_.video.size))};
}

size_t Field::usefulBytes(std::span<const LatticeView> lattices) const {
  double density = 0;
  for (const LatticeView& lattice : lattices)
    density = std::max(density, lattice.sharedAs ? lattice.sharedAs->density : 0);
  const FrameState& state = *lattices.front().state;
  const double fps = scene_.video.fps.value();
  const double zoom = timeline_.viewAt(state.time + 1 / fps).logRadius - state.view.logRadius;
  return usefulBytesAt(density > 0 ? density : density_, std::abs(zoom) * fps / kLn2);
}

size_t Field::usefulBytesAt(double leastDensity, double speed) const {
  if (reuse_ == Reuse::None || scene_.video.frames == 1) return 0;
  const double density = reuse_ == Reuse::Mips ? kMipRatio * leastDensity : leastDensity;
  double tiles = (scene_.video.size.width * density / Tile::kSide + 3) *
                 (scene_.video.size.height * density / Tile::kSide + 3);
  // A landscape shows each mip at all of its densities at once, and not the whole frame at the greatest.
  constexpr double kLandscapeShare = 0.62;
  const bool isTilted = groundRows_ > scene_.video.size.height;
  if (groundRows_ > 0) tiles *= std::max(kLandscapeShare * groundRows_ / scene_.video.size.height, 1.2);
  if (sweeps() && reuse_ == Reuse::Mips)
    return static_cast<size_t>(tiles * Tile::kTexels * mipSweepOf(scene_).bytes *
                               static_cast<double>(3 + facetPlanes_) / 3);
  if (sweeps())
    return static_cast<size_t>(tiles * Tile::kTexels / (density * density) * kSweepBytesPerPixel *
                               static_cast<double>(3 + facetPlanes_) / 3);
  // Room for the coarser mip too, and for the part of a mip by which the frames in flight are apart.
  const double apart =
      speed * kLn2 / std::log(kMipRatio) * static_cast<double>(framesInFlight_) / scene_.video.fps.value();
  const double mips = groundRows_ > 0 ? 2 : 1.5 + std::min(apart, 1.0) / 2 + std::clamp(apart - 1, 0.0, 2.0);
  const size_t bytes =
      Tile::plainBytes(facetPlanes_) + (blendsLightAt(leastDensity) && !isTilted ? Tile::kKeptLightBytes : 0);
  return static_cast<size_t>(tiles * (reuse_ == Reuse::Mips ? mips : 1) * static_cast<double>(bytes));
}

bool Field::blendsLight() const {
  // Kept light has no room for an opacity.
  return reuse_ == Reuse::Mips && facetPlanes_ > 0 && !sweeps() && !countsSteps_ &&
         !scene_.values.isTransparent &&
         (scene_.values.get(keys::kCycle) == 0 || scene_.tracks.at(keys::kCycle).size() > 1);
}

bool Field::blendsLightAt(double leastDensity) const {
  // Without layers it doubles the store and saves about a fifth of the time, which the largest mips are not
  // worth.
  constexpr double kMostPlainSamples = 2e7;
  const double samples =
      std::pow(kMipRatio * leastDensity, 2) * scene_.video.size.width * scene_.video.size.height;
  return blendsLight() && (facetPlanes_ > 1 || !isFleeting_ || samples < kMostPlainSamples);
}

Style Field::keptStyle(Style style) const {
  if (!countsSteps_) return style;
  style.countsSteps = true;
  // Where the tones of this span can be interpolated, those of any can.
  style.span = scene_.rangeOf(keys::kSpan).first;
  return style;
}

Field::Load Field::load() const {
  const bool makesTiles = reuse_ == Reuse::None || sweeps() || countsSteps_;
  const bool hasMips = reuse_ == Reuse::Mips;
  return {.density = hasMips ? kMipRatio * density_ : density_,
          .moments = scene_.video.shutter > 0 && scene_.video.frames > 1 ? kMostMoments : 1,
          .ownLattices = makesTiles ? (hasMips ? 2 : 1) : 0,
          .facetPlanes = facetPlanes_,
          .groundRows = groundRows_};
}

Field::ReferenceBytes Field::referenceBytes(std::optional<double> only) {
  if (scene_.isPlain()) return {};
  const std::vector<double> times = only ? std::vector{*only} : timeline_.deepestMoments(Anchors::kMostKept);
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
    std::vector<LatticeView> lattices;
    addLattices(fittedStateAt(timeline_, time, cancel_, stats_), 1, lattices);
    const LatticeView& lattice = lattices.front();
    const Complex tile = lattice.origin / static_cast<double>(Tile::kSide);
    const size_t held =
        lattice.source->referenceBytes({std::llround(tile.real()), std::llround(tile.imag())});
    if (lattice.sharedAs) bytes.shared += held * referencesOfDive();
    if (!lattice.sharedAs)
      bytes.perFrame = std::max(bytes.perFrame, held * momentsOfFrame(timeline_, time).size());
  }
  return bytes;
}

Field::ReferenceBytes Field::worstReferenceBytes(const std::vector<double>& times) const {
  ReferenceBytes bytes{.isWorstCase = true};
  for (const double time : times) {
    const FrameState state = timeline_.at(time);
    const size_t most =
        Sampler::mostBytes(state.rule, state.iterations > 0 ? state.iterations : limits::kAutoIterations);
    if (reuse_ != Reuse::None) bytes.shared += most * referencesOfDive();
    if (reuse_ == Reuse::None)
      bytes.perFrame = std::max(bytes.perFrame, most * momentsOfFrame(timeline_, time).size());
  }
  return bytes;
}

void Field::prepare(double time) {
  // In a sweep, later references would push out those in use.
  if (reuse_ != Reuse::Mips || sweeps() || groundRows_ > 0) return;
  const FrameState state = timeline_.at(time);
  for (const auto& entry : sharesAt(mipOf(state.view))) static_cast<void>(needsOfMip(state, entry.first));
}

std::vector<LatticeView> Field::latticesAt(double time) {
  std::vector<LatticeView> lattices;
  const std::vector<double> moments = momentsOfFrame(timeline_, time);
  for (const double moment : moments)
    addLattices(fittedStateAt(timeline_, moment, cancel_, stats_), 1.0 / static_cast<double>(moments.size()),
                lattices);
  return lattices;
}

void Field::addLattices(const FrameState& state, double weight, std::vector<LatticeView>& lattices) {
  const size_t first = lattices.size();
  if (reuse_ == Reuse::Mips) {
    const std::optional<LitInterval> lit = blendsLight() ? litIntervalOf(timeline_, state) : std::nullopt;
    for (const auto& [mip, share] : sharesAt(mipOf(state.view)))
      lattices.emplace_back(sharedMipLattice(state, mip, lit)).weight = weight * share;
  } else {
    lattices.push_back(alignedLattice(state, weight));
  }
  const auto moment = std::make_shared<const FrameState>(state);
  for (size_t k = first; k < lattices.size(); ++k) {
    lattices[k].state = moment;
    lattices[k].number = static_cast<int64_t>(k);
  }
}

std::vector<std::pair<int64_t, double>> Field::sharesAt(double place) {
  const auto mip = static_cast<int64_t>(std::floor(place));
  const double share = (static_cast<double>(mip) + 1 - place) / kHandOver;
  if (share >= 1) return {{mip, 1}};
  return {{mip, share}, {mip + 1, 1 - share}};
}

std::vector<Ground> Field::groundsAt(double time) {
  std::vector<Ground> grounds;
  if (!scene_.values.isLandscape) return grounds;
  const std::vector<double> moments = momentsOfFrame(timeline_, time);
  if (std::ranges::all_of(moments, [&](double moment) { return timeline_.at(moment).isFlat(); }))
    return grounds;
  for (const double moment : moments)
    grounds.push_back(groundOf(fittedStateAt(timeline_, moment, cancel_, stats_),
                               1.0 / static_cast<double>(moments.size())));
  return grounds;
}

Ground Field::groundOf(FrameState state, double weight) {
  const auto moment = std::make_shared<const FrameState>(std::move(state));
  // Even a frame that shares nothing reads mips, since its ground has every scale.
  std::shared_ptr<const Sampler> own;
  int64_t iterations = 0;
  if (reuse_ == Reuse::None) {
    own = samplerFor(*moment, density_ * kMipRatio * std::exp(-logScales_.first), cancel_);
    iterations = iterationsOfAligned(*moment, *own);
  }
  const auto known = std::make_shared<Memo<int64_t, LatticeView>>();
  const auto latticesAt = [=, this](double scale) {
    std::vector<LatticeView> lattices;
    for (const auto& entry : sharesAt(mipOf(moment->view) + std::log(scale) / std::log(kMipRatio))) {
      const int64_t mip = entry.first;
      LatticeView& lattice = lattices.emplace_back(known->get(mip, [&] {
        return own ? mipLattice(*moment, mip, {std::nullopt, own}, {iterations, density_}, std::nullopt)
                   : sharedMipLattice(*moment, mip, std::nullopt);
      }));
      lattice.scale = scale;
      lattice.density *= scale;
      lattice.weight = entry.second;
      lattice.state = moment;
      lattice.number = mip;
    }
    return lattices;
  };
  return {moment, weight, latticesAt};
}

LatticeView Field::alignedLattice(const FrameState& state, double weight) {
  LatticeView lattice{.origin = Complex(1, 1) * ((density_ - 1) / 2),
                      .step = density_,
                      .density = density_,
                      .weight = weight,
                      .scales = scalesOf(state.view, density_, density_)};
  if (scene_.iteratesInverse()) {
    const StageTimer timer(stats_.sample);
    lattice.source = std::make_shared<JuliaRaster>(state, cancel_);
    return lattice;
  }
  const bool isShared = reuse_ == Reuse::Aligned;
  const auto sampler = isShared ? anchors_.atCenter(state) : samplerFor(state, density_, cancel_);
  const Lattice::Settings settings{alignedWith(state.view, density_),
                                   iterationsOfAligned(state, *sampler),
                                   density_,
                                   scene_.video.samples == 0,
                                   state.style.curves,
                                   {},
                                   isFleeting_};
  lattice.iterations = settings.iterations;
  if (isShared) lattice.sharedAs = {.iterations = settings.iterations, .layers = layerBitsOf(state.style)};
  lattice.sweeps = isShared && sweeps();
  lattice.countsSteps = countsSteps_;
  lattice.source = std::make_shared<Lattice>(
      sampler, Shader(keptStyle(state.style), state.rule, lattice.scales), settings, stats_);
  return lattice;
}

LatticeView Field::sharedMipLattice(const FrameState& state, int64_t mip,
                                    const std::optional<LitInterval>& lit) {
  return mipLattice(state, mip, anchorFor(state, mip), needsOfMip(state, mip), lit);
}

LatticeView Field::mipLattice(const FrameState& state, int64_t mip, const Anchors::Anchor& anchored,
                              Needs needs, const std::optional<LitInterval>& lit) {
  const auto& [id, sampler] = anchored;
  // The lattice is the same whatever the anchor; only the numbering of its tiles differs.
  const double unit = (mip % 2 == 0 ? 1 : kMipRatio) * (density_ / needs.density);
  const Wide spacing(unit, mip >> 1);
  const BigComplex anchor =
      sampler->anchor().conj().withBits(bitsToResolve(spacing.logSize())) / BigComplex(unit);
  const Complex anchorInTile =
      anchor.fractionOver((mip >> 1) + Tile::kShift) * static_cast<double>(Tile::kSide);
  // While the stretch moves, frames share the lattice of one that is near enough for the filter.
  constexpr double kStretchStep = 0.08;
  const Skew stretch = stretchMoves_ ? state.view.stretch.rounded(kStretchStep) : state.view.stretch;
  const Placement placement{stretch(spacing * std::conj(Complex(0.5, 0.5) - anchorInTile)), spacing, stretch};
  const Lattice::Settings settings{placement,
                                   needs.iterations,
                                   needs.density * std::pow(kMipRatio, -kHandOver),
                                   scene_.video.samples == 0,
                                   false,
                                   bailoutsOfMip(state, mip),
                                   isFleeting_};

  const View& view = state.view;
  const Wide firstPixel = (view.center - sampler->anchor()).wide() + view.offsetOf({0.5, 0.5});
  const auto inSamples = [&](const Wide& offset) { return std::conj((offset / placement.step).narrow()); };
  const auto stepOf = [&](const View& seen, Complex way = 1) {
    const Wide step = seen.pixelStep() * way;
    return inSamples(stretchMoves_ ? stretch.inverse()(seen.stretch(step)) : step);
  };
  const Complex step = stepOf(view);
  const bool mayKeepLight = id && blendsLightAt(needs.density);
  const Scales scales = scalesOf(view, settings.density, needs.density * kMipRatio);
  return {
      .source = std::make_shared<Lattice>(
          sampler, Shader(id ? keptStyle(state.style) : state.style, state.rule, scales), settings, stats_),
      .sharedAs = id ? std::optional(LatticeName{*id, mip, settings.iterations, needs.density,
                                                 settings.bailouts, layerBitsOf(state.style), stretch})
                     : std::nullopt,
      .sweeps = id && sweeps(),
      .countsSteps = id && countsSteps_,
      .origin = inSamples(stretch.inverse()(firstPixel - placement.origin)),
      .step = step,
      .shear = stretch == view.stretch ? 0 : stepOf(view, {0, -1}) - Complex(0, 1) * step,
      .density = std::abs(inSamples(view.pixelStep())),
      .weight = 1,
      .iterations = settings.iterations,
      .mayKeepLight = mayKeepLight,
      .lit = mayKeepLight ? lit : std::nullopt,
      .litSteps = {lit ? stepOf(lit->ends[0].view) : step, lit ? stepOf(lit->ends[1].view) : step},
      .scales = scales};
}

double Field::mipOf(const View& view) const {
  return (view.logPixel() - std::log(density_)) / std::log(kMipRatio);
}

std::pair<double, double> Field::logRadiiOfMip(int64_t mip) const {
  constexpr double kRounding = 1e-6;
  const double logRatio = std::log(kMipRatio);
  const double logRadius =
      static_cast<double>(mip) * logRatio + std::log(density_) - View{.size = scene_.video.size}.logPixel();
  return {logRadius - kHandOver * logRatio - kRounding - logScales_.second,
          logRadius + logRatio + kRounding - logScales_.first};
}

Sweep::Range Field::bailoutsOfMip(const FrameState& state, int64_t mip) const {
  if (!sweeps()) return {};
  const auto [least, most] = logRadiiOfMip(mip);
  auto [low, high] = timeline_.bailoutsAround(state.time, least, most);
  const double band = mipSweepOf(scene_).band;
  if (high > band * low) {
    low = std::pow(band, std::floor(std::log(state.rule.logBailout) / std::log(band)));
    high = band * low;
  }
  constexpr double kRounding = 1 + 1e-6;
  return {static_cast<float>(low / kRounding), static_cast<float>(high * kRounding)};
}

Field::Needs Field::needsOfMip(const FrameState& state, int64_t mip) {
  if (state.iterations > 0 && !measureMip_) return {state.iterations, density_};
  const std::pair<double, double> radii = logRadiiOfMip(mip);
  const std::vector<double> moments = timeline_.momentsAround(state.time, radii.first, radii.second);
  const std::shared_ptr<Stay> stay =
      stays_.get({mip, moments.front()}, [] { return std::make_shared<Stay>(); });
  stay->measuring.doOnce([&] {
    const double start = moments.front();
    const double end =
        std::max(start, std::min(timeline_.stretchWithin(state.time, radii.first, radii.second).second,
                                 scene_.endOfChange()));
    // A mip is noisiest just before the next finer one comes in.
    constexpr double kLast = kHandOver / (1 + kHandOver);
    const bool zoomsIn = timeline_.viewAt(end).logRadius < timeline_.viewAt(start).logRadius;
    const std::vector<double> times = measuredTimes(start, end, zoomsIn ? 1 - kLast : kLast);
    // A given limit may move, and this must not depend on which frame asks.
    const int64_t limit =
        state.iterations > 0 ? timeline_.at(times.back()).iterations : measuredLimit(state, mip, moments);
    stay->needs = {limit, measureMip_ ? measureMip_(times, limit) : density_};
  });
  return {state.iterations > 0 ? state.iterations : stay->needs.iterations, stay->needs.density};
}

int64_t Field::measuredLimit(const FrameState& state, int64_t mip, std::span<const double> moments) {
  const StageTimer timer(stats_.sample);
  const Activity activity(stats_.activities, {kMeasuringIterations});
  int64_t limit = leastIterations(state.rule, static_cast<double>(mip) * std::log(kMipRatio));
  for (const double moment : moments) {
    const FrameState there = timeline_.at(moment);
    limit = measuredIterations(*anchorFor(there, mip).sampler, there.view, density_, limit,
                               there.style.showsSettled());
  }
  return limit;
}

int64_t Field::iterationsOfAligned(const FrameState& state, const Sampler& sampler) {
  // Where orbits change with time, each frame is a picture of its own.
  if (!orbitsChange_ && scene_.video.frames > 1)
    return needsOfMip(state, static_cast<int64_t>(std::floor(mipOf(state.view)))).iterations;
  const StageTimer timer(stats_.sample);
  const Activity activity(stats_.activities, {kMeasuringIterations});
  return iterationsOf(state, sampler, density_);
}

Anchors::Anchor Field::anchorFor(const FrameState& state, int64_t mip) {
  const double logSpacing = static_cast<double>(mip) * std::log(kMipRatio);
  // A landscape reads many mips at once, and their references must serve all.
  return anchors_.forFrame(state, logSpacing,
                           isFleeting_ && groundRows_ == 0 ? bailoutsOfMip(state, mip) : Sweep::Range());
}

}  // namespace tetrazoom

#include "fractal/typed/typed_sampler.h"

#include "fractal/kernels/kernel.h"
#include "fractal/sampler.h"
#include "fractal/selection.h"
#include "fractal/typed/settling.h"
#include "fractal/typed/shared_steps.h"
#include "fractal/typed/typed_launch.h"
#include "support/assert.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

enum Try : uint8_t { kInFloats, kInDoubles, kBesideAnchor, kBesideCenter, kBesideCell, kAlone };
/// On a dynamic plane only a parabolic cycle is searched for, and following an orbit there tells nothing
/// more.
constexpr double kFirstParabolicSearch = 32;
constexpr int kCellSide = 16;
/// An orbit alone gets up to this many bits beyond twice those that its depth needs.
constexpr int kMostSpareBits = 4096;
/// So many orbits of a patch may be left undecided because even those do not do. It is 1% of a tile.
constexpr int kMostUntrusted = 40;

/// On a dynamic plane, a pass within ε of a critical point brings orbits within ε to some power.
int workingBits(const OrbitRule& rule, int bits) {
  if (rule.plane == Plane::Parameter) return bits;
  const int order = std::clamp(static_cast<int>(std::lround(rule.formula->degree)), 2, 6);
  return std::max(rule.c.bits(), order * bits);
}

/// Takes the certainty into `typed`, which must outlive the result.
Launch launchOf(TypedLaunch& typed, const SharedSteps* shared = nullptr) {
  const OrbitRule& rule = typed.rule;
  Launch launch{.rule = &rule,
                .limits = typed.limits,
                .cancel = typed.cancel,
                .patch = typed.patch,
                .point = typed.point,
                .typed = &typed};
  launch.center.threshold = rule.logBailout;
  // The first step's slope is left out, and so it must not count as a step spent settling.
  if (rule.plane == Plane::Parameter && !typed.programs.hasExponent) launch.center.trail.linger = -1;
  // The search runs in plain doubles.
  if (typed.programs.isHolomorphic && !typed.startsBeside && rule.detail != Detail::Timed)
    launch.firstSearch = rule.plane == Plane::Dynamic ? kFirstParabolicSearch : kFirstSearch;
  if (shared == nullptr) return launch;
  launch.center = shared->center;
  launch.series = shared->series;
  launch.isSpread = true;
  typed.certainty = shared->certainty;
  typed.mostCertainty = shared->mostCertainty;
  return launch;
}

}  // namespace

TypedSampler::TypedSampler(const OrbitRule& rule, BigComplex anchor, int bits, const Cancel& cancel)
    : rule_(rule),
      anchor_(std::move(anchor)),
      bits_(workingBits(rule, bits)),
      cancel_(cancel),
      programs_(std::make_shared<Programs>(rule)),
      limits_(typedLimitsFor(rule)) {}

bool TypedSampler::hasEndlessRegions() const {
  return programs_->hasMemory || programs_->single.step.node().hasJumps;
}

bool TypedSampler::isDeep(const Patch& patch) const {
  return !programs_->hasMemory && patch.step.logSize() - std::abs(patch.stretch.logFactor) -
                                          std::max((anchor_.wide() + patch.center).logSize(), 0.0) <
                                      std::log(kFinestPlainSpacing);
}

const TypedReferences& TypedSampler::sharedReferences(int64_t iterations) const {
  const int64_t length = std::min(referenceLengthFor(iterations), TypedReference::kMostSteps);
  return *shared_.get(length, [&] {
    return std::make_shared<const TypedReferences>(
        TypedReferences::Request{rule_, *programs_, anchor_, bits_, length, false, cancel_});
  });
}

std::shared_ptr<const TypedReferences> TypedSampler::referencesAt(const Patch& patch, Complex position,
                                                                  int bits, bool isPrivate,
                                                                  Samples& samples) const {
  const BigComplex point = anchor_.withBits(bits) + BigComplex(patch.center) +
                           (patch.stretch.isNone() ? BigComplex(patch.step, 128) * BigComplex(position)
                                                   : BigComplex(patch.offsetOf(position)));
  auto references = std::make_shared<const TypedReferences>(
      TypedReferences::Request{rule_, *programs_, point, bits, patch.iterations, isPrivate, cancel_});
  samples.preciseSteps += std::ssize(references->reference(0).places);
  return references;
}

void TypedSampler::sample(const Patch& patch, const Points& points, TypedCells& cells,
                          Samples& samples) const {
  TETRAZOOM_ASSERT(patch.stretch.isNone() || !programs_->isHolomorphic);
  if (isDeep(patch)) return sampleFrom(kBesideAnchor, patch, points, cells, samples);
  if (!cells.sharedSteps) {
    const std::optional<SharedSteps> shared =
        patch.isFleeting ? sharedStepsOf(rule_, *programs_, limits_, patch, anchor_.wide() + patch.center)
                         : std::nullopt;
    cells.sharedSteps = shared ? std::make_shared<const SharedSteps>(*shared) : nullptr;
  }
  const bool takesFloats =
      !programs_->hasMemory && !programs_->hasTest && !rule_.arrives() && patch.stretch.isNone();
  sampleFrom(takesFloats ? kInFloats : kInDoubles, patch, points, cells, samples);
}

void TypedSampler::sampleFrom(int attempt, const Patch& patch, const Points& points, TypedCells& cells,
                              Samples& samples) const {
  // On a dynamic plane every anchor has the same sources.
  if (attempt == kBesideAnchor && !isDeep(patch) && rule_.plane == Plane::Parameter) attempt = kBesideCenter;
  std::map<std::pair<int, int>, Selection> groups;
  if (attempt >= kBesideCell) {
    const auto cellOf = [](float x) { return static_cast<int>(std::lround(x / kCellSide)) * kCellSide; };
    for (size_t k = 0; k < points.count; ++k) {
      const std::pair<int, int> cell = attempt == kAlone
                                           ? std::pair(static_cast<int>(k), 0)
                                           : std::pair(cellOf(points.x[k]), cellOf(points.y[k]));
      groups[cell].add(k, points.x[k], points.y[k]);
    }
  }

  const auto run = [&](const Points& some, std::pair<int, int> cell) {
    if (attempt == kAlone) return sampleAlone(patch, {some.x[0], some.y[0]}, cells, samples);
    TypedLaunch launch{rule_, *programs_, limits_, &cancel_, patch, anchor_.wide() + patch.center};
    if (attempt == kBesideAnchor) {
      launch.references = &sharedReferences(patch.iterations);
      launch.startsBeside = isDeep(patch);
    } else if (attempt > kBesideAnchor) {
      const Complex middle(cell.first, cell.second);
      std::shared_ptr<const TypedReferences>& references =
          cells.references[{attempt, cell.first, cell.second}];
      if (!references) references = referencesAt(patch, middle, bits_, false, samples);
      launch.references = references.get();
      launch.startsBeside = launch.isRetry = true;
      launch.patch.center = -patch.offsetOf(middle);
    }
    Launch lanes = launchOf(launch, attempt <= kInDoubles ? cells.sharedSteps.value().get() : nullptr);
    lanes.inFloats = attempt == kInFloats;
    if (kernelFor(lanes) == nullptr) return sampleFrom(attempt + 1, patch, some, cells, samples);
    const size_t first = samples.size();
    runKernel(lanes, some, samples);
    const Selection glitched = takeGlitched(some, samples, first);
    if (glitched.indices.empty()) return;
    const size_t redone = samples.size();
    sampleFrom(attempt + 1, patch, glitched.points, cells, samples);
    glitched.renumber(samples, redone);
  };
  if (attempt < kBesideCell) return run(points, {0, 0});
  for (const auto& [cell, group] : groups) {
    const size_t first = samples.size();
    run(group.points, cell);
    group.renumber(samples, first);
  }
}

void TypedSampler::sampleAlone(const Patch& patch, Complex position, TypedCells& cells,
                               Samples& samples) const {
  Points point;
  point.add(0, 0);
  const int mostBits = 2 * bits_ + kMostSpareBits;
  for (int bits = bits_;; bits = std::min(4 * bits, mostBits)) {
    const std::shared_ptr<const TypedReferences> references =
        referencesAt(patch, position, bits, true, samples);
    TypedLaunch launch{rule_,
                       *programs_,
                       limits_,
                       &cancel_,
                       patch,
                       anchor_.wide() + patch.center + patch.offsetOf(position),
                       references.get(),
                       true};
    launch.patch.center = Wide();
    const size_t first = samples.size();
    runKernel(launchOf(launch), point, samples);
    if (takeGlitched(point, samples, first).indices.empty()) return;
    if (bits < mostBits) continue;
    if (++cells.untrusted <= kMostUntrusted) {
      samples.add(0, Outcome::Undecided, patch.iterations);
      return;
    }
    throw UsageError(
        formatted("the formula cannot be trusted where points are %s apart: near %s it cancels more than %d "
                  "digits, so that rounding would decide the picture; write it without the difference of "
                  "nearly equal terms, or stop at a larger radius",
                  decimalFromLog(patch.step.logSize(), 2).c_str(), BigComplex(launch.point).text(8).c_str(),
                  bits * 3 / 10));
  }
}

size_t TypedSampler::bytesFor(const Patch& patch) const {
  // It keeps shorter ones too: one for each doubling.
  return isDeep(patch) ? 2 * sharedReferences(patch.iterations).bytes() : 0;
}

size_t TypedSampler::mostBytes(const OrbitRule& rule, int64_t iterations) {
  const int64_t steps = std::min(referenceLengthFor(iterations), TypedReference::kMostSteps);
  const size_t row = Programs(rule).beside.program.handovers(Stage::Row).size() * sizeof(Wide);
  // As bytesFor() would find it: a vector may be half empty.
  return 2 * TypedReferences::kUsualSources *
         (steps * 2 * (sizeof(TypedReference::Place) + row) +
          BlaTable(TypedReference::kShortestBla).countAfter(steps) * sizeof(Bla));
}

}  // namespace tetrazoom

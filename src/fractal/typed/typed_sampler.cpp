#include "fractal/typed/typed_sampler.h"

#include "fractal/sampler.h"
#include "fractal/selection.h"
#include "fractal/typed/settling.h"
#include "fractal/typed/typed_launch.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

enum Try : uint8_t { kInDoubles, kBesideAnchor, kBesideCenter, kBesideCell, kAlone };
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

}  // namespace

TypedSampler::TypedSampler(const OrbitRule& rule, BigComplex anchor, int bits, const Cancel& cancel)
    : rule_(rule),
      anchor_(std::move(anchor)),
      bits_(workingBits(rule, bits)),
      cancel_(cancel),
      programs_(std::make_shared<Programs>(rule)),
      limits_(typedLimitsFor(rule)) {}

bool TypedSampler::isDeep(const Patch& patch) const {
  return patch.step.logSize() - std::max((anchor_.wide() + patch.center).logSize(), 0.0) <
         std::log(kFinestPlainSpacing);
}

const Guide& TypedSampler::sharedGuide(int iterations) const {
  const auto length = static_cast<int>(std::bit_ceil(static_cast<unsigned>(iterations)));
  return *guides_.get(length, [&] {
    return std::make_shared<const Guide>(
        Guide::Request{rule_, *programs_, anchor_, bits_, length, false, cancel_});
  });
}

std::shared_ptr<const Guide> TypedSampler::guideAt(const Patch& patch, Complex position, int bits,
                                                   bool isPrivate) const {
  const BigComplex point =
      anchor_.withBits(bits) + BigComplex(patch.center) + BigComplex(patch.step, 128) * BigComplex(position);
  return std::make_shared<const Guide>(
      Guide::Request{rule_, *programs_, point, bits, patch.iterations, isPrivate, cancel_});
}

void TypedSampler::sample(const Patch& patch, const Points& points, TypedCells& cells,
                          Samples& samples) const {
  sampleFrom(isDeep(patch) ? kBesideAnchor : kInDoubles, patch, points, cells, samples);
}

void TypedSampler::sampleFrom(int level, const Patch& patch, const Points& points, TypedCells& cells,
                              Samples& samples) const {
  // On a dynamic plane every anchor has the same sources.
  if (level == kBesideAnchor && !isDeep(patch) && rule_.plane == Plane::Parameter) level = kBesideCenter;
  std::map<std::pair<int, int>, Selection> groups;
  if (level >= kBesideCell) {
    const auto cellOf = [](float x) { return static_cast<int>(std::lround(x / kCellSide)) * kCellSide; };
    for (size_t k = 0; k < points.count; ++k) {
      const std::pair<int, int> cell = level == kAlone ? std::pair(static_cast<int>(k), 0)
                                                       : std::pair(cellOf(points.x[k]), cellOf(points.y[k]));
      groups[cell].add(k, points.x[k], points.y[k]);
    }
  }

  const auto run = [&](const Points& some, std::pair<int, int> cell) {
    if (level == kAlone) return sampleAlone(patch, {some.x[0], some.y[0]}, cells, samples);
    TypedLaunch launch{rule_, *programs_, limits_, &cancel_, patch, anchor_.wide() + patch.center};
    if (level == kBesideAnchor) {
      launch.guide = &sharedGuide(patch.iterations);
      launch.startsBeside = isDeep(patch);
    } else if (level > kBesideAnchor) {
      const Complex middle(cell.first, cell.second);
      std::shared_ptr<const Guide>& guide = cells.guides[{level, cell.first, cell.second}];
      if (!guide) guide = guideAt(patch, middle, bits_, false);
      launch.guide = guide.get();
      launch.startsBeside = launch.isRetry = true;
      launch.patch.center = -(patch.step * middle);
    }
    const size_t first = samples.size();
    runTyped(launch, some, samples);
    const Selection blurred = takeBlurred(some, samples, first);
    if (blurred.indices.empty()) return;
    const size_t redone = samples.size();
    sampleFrom(level + 1, patch, blurred.points, cells, samples);
    blurred.renumber(samples, redone);
  };
  if (level < kBesideCell) return run(points, {0, 0});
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
    const std::shared_ptr<const Guide> guide = guideAt(patch, position, bits, true);
    TypedLaunch launch{rule_,       *programs_, limits_,
                       &cancel_,    patch,      anchor_.wide() + patch.center + patch.step * position,
                       guide.get(), true};
    launch.patch.center = Wide();
    const size_t first = samples.size();
    runTyped(launch, point, samples);
    if (takeBlurred(point, samples, first).indices.empty()) return;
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
  return isDeep(patch) ? 2 * sharedGuide(patch.iterations).bytes() : 0;
}

size_t TypedSampler::mostBytes(const OrbitRule& rule, size_t steps) {
  const size_t row = Programs(rule).beside.program.handovers(Stage::Row).size() * sizeof(Wide);
  // As bytesFor() would find it: a vector may be half empty.
  return 2 * Guide::kUsualSources * steps * (2 * (sizeof(TypedReference::Place) + row) + sizeof(TypedLeap));
}

}  // namespace tetrazoom

#include "field/survey.h"

#include <numeric>

#include "field/frame_patch.h"
#include "fractal/patch_sampler.h"
#include "scene/limits.h"
#include "shading/texel.h"
#include "support/assert.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr int64_t kMostPoints = 16384;
/// The part of the points that may end after the limit. Half of them would show in a doubling. A pixel is
/// filtered from about 20 samples, and under 0.5% of the pixels may change.
constexpr double kLateShare = 0.00032;
/// The limit is tried in rounds, each this many times the last.
constexpr int kRoundFactor = 4;

struct Ending {
  Outcome outcome = Outcome::Undecided;
  int64_t steps = 0;
  bool isDust = false;
};

/// Points spread evenly over a frame, at the spacing of its real samples.
class Survey {
 public:
  Survey(const Sampler& sampler, const View& view, double density, int64_t points = kMostPoints)
      : sampler_(sampler),
        extent_(Complex(view.size.width, view.size.height) * density),
        patch_(patchOf(view, sampler.anchor(), density)),
        count_(std::min(points, int64_t{4} * view.size.width * view.size.height)) {
    patch_.dustLimit = kDustFadeEnd / density;
  }

  [[nodiscard]] std::vector<int> everyPoint() const {
    std::vector<int> indices(count_);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  }
  [[nodiscard]] double shareOf(size_t points) const {
    return static_cast<double>(points) / static_cast<double>(count_);
  }

  [[nodiscard]] Samples samplesOf(std::span<const int> indices, int64_t iterations) const {
    Points points;
    for (const int index : indices) {
      const Complex place = surveyPlace(index);
      points.add(static_cast<float>(place.real() * extent_.real()),
                 static_cast<float>(place.imag() * extent_.imag()));
    }
    Patch patch = patch_;
    patch.iterations = iterations;
    Samples samples;
    PatchSampler(sampler_, patch).sample(points, samples);
    return samples;
  }

  [[nodiscard]] std::vector<Ending> endings(const std::vector<int>& indices, int64_t iterations) const {
    constexpr size_t kPart = 2048;
    std::vector<Ending> all(indices.size());
    const bool relief = sampler_.rule().detail == Detail::Relief && !sampler_.rule().showsDust;
    forEachIndex(static_cast<int64_t>((indices.size() + kPart - 1) / kPart), [&](int64_t part) {
      const size_t first = part * kPart;
      const Samples samples =
          samplesOf({&indices[first], std::min(kPart, indices.size() - first)}, iterations);
      // In a sweep, a point's last sample is the one that takes longest.
      for (size_t i = 0; i < samples.size(); ++i) {
        const bool isDust = relief && samples[Channel::Dust][i] > patch_.dustLimit * patch_.dustLimit;
        all[first + samples.point(i)] = {samples.outcome(i), samples.steps(i), isDust};
      }
    });
    return all;
  }

 private:
  const Sampler& sampler_;
  Complex extent_;
  Patch patch_;
  int64_t count_;
};

/// Up to `count` of the indices, evenly spaced.
std::vector<int> someOf(const std::vector<int>& indices, size_t count) {
  if (indices.size() <= count) return indices;
  std::vector<int> some(count);
  for (size_t k = 0; k < count; ++k) some[k] = indices[k * indices.size() / count];
  return some;
}

bool anyEnds(const std::vector<Ending>& endings, bool countsDust) {
  return std::any_of(endings.begin(), endings.end(), [&](const Ending& ending) {
    return ending.outcome != Outcome::Undecided && (countsDust || !ending.isDust);
  });
}

/// The next power of √2, so that chance moves a limit seldom.
int64_t roundedUp(double steps) {
  const double limit = std::exp2(std::ceil(2 * std::log2(steps)) / 2);
  return static_cast<int64_t>(std::min<double>(std::ceil(limit), limits::kAutoIterations));
}

}  // namespace

Complex surveyPlace(int index) {
  // Roberts's sequence, from the plastic number, has no rows for a pattern to hide between.
  return {std::remainder(index * 0.7548776662466927, 1.0), std::remainder(index * 0.5698402909980532, 1.0)};
}

Samples surveySamples(const Sampler& sampler, const View& view, int points, int64_t iterations) {
  const Survey survey(sampler, view, 1, points);
  return survey.samplesOf(survey.everyPoint(), iterations);
}

OutcomeShares outcomeSharesOf(const Sampler& sampler, const View& view, double density, int64_t iterations) {
  const Survey survey(sampler, view, density);
  OutcomeShares shares;
  for (const Ending& ending : survey.endings(survey.everyPoint(), iterations)) {
    if (ending.isDust) {
      shares.dust += survey.shareOf(1);
    } else if (ending.outcome == Outcome::Undecided) {
      shares.undecided += survey.shareOf(1);
    } else if (ending.outcome == Outcome::Settled) {
      shares.settled += survey.shareOf(1);
    }
  }
  return shares;
}

std::vector<int64_t> visibleEscapes(const Sampler& sampler, const View& view, int64_t least, int64_t most) {
  constexpr int64_t kPoints = 1024;
  constexpr double kNegligible = 0.02;
  const Survey survey(sampler, view, 1, kPoints);
  std::vector<int> open = survey.everyPoint();
  std::vector<int64_t> steps, ofDust;
  for (int64_t limit = least;; limit = std::min(limit * kRoundFactor, most)) {
    const std::vector<Ending> endings = survey.endings(open, limit);
    std::vector<int> undecided;
    for (size_t k = 0; k < open.size(); ++k) {
      const auto [outcome, count, isDust] = endings[k];
      if (outcome == Outcome::Undecided && !isDust) undecided.push_back(open[k]);
      if (outcome == Outcome::Escaped || outcome == Outcome::Dust) (isDust ? ofDust : steps).push_back(count);
    }
    // Once some have escaped, a round that ends nothing has met orbits that never do.
    const bool isStuck = !steps.empty() && undecided.size() == open.size();
    open = std::move(undecided);
    if (survey.shareOf(open.size()) < kNegligible || limit == most || isStuck) break;
  }
  // Where nearly all is dust, the dust is the picture.
  if (survey.shareOf(steps.size()) < kNegligible && survey.shareOf(ofDust.size()) > 1 - 2 * kNegligible)
    return ofDust;
  return steps;
}

int64_t measuredIterations(const Sampler& sampler, const View& view, double density, int64_t least,
                           bool showsSettled) {
  TETRAZOOM_ASSERT(least > 0);
  if (least >= limits::kAutoIterations) return least;
  const Survey survey(sampler, view, density);
  std::vector<int> open = survey.everyPoint();
  std::vector<int64_t> visibleSteps;
  // The rim of an endless region crumbles for ever, and all of the region would pay for each further step.
  const bool isEndless = sampler.hasEndlessRegions();
  bool isStillEnding = true;
  int quietRounds = 0;
  for (int64_t limit = least;; limit = std::min(limit * kRoundFactor, limits::kAutoIterations)) {
    // Some orbits never end, as in a Siegel disc. Once a round ends none, a few scouts go ahead of the rest.
    if (!isStillEnding)
      isStillEnding = anyEnds(survey.endings(someOf(open, limit < 100000 ? 192 : 48), limit), !isEndless);
    if (isStillEnding) {
      const size_t visibleBefore = visibleSteps.size();
      const std::vector<Ending> endings = survey.endings(open, limit);
      std::vector<int> undecided;
      for (size_t k = 0; k < open.size(); ++k) {
        const auto [outcome, steps, isDust] = endings[k];
        if (isDust) continue;
        if (outcome == Outcome::Undecided) {
          undecided.push_back(open[k]);
        } else if (outcome != Outcome::Settled || showsSettled) {
          visibleSteps.push_back(steps);
        }
      }
      isStillEnding = isEndless ? survey.shareOf(visibleSteps.size() - visibleBefore) > kLateShare
                                : survey.shareOf(open.size() - undecided.size()) > kLateShare / 4;
      open = std::move(undecided);
    }
    if (isEndless && !isStillEnding && survey.shareOf(visibleSteps.size()) > 0.02) break;
    quietRounds = isStillEnding ? 0 : quietRounds + 1;
    // A frame that is mostly undecided shows nothing yet, and is worth any wait.
    const double openShare = survey.shareOf(open.size());
    if (openShare < kLateShare / 3 || limit == limits::kAutoIterations ||
        (quietRounds >= 3 && openShare < 0.5))
      break;
  }

  const double allowed = kLateShare - (isStillEnding ? survey.shareOf(open.size()) : 0);
  if (allowed <= 0) return limits::kAutoIterations;
  const auto late = static_cast<size_t>(allowed / survey.shareOf(1));
  if (visibleSteps.size() <= late) return least;
  const auto last = visibleSteps.end() - 1 - static_cast<ptrdiff_t>(late);
  std::nth_element(visibleSteps.begin(), last, visibleSteps.end());
  return *last <= least ? least : roundedUp(static_cast<double>(*last));
}

int64_t roughIterations(const FrameState& state, const Sampler& sampler) {
  if (state.iterations > 0) return state.iterations;
  const int64_t least = leastIterations(state.rule, state.view.logPixel());
  const std::vector<int64_t> steps = visibleEscapes(sampler, state.view, least, limits::kAutoIterations);
  return steps.empty() ? least : std::max(least, std::ranges::max(steps));
}

int64_t iterationsOf(const FrameState& state, const Sampler& sampler, double density) {
  if (state.iterations > 0) return state.iterations;
  const int64_t least = leastIterations(state.rule, state.view.logPixel());
  return measuredIterations(sampler, state.view, density, least, state.style.showsSettled());
}

}  // namespace tetrazoom

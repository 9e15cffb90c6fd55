#include "fractal/sums/summer.h"

#define TETRAZOOM_FLOAT_LANES
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fractal/sums/summer.cpp"
#include <hwy/foreach_target.h>

#include "fractal/sums/eddies-inl.h"
#include "fractal/sums/hairs-inl.h"
#include "fractal/sums/lines-inl.h"
#include "fractal/sums/own_term-inl.h"
#include "fractal/sums/stripes-inl.h"
#include "fractal/sums/trap-inl.h"
#include "fractal/sums/triangle-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE {

struct SumCode {
  void (*terms)(const StepColumns&, const Sum&, float*);
  bool needsPoint;
};

const SumCode& codeOf(const Sum& sum) {
#define TETRAZOOM_SUM(name, Class, ...) {Class::terms, Class::kNeedsPoint},
  static constexpr SumCode kCodes[] = {
#include "fractal/sums/table.inc"
  };
#undef TETRAZOOM_SUM
  return kCodes[sum.kind - sumKinds().data()];
}

bool termNeedsPoint(const Sum& sum) { return codeOf(sum).needsPoint; }

/// The log's steps, as the terms of any sum.
class Batch {
 public:
  explicit Batch(Summer& summer)
      : summer_(summer), launch_(*summer.launch), summing_(*launch_.patch.summing), count_(summer.log.count) {
    if (summer.needsPoint()) findParameters();
    for (size_t i = 0; i < count_; i += kPackLanes) prepare(i);
    const auto hasSlope = [](const Sum* sum) { return sum->hasSlope; };
    if (!std::ranges::any_of(summing_.sums, hasSlope)) return;
    for (size_t i = 0; i < count_; i += kPackLanes) shift(i);
  }

  /// What each step adds to a sum, at each scale.
  void partsOf(const Sum& sum, const std::array<SumParts*, 2>& parts) {
    for (size_t scale = 0; scale < 2; ++scale) {
      // Only lines have a width in pixels.
      if (scale == 0 || sum.isMarks()) findTerms(sum, summing_.densities[scale]);
      for (size_t i = 0; i < count_; i += kPackLanes) weigh(sum, scale, i, parts[scale] + i);
    }
  }

 private:
  using Log = Summer::Log;
  /// A slope is found over this part of the detail's size.
  static constexpr double kShift = 0.01;

  [[nodiscard]] HWY_INLINE float* column(int index) const { return summer_.log.columns[index].data(); }
  [[nodiscard]] HWY_INLINE ComplexPack pairAt(int index, size_t i) const {
    return {load(column(index) + i), load(column(index + 1) + i)};
  }
  static HWY_INLINE Pack smoothStep(const Pack& x) {
    const Pack part = clamp(x, 0, 1);
    return part * part * negMulAdd(part, 2, 3);
  }

  void findParameters() {
    const bool isPoint = launch_.rule->plane == Plane::Parameter;
    const Complex center = (isPoint ? launch_.point : launch_.rule->c.wide()).narrow();
    const Complex step = isPoint ? flushed(launch_.patch.step.narrow()) : 0;
    for (size_t i = 0; i < count_; ++i) {
      const auto point = static_cast<size_t>(column(Log::kPoint)[i]);
      const Complex c = center + step * Complex(summer_.points->x[point], summer_.points->y[point]);
      c_[0][i] = static_cast<float>(c.real());
      c_[1][i] = static_cast<float>(launch_.isMirrored ? -c.imag() : c.imag());
    }
  }

  HWY_INLINE void prepare(size_t i) {
    for (const int index : {Log::kWIm, Log::kRateIm, Log::kZIm}) {
      if (launch_.isMirrored) store(-load(column(index) + i), column(index) + i);
    }
    store(sqrt(squaredSize(pairAt(Log::kRateRe, i))), rate_.data() + i);
    store(roughLog(load(column(Log::kFineness) + i)) * 0.5, logFineness_.data() + i);
    Pack weight = 1;
    if (const Formula& formula = *launch_.rule->formula; formula.terrain == Terrain::Slopes) {
      // The last steps fade out, or the sum would jump wherever an orbit takes one more.
      const double top = std::min(launch_.rule->logBailout, 10 * kLn10);
      const Pack level = roughLog(squaredSize(pairAt(Log::kWRe, i))) * 0.5;
      weight = smoothStep((Pack(top) - level) * (1 / (top - top / std::max(formula.degree, 2.0))));
    }
    store(weight, fade_.data() + i);
  }

  /// The steps of neighbours to the right, and above.
  HWY_INLINE void shift(size_t i) {
    const ComplexPack w = pairAt(Log::kWRe, i);
    const ComplexPack right = scaled(pairAt(Log::kRateRe, i), exp(-load(logFineness_.data() + i)) * kShift);
    const ComplexPack changes[] = {right, {-right.im, right.re}};
    for (size_t axis = 0; axis < 2; ++axis) {
      const ComplexPack moved = w + changes[axis];
      store(moved.re, shifted_[axis][0].data() + i);
      store(moved.im, shifted_[axis][1].data() + i);
      if (!summer_.needsPoint()) continue;
      const ComplexPack z = pairAt(Log::kZRe, i) * (moved * reciprocal(w));
      store(z.re, shifted_[axis][2].data() + i);
      store(z.im, shifted_[axis][3].data() + i);
    }
  }

  void findTerms(const Sum& sum, double density) {
    StepColumns steps{{column(Log::kWRe), column(Log::kWIm)},
                      {column(Log::kZRe), column(Log::kZIm)},
                      {c_[0].data(), c_[1].data()},
                      rate_.data(),
                      logFineness_.data(),
                      column(Log::kNews),
                      count_,
                      density,
                      summing_.radius};
    codeOf(sum).terms(steps, sum, terms_[0].data());
    for (size_t axis = 0; axis < 2 && sum.hasSlope; ++axis) {
      steps.w = {shifted_[axis][0].data(), shifted_[axis][1].data()};
      steps.z = {shifted_[axis][2].data(), shifted_[axis][3].data()};
      codeOf(sum).terms(steps, sum, terms_[1 + axis].data());
    }
  }

  HWY_INLINE void weigh(const Sum& sum, size_t scale, size_t i, SumParts* parts) const {
    const Pack octave = mulAdd(load(logFineness_.data() + i), 1 / kLn2, logDensities_[scale]);
    const Pack sinceCoarsest = octave + logSpan_;
    // Denser terms reach the size of a pixel sooner.
    const Pack untilFinest = Pack(logFinest_ - std::log2(std::max(sum.density / 3.0, 1.0))) - octave;
    const Pack window = smoothStep(sinceCoarsest * (1 / Summing::kOctavesIn)) *
                        smoothStep(untilFinest * (1 / Summing::kOctavesOut)) * load(fade_.data() + i);
    const Pack news = load(column(Log::kNews) + i), term = load(terms_[0].data() + i);
    Pack weight = news * window;
    Pack tone = weight * term, cover = weight;
    if (sum.isMarks()) {
      // A mark is there in full, unless many steps share its octave.
      weight = window * news * 1.2 / (news + 0.2);
      cover = weight * term;
      tone = cover * sinceCoarsest;
    } else if (sum.kind->gathers == SumKind::Gathers::Least) {
      tone = term + Pack(1) / max(window * min(news * 30, 1), 1e-9) - 1;
      weight = window;
    }
    ComplexPack slope = Complex();
    if (sum.hasSlope) {
      // A slope that grows with the frequency would be all glitter, and a jump must not count as one.
      const auto along = [&](size_t axis) HWY_ATTR {
        return clamp((load(terms_[1 + axis].data() + i) - term) * (1 / (kShift * sum.density)), -4, 4);
      };
      slope = scaled({along(0), along(1)}, weight);
    }
    TETRAZOOM_EACH_VECTOR hn::StoreInterleaved4(tone.v[k], cover.v[k], slope.re.v[k], slope.im.v[k], Reals(),
                                                &parts[k * kVectorLanes].tone);
  }

  Summer& summer_;
  const Launch& launch_;
  const Summing& summing_;
  size_t count_;
  std::array<double, 2> logDensities_ = {std::log2(summing_.densities[0]), std::log2(summing_.densities[1])};
  double logSpan_ = std::log2(summing_.radius / Summing::kCoarsest), logFinest_ = std::log2(Summing::kFinest);
  Log::Floats rate_, logFineness_, fade_;
  std::array<Log::Floats, 2> c_;
  /// For each axis: w, and then z.
  std::array<std::array<Log::Floats, 4>, 2> shifted_;
  /// At the point, and at its two neighbours.
  std::array<Log::Floats, 3> terms_;
};

void findParts(Summer& summer, SumParts* parts) {
  constexpr size_t kRoom = std::tuple_size_v<Summer::Log::Floats>;
  Batch batch(summer);
  for (const Sum* sum : summer.launch->patch.summing->sums) {
    batch.partsOf(*sum, {parts, parts + kRoom});
    parts += 2 * kRoom;
  }
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(termNeedsPoint);
HWY_EXPORT(findParts);

/// Of the terms of a sum that takes their least, where no step counts.
constexpr float kNoLeast = 1e3;

}  // namespace

Summer& Summer::ofThread() {
  thread_local const auto summer = std::make_unique<Summer>();
  return *summer;
}

void Summer::begin(const Launch& run, const Points& all) {
  launch = &run;
  points = &all;
  const std::vector<const Sum*>& sums = run.patch.summing->sums;
  needsPoint_ =
      std::ranges::any_of(sums, [](const Sum* sum) { return HWY_DYNAMIC_DISPATCH(termNeedsPoint)(*sum); });
  const size_t width = 2 * sums.size();
  totals.assign(all.count * width, {});
  for (size_t k = 0; k < width; ++k) {
    if (sums[k / 2]->kind->gathers != SumKind::Gathers::Least) continue;
    for (size_t point = 0; point < all.count; ++point) totals[point * width + k].tone = kNoLeast;
  }
  log.count = 0;
  passed_.clear();
  passedTotals_.clear();
}

void Summer::drain() {
  constexpr size_t kRoom = std::tuple_size_v<Log::Floats>;
  const std::vector<const Sum*>& sums = launch->patch.summing->sums;
  const size_t width = 2 * sums.size();
  thread_local std::vector<SumParts> storage;
  storage.resize(std::max(storage.size(), width * kRoom));
  const SumParts* const parts = storage.data();
  HWY_DYNAMIC_DISPATCH(findParts)(*this, storage.data());

  const float* const indices = log.columns[Log::kPoint].data();
  const float* const news = log.columns[Log::kNews].data();
  const bool sweeps = launch->rule->logBailoutTop > launch->rule->logBailout;
  for (size_t first = 0; first < log.count;) {
    const size_t end =
        sweeps ? std::find_if(news + first, news + log.count, [](float x) { return x < 0; }) - news
               : log.count;
    for (size_t k = 0; k < width; k += 2) {
      const bool takesLeast = sums[k / 2]->kind->gathers == SumKind::Gathers::Least;
      SumParts* const column = &totals[k];
      for (size_t i = first; i < end; ++i) {
        SumParts* const total = column + static_cast<int>(indices[i]) * width;
        for (size_t scale = 0; scale < 2; ++scale) {
          const SumParts part = parts[(k + scale) * kRoom + i];
          if (!takesLeast) total[scale] += part;
          if (takesLeast && part.tone < total[scale].tone) total[scale] = part;
        }
      }
    }
    if (end < log.count) {
      const size_t point = passed_.emplace_back(static_cast<size_t>(indices[end]));
      passedTotals_.insert(passedTotals_.end(), &totals[point * width], &totals[point * width] + width);
    }
    first = end + 1;
  }
  log.count = 0;
}

void Summer::finish(Samples& samples, size_t first) {
  drain();
  const size_t width = 2 * launch->patch.summing->sums.size();
  // Those that went on came in the order of their samples.
  for (size_t i = first, next = 0; i < samples.size(); ++i) {
    const size_t point = samples.point(i);
    const bool wentOn = next < passed_.size() && passed_[next] == point;
    const SumParts* const own = wentOn ? &passedTotals_[next++ * width] : &totals[point * width];
    for (size_t k = 0; k < width; ++k) samples.sums(k)[i] = own[k];
  }
}

}  // namespace tetrazoom
#endif

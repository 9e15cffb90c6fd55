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
#include "fractal/sums/window.h"
#include "numeric/floats-inl.h"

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

  /// What each step adds to both halves of a sum.
  void partsOf(const Sum& sum, SumParts* values, SumParts* slopes) {
    findTerms(sum, 0);
    // Only lines have a width in pixels.
    if (sum.isMarks()) findTerms(sum, 1);
    const double logFinest = std::log2(window::kFinest / std::max(sum.density / 3.0, 1.0));
    for (size_t i = 0; i < count_; i += kPackLanes) {
      const Weighed near = weigh(sum, 0, logFinest, i), far = weigh(sum, 1, logFinest, i);
      storeParts({near.tone, far.tone, near.cover, far.cover}, values + i);
      if (!sum.hasSlope) continue;
      const ComplexPack slope = slopeOf(sum, 0, i), farSlope = sum.isMarks() ? slopeOf(sum, 1, i) : slope;
      storeParts({slope.re * near.weight, farSlope.re * far.weight, slope.im * near.weight,
                  farSlope.im * far.weight},
                 slopes + i);
    }
  }

 private:
  using Log = Summer::Log;
  struct Weighed {
    Pack tone, cover, weight;
  };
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
      const auto point = static_cast<size_t>(column(Log::kIndex)[i]);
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
    const Pack squared = load(column(Log::kFineness) + i), inverse = Pack(1) / squared;
    store(roughLog(squared) * 0.5, logFineness_.data() + i);
    store(load(column(Log::kAdded) + i) * inverse, news_.data() + i);
    store(sqrt(inverse), size_.data() + i);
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
    const ComplexPack right = scaled(pairAt(Log::kRateRe, i), load(size_.data() + i) * kShift);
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

  void findTerms(const Sum& sum, size_t scale) {
    StepColumns steps{{column(Log::kWRe), column(Log::kWIm)},
                      {column(Log::kZRe), column(Log::kZIm)},
                      {c_[0].data(), c_[1].data()},
                      rate_.data(),
                      logFineness_.data(),
                      news_.data(),
                      count_,
                      summing_.densities[scale],
                      summing_.radius};
    codeOf(sum).terms(steps, sum, terms_[scale][0].data());
    for (size_t axis = 0; axis < 2 && sum.hasSlope; ++axis) {
      steps.w = {shifted_[axis][0].data(), shifted_[axis][1].data()};
      steps.z = {shifted_[axis][2].data(), shifted_[axis][3].data()};
      codeOf(sum).terms(steps, sum, terms_[scale][1 + axis].data());
    }
  }

  /// Denser terms reach the size of a pixel sooner, so each sum has its own `logFinest`.
  [[nodiscard]] HWY_INLINE Weighed weigh(const Sum& sum, size_t scale, double logFinest, size_t i) const {
    const Pack octave = mulAdd(load(logFineness_.data() + i), 1 / kLn2, logDensities_[scale]);
    const Pack sinceCoarsest = octave + logSpan_;
    const Pack share = smoothStep(sinceCoarsest * (1 / window::kOctavesIn)) *
                       smoothStep((Pack(logFinest) - octave) * (1 / window::kOctavesOut)) *
                       load(fade_.data() + i);
    const Pack news = load(news_.data() + i), term = load(terms_[sum.isMarks() ? scale : 0][0].data() + i);
    if (sum.isMarks()) {
      // A mark is there in full, unless many steps share its octave.
      const Pack weight = share * news * 1.2 / (news + 0.2);
      return {weight * term * sinceCoarsest, weight * term, weight};
    }
    if (sum.kind->gathers == SumKind::Gathers::Least)
      return {term + Pack(1) / max(share * min(news * 30, 1), 1e-9) - 1, share, share};
    return {news * share * term, news * share, news * share};
  }

  [[nodiscard]] HWY_INLINE ComplexPack slopeOf(const Sum& sum, size_t scale, size_t i) const {
    // A slope that grows with the frequency would be all glitter, and a jump must not count as one.
    const auto along = [&](size_t axis) HWY_ATTR {
      const Pack change = load(terms_[scale][1 + axis].data() + i) - load(terms_[scale][0].data() + i);
      return clamp(change * (1 / (kShift * sum.density)), -4, 4);
    };
    return {along(0), along(1)};
  }

  static HWY_INLINE void storeParts(const std::array<Pack, 4>& packs, SumParts* parts) {
    TETRAZOOM_EACH_VECTOR hn::StoreInterleaved4(packs[0].v[k], packs[1].v[k], packs[2].v[k], packs[3].v[k],
                                                Reals(), parts[k * kVectorLanes].first.data());
  }

  Summer& summer_;
  const Launch& launch_;
  const Summing& summing_;
  size_t count_;
  std::array<double, 2> logDensities_ = {std::log2(summing_.densities[0]), std::log2(summing_.densities[1])};
  double logSpan_ = std::log2(summing_.radius / window::kCoarsest);
  /// The size is the inverse of the fineness.
  Log::Floats rate_, logFineness_, size_, news_, fade_;
  std::array<Log::Floats, 2> c_;
  /// For each axis: w, and then z.
  std::array<std::array<Log::Floats, 4>, 2> shifted_;
  /// For each scale: at the point, and at its two neighbours.
  Log::Floats terms_[2][3];
};

void findParts(Summer& summer, SumParts* parts) {
  constexpr size_t kRoom = std::tuple_size_v<Summer::Log::Floats>;
  Batch batch(summer);
  for (const Sum* sum : summer.launch->patch.summing->sums) {
    batch.partsOf(*sum, parts, parts + kRoom);
    parts += 2 * kRoom;
  }
}

void addParts(const SumParts* parts, const uint32_t* indices, size_t count, SumParts* totals) {
  const hn::CappedTag<float, 4> quad;
#pragma GCC unroll 4
  for (size_t i = 0; i < count; ++i) {
    auto* const total = reinterpret_cast<float*>(totals + indices[i]);
    for (size_t c = 0; c < 4; c += hn::Lanes(quad))
      hn::Store(hn::Load(quad, total + c) + hn::Load(quad, reinterpret_cast<const float*>(parts + i) + c),
                quad, total + c);
  }
}

void findIndices(const float* points, size_t count, uint32_t* indices) {
  for (size_t i = 0; i < count; i += hn::Lanes(Floats()))
    hn::StoreU(wordOf(hn::LoadU(Floats(), points + i)), Words(), indices + i);
}

}  // namespace tetrazoom::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tetrazoom {
namespace {

HWY_EXPORT(termNeedsPoint);
HWY_EXPORT(findParts);
HWY_EXPORT(addParts);
HWY_EXPORT(findIndices);

constexpr size_t kRoom = std::tuple_size_v<Summer::Log::Floats>;

/// Of the terms of a sum that takes their least, where no step counts.
constexpr float kNoLeast = 1e3;

}  // namespace

Summer& Summer::ofThread() {
  thread_local Summer summer;
  return summer;
}

void Summer::begin(const Launch& run, const Points& all) {
  launch = &run;
  points = &all;
  const std::vector<const Sum*>& sums = run.patch.summing->sums;
  needsPoint_ =
      std::ranges::any_of(sums, [](const Sum* sum) { return HWY_DYNAMIC_DISPATCH(termNeedsPoint)(*sum); });
  totals_.assign(2 * sums.size() * all.count, {});
  for (size_t k = 0; k < sums.size(); ++k) {
    if (sums[k]->kind->gathers == SumKind::Gathers::Least)
      std::fill_n(totals_.data() + 2 * k * all.count, all.count, SumParts{.first = {kNoLeast, kNoLeast}});
  }
  log.count = 0;
  passed_.clear();
  passedTotals_.clear();
}

void Summer::add(const SumParts* parts, const uint32_t* indices, size_t first, size_t end) {
  SumParts* totals = totals_.data();
  for (const Sum* sum : launch->patch.summing->sums) {
    if (sum->kind->gathers == SumKind::Gathers::Least) {
      for (size_t i = 2 * first; i < 2 * end; ++i) {
        const size_t step = i / 2, scale = i % 2;
        if (parts[step].first[scale] >= totals[indices[step]].first[scale]) continue;
        for (size_t half = 0; half < 2; ++half) {
          SumParts& total = totals[half * points->count + indices[step]];
          total.first[scale] = parts[half * kRoom + step].first[scale];
          total.second[scale] = parts[half * kRoom + step].second[scale];
        }
      }
    } else {
      for (size_t half = 0; half < (sum->hasSlope ? 2 : 1); ++half) HWY_DYNAMIC_DISPATCH(addParts)
      (parts + half * kRoom + first, indices + first, end - first, totals + half * points->count);
    }
    parts += 2 * kRoom;
    totals += 2 * points->count;
  }
}

void Summer::drain() {
  const size_t columns = 2 * launch->patch.summing->sums.size();
  thread_local std::vector<SumParts> parts;
  parts.resize(std::max(parts.size(), columns * kRoom));
  std::array<uint32_t, kRoom> indices;
  HWY_DYNAMIC_DISPATCH(findParts)(*this, parts.data());
  HWY_DYNAMIC_DISPATCH(findIndices)(log.columns[Log::kIndex].data(), log.count, indices.data());

  const float* const added = log.columns[Log::kAdded].data();
  const bool sweeps = launch->rule->logBailoutTop > launch->rule->logBailout;
  for (size_t first = 0; first < log.count;) {
    const size_t end =
        sweeps ? std::find_if(added + first, added + log.count, [](float x) { return x < 0; }) - added
               : log.count;
    add(parts.data(), indices.data(), first, end);
    if (end < log.count) passed_.push_back(indices[end]);
    for (size_t k = 0; k < columns && end < log.count; ++k)
      passedTotals_.push_back(totals_[k * points->count + indices[end]]);
    first = end + 1;
  }
  log.count = 0;
}

void Summer::finish(Samples& samples, size_t first) {
  drain();
  const std::vector<const Sum*>& sums = launch->patch.summing->sums;
  for (size_t k = 0; k < 2 * sums.size(); ++k) {
    if (k % 2 == 1 && !sums[k / 2]->hasSlope) continue;
    SumParts* const column = samples.sums(k);
    const SumParts* const totals = totals_.data() + k * points->count;
    // Those that went on came in the order of their samples.
    for (size_t i = first, next = 0; i < samples.size(); ++i) {
      const size_t point = samples.point(i);
      const bool wentOn = next < passed_.size() && passed_[next] == point;
      column[i] = wentOn ? passedTotals_[next++ * 2 * sums.size() + k] : totals[point];
    }
  }
}

}  // namespace tetrazoom
#endif

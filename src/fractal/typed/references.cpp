#include "fractal/typed/references.h"

#include <functional>

#include "fractal/depth/big_orbit.h"
#include "fractal/typed/linearity.h"
#include "fractal/typed/settling.h"

namespace tetrazoom {
namespace {

constexpr size_t kMostSources = 64;
/// A reference that has contracted in so many steps is creeping, as at a cusp. Orbits do as well without it.
constexpr int kMostRecords = 1 << 17;
/// Nearer to a source than this, an orbit may have to go on beside it.
constexpr double kSourceRadius = 0.25;

/// ln of the bailout with every digit, if it is a number that someone typed.
BigComplex exactLogBailout(double logBailout, int bits) {
  const BigComplex typed = log(BigComplex::fromDecimal(decimalFromLog(logBailout, 8), "0").withBits(bits));
  return std::abs(typed.narrow().real() - logBailout) < 1e-14 * logBailout ? typed
                                                                           : BigComplex(logBailout, bits);
}

}  // namespace

/// Computes one reference.
class TypedReferences::Tracer {
 public:
  Tracer(const TypedReferences& references, int source)
      : all_(references),
        request_(references.request_),
        programs_(request_.programs),
        values_(references.constants_),
        bounds_(programs_.beside.program, programs_.referenceStep, programs_.referencePasses),
        z_(references.startOf(source)),
        fallen_(references.sources_[source].fallen) {}

  /// `onFlatStep` hears of each z at which the step has hardly any slope.
  TypedReference finish(const std::function<void(Complex)>& onFlatStep) && {
    addPlace();
    const int64_t steps = std::min(request_.iterations, TypedReference::kMostSteps);
    while (std::ssize(reference_.places) <= steps && step(onFlatStep)) request_.cancel.check();
    return std::move(reference_);
  }

 private:
  void addPlace() {
    TypedReference::Place& place = reference_.places.emplace_back(TypedReference::Place{z_.wide()});
    if (std::abs(place.z.logSize() - request_.rule.logBailout) < 1e-9 * request_.rule.logBailout)
      place.margin = (log(z_) - exactLogBailout(request_.rule.logBailout, request_.bits)).real().wide();
  }

  void noteSource(TypedReference::Place& place) const {
    place.source = all_.nearestSource(place.z.narrow(), kSourceRadius);
    if (place.source == kNoSource) return;
    place.gap = place.z - all_.sources_[place.source].point.z;
    if (place.gap.exponent() < -10) place.gap = (z_ - all_.startOf(place.source)).wide();
  }

  /// Returns whether another may follow.
  bool step(const std::function<void(Complex)>& onFlatStep) {
    const bool isFirst = reference_.places.size() == 1;
    values_[kReferenceZ] = z_;
    values_.run(Stage::Row, isFirst ? fallen_ : -1);
    const Evaluator<Wide> rough = values_.roughly();
    const Wide next = rough[programs_.referenceStep];
    Bla bla{programs_.referenceSlope.in(rough), programs_.referencePush.in(rough)};
    TypedReference::Place& place = reference_.places.back();
    if (bla.slope.exponent() < -10) onFlatStep(place.z.narrow());
    noteSource(place);
    // Orbits can nearly always tell an escape by so wide a margin on their own.
    if (!request_.isPrivate && next.logSize() > request_.rule.logBailoutTop + 1) return false;

    const Linearity linearity = bounds_.of(rough, values_);
    bla.noise = place.noise = linearity.noise.logSize() - request_.bits * kLn2;
    for (const Handover& handover : programs_.beside.program.handovers(Stage::Row))
      reference_.rows.push_back(rough[handover.slot]);
    const double growth = growthBy(bla.slope);
    const bool setsRecord = !isFirst && contract(growth);
    const bool passes = !rough[programs_.referencePasses].isZero();
    limit(bla, linearity, place.z, next, setsRecord || passes);
    if (!isFirst) reference_.blas.add(bla);

    const bool restsAtZero = place.z.isZero() && next.isZero();
    z_ = values_[programs_.referenceStep];
    addPlace();
    logError_ = logSum(logError_ + growth, bla.noise);
    reference_.isSpent = logError_ > std::max(next.logSize(), 0.0) - 40 * kLn2;
    reference_.settles = record_ >= kCertainContraction + 2 * kMostGain;
    return !passes && !reference_.isSpent && !restsAtZero && !reference_.settles &&
           next.logSize() <= request_.rule.logBailoutTop && (request_.isPrivate || records_ < kMostRecords);
  }

  /// ln of the growth of a small change. Where steps stretch and turn, their norms would far overstate it.
  double growthBy(const LinearMap& slope) {
    const Wide moved = slope(probe_);
    if (!moved.isZero()) probe_ = moved / moved.size();
    return moved.logSize();
  }

  /// Returns whether the contraction sets a record, which an orbit beside it must see.
  bool contract(double logSlope) {
    contraction_ = std::min(contraction_ - logSlope, record_ + kMostGain);
    if (contraction_ <= record_) return false;
    record_ = contraction_;
    ++records_;
    return true;
  }

  void limit(Bla& bla, const Linearity& linearity, const Wide& z, const Wide& next, bool isBarred) const {
    // A BLA ends safely below the bailout. The 3 allows for sums of offset and δc.
    const double logBailout = request_.rule.logBailout;
    const double headroom = std::min(logBailout - std::max(z.logSize(), next.logSize()), 1.0);
    const double belowBailout = logBailout + std::log(std::max(headroom - 1e-9 * logBailout, 0.0)) - 3;
    const double logSlope = bla.slope.logSize();
    const double logPush = bla.push.logSize();
    const double reach = isBarred ? -kInfinity : linearity.logReach - 3;
    // A step may have no curvature at one point, and still terms of higher order.
    const double bend = std::max(linearity.curvature.logSize() - logSlope, -std::max(z.logSize(), 0.0));
    bla.offset = {bla.slope.size().isZero() ? kInfinity : bend, std::min(reach, belowBailout - logSlope)};
    bla.deltaC = {-kInfinity, kInfinity};
    if (programs_.referenceStep.uses(setOf(kAnchor))) {
      const double ownBend = bla.push.size().isZero() ? bend : linearity.curvature.logSize() - logPush;
      bla.deltaC = {std::max(bend, ownBend), std::min(reach, belowBailout - logPush)};
    }
  }

  const TypedReferences& all_;
  const Request& request_;
  const Programs& programs_;
  Evaluator<BigComplex> values_;
  LinearityBounds bounds_;
  BigComplex z_;
  int fallen_;
  Wide probe_ = Complex(0.8, 0.6);
  double logError_ = -kInfinity, contraction_ = 0, record_ = 0;
  int records_ = 0;
  TypedReference reference_;
};

TypedReferences::TypedReferences(Request request)
    : request_(std::move(request)),
      constants_(withConstants(request_.programs.beside.program, request_.bits, request_.anchor)),
      roughConstants_(constants_.roughly()),
      single_(request_.programs.single.at(request_.anchor.wide())) {
  sources_.push_back(
      {.point = {roughConstants_[request_.programs.referenceStart].narrow()}, .isSingular = false});
  if (!request_.isPrivate) findSources();
  own_ = Tracer(*this, 0).finish([&](Complex z) {
    if (!request_.isPrivate && nearestSource(z, 0.01) == kNoSource) addCriticalPointFrom(z);
  });
}

void TypedReferences::findSources() {
  const Programs& programs = request_.programs;
  if (roughConstants_[programs.referenceStart].isZero()) {
    sources_.front().isSingular = true;
  } else {
    sources_.push_back({.isExact = true});
  }
  for (const Term fall : programs.falls)
    sources_.push_back(
        {.point = {{0.75, 0.25}}, .isExact = true, .fallen = programs.beside.program.slotOf(fall)});
  for (int k = 0; k < 48; ++k) addCriticalPointFrom(std::polar(0.2 + k / 6.0, kGoldenAngle * k));
}

void TypedReferences::addCriticalPointFrom(Complex seed) {
  const SingleSteps& steps = request_.programs.single;
  if (!steps.slope.isHolomorphic || sources_.size() >= kMostSources) return;
  const std::optional<CriticalPoint> point = criticalPointFrom(seed, steps, single_);
  if (!point || nearestSource(point->z, 1e-8) != kNoSource) return;
  Source& own = sources_.front();
  if (request_.rule.plane == Plane::Parameter &&
      std::abs(point->z - own.point.z) < 1e-15 * std::abs(point->z)) {
    own.isSingular = true;
  } else {
    sources_.push_back({*point});
  }
}

int TypedReferences::nearestSource(Complex z, double within) const {
  int nearest = kNoSource;
  double least = within * within;
  for (int k = 0; k < std::ssize(sources_); ++k) {
    const double distance = squaredSize(z - sources_[k].point.z);
    if (!sources_[k].isSingular || sources_[k].fallen >= 0 || !(distance < least)) continue;
    nearest = k;
    least = distance;
  }
  return nearest;
}

int TypedReferences::sourceFor(Complex z, int fall) const {
  if (fall < 0) return nearestSource(z, kSourceRadius);
  const auto first = std::ranges::find_if(sources_, [](const Source& source) { return source.fallen >= 0; });
  return first == sources_.end() ? kNoSource : static_cast<int>(first - sources_.begin()) + fall;
}

BigComplex TypedReferences::startOf(int source) const {
  if (source == 0) return constants_[request_.programs.referenceStart];
  const Source& from = sources_[source];
  if (from.isExact) return BigComplex(from.point.z, request_.bits);
  return starts_.get(source, [&] {
    return refinedCriticalPoint(from.point, request_.programs.single, request_.anchor, request_.bits);
  });
}

const TypedReference& TypedReferences::reference(int source) const {
  if (source == 0) return own_;
  return *references_.get(source, [&] {
    return std::make_shared<const TypedReference>(Tracer(*this, source).finish([](Complex /*z*/) {}));
  });
}

size_t TypedReferences::bytes() const { return own_.bytes() * std::min(sources_.size(), kUsualSources); }

}  // namespace tetrazoom

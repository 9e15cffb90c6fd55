#include "fractal/depth/reference.h"

#include <utility>

#include "fractal/formula.h"
#include "support/assert.h"

namespace tetrazoom {

Reference::Reference(const Request& request, AnchorOrbit anchor, const Cancel& cancel)
    : rule_(request.rule),
      limits_(request.limits),
      gain_(rule_->formula->dynamics->gain(request.parameter)),
      anchorStart_(std::ssize(request.singular)),
      anchor_(std::move(anchor)),
      orbit_(*rule_->formula->dynamics, request.parameter, anchorStart_) {
  for (const Wide& value : request.singular) add(value, &value == &request.singular.back());
  add(anchor_.value(), false);
  extendTo(1, cancel);
}

void Reference::extendTo(int64_t steps, const Cancel& cancel) {
  while (!serves(steps)) {
    cancel.check();
    anchor_.advance();
    add(anchor_.value(), anchor_.hasEnded());
  }
}

void Reference::add(const Wide& next, bool isEnd) {
  const Wide value = std::exchange(last_, next);
  const int64_t place = orbit_.size() - 1;
  if (place < 1) return orbit_.add(next, true);
  const Dynamics& dynamics = *rule_->formula->dynamics;
  const Limits& limits = *limits_;
  const double level = dynamics.level(value);
  if (place == anchorStart_) trail_ = {};
  observe(trail_, level, dynamics.logSlope(level, gain_), squaredSize(value.narrow()), limits);

  // No BLA may hide the end of an orbit, or of the reference.
  const bool escapes = limits.heightOf(level) > rule_->logBailout;
  const bool settles = place >= anchorStart_ && limits.settles(trail_, place - anchorStart_);
  const bool trapped = squaredSize(value.narrow() - limits.trap) < limits.trapSquaredRadius;
  const bool isBarred = escapes || settles || trapped || isEnd || place + 1 == anchorStart_;
  const double bend = dynamics.traits.order == 1 ? 0 : -level;
  const bool endsBla = blas_.add({.slope = {dynamics.slope(value, next)},
                                  .push = {dynamics.push(next)},
                                  .offset = {bend, isBarred ? -kInfinity : kInfinity},
                                  .deltaC = {0, kInfinity}});
  orbit_.add(next, endsBla);
  if (endsBla) ends_.push_back({place + 1, trail_, level});
}

const Reference::BlaEnd& Reference::blaEndAt(int64_t place) const {
  // While the shortest are kept, their ends are evenly spaced.
  const auto guess = static_cast<size_t>(place / kShortestBla - 1);
  if (guess < ends_.size() && ends_[guess].place == place) return ends_[guess];
  const auto found = std::ranges::lower_bound(ends_, place, {}, &BlaEnd::place);
  TETRAZOOM_ASSERT(found != ends_.end() && found->place == place);
  return *found;
}

size_t Reference::bytesAfter(int64_t steps) {
  return std::min(steps, CompressedOrbit::kWholeValues) * sizeof(Wide) +
         BlaTable(kShortestBla).countAfter(steps) * (sizeof(Bla) + sizeof(BlaEnd) + sizeof(Wide));
}

}  // namespace tetrazoom

#include "analysis/typed_neighborhood.h"

namespace tetrazoom {
namespace {

OrbitRule unlit(OrbitRule rule) {
  rule.channels = {};
  rule.detail = Detail::Exact;
  return rule;
}

}  // namespace

TypedNeighborhood::TypedNeighborhood(const OrbitRule& rule, const BigComplex& center, int bits, int longest,
                                     const Cancel& cancel)
    : rule_(rule), center_(center.wide()), programs_(unlit(rule)) {
  if (bits > 0) all_.emplace(TypedReferences::Request{rule, programs_, center, bits, longest, true, cancel});
}

std::vector<Wide> TypedNeighborhood::valuesBeside(const Wide& offset, int steps) const {
  if (!all_) return {};
  const LaneProgram& lanes = programs_.beside;
  const TypedReference& reference = all_->reference(0);
  Evaluator<Wide> slots = all_->constants();
  slots[kDeltaC] = offset;
  slots.run(Stage::Point);
  std::vector<Wide> values = {slots[lanes.start.value]};
  slots[kOffset] = slots[lanes.start.offset];
  const Wide* row = reference.rows.data();
  for (int place = 0; place < steps && !reference.isLast(place) && slots[kOffset].exponent() < -12; ++place) {
    for (const Handover& handover : lanes.program.handovers(Stage::Row)) slots[handover.slot] = *row++;
    slots.run(Stage::Step);
    values.push_back(slots[lanes.step.value]);
    slots[kOffset] = slots[lanes.step.offset];
  }
  return values;
}

TracedOrbit TypedNeighborhood::orbitOf(const Wide& offset, int steps, double logRate) const {
  const SingleSteps& single = programs_.single;
  const std::vector<Wide> known = valuesBeside(offset, steps);
  Evaluator<Wide> slots = single.at(center_ + offset);
  TracedOrbit orbit(slots[single.start], single.startRate.in(slots));
  while (orbit.steps() < steps && !isTooWild(rule_, orbit) && !orbit.hasPassed(logRate)) {
    slots[kZ] = orbit.values.back();
    slots.run(Stage::Step);
    const size_t next = orbit.values.size();
    orbit.add(next < known.size() ? known[next] : slots[single.step], single.slope.in(slots),
              single.push.in(slots));
  }
  return orbit;
}

}  // namespace tetrazoom

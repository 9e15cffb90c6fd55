// Where the orbits of a patch stand when the lanes take over.
#pragma once

#include <memory>

#include "fractal/formula.h"
#include "fractal/returns.h"
#include "fractal/trail.h"

namespace tetrazoom {

/// The orbit of a patch's centre, in numbers that cannot underflow.
struct Center {
  Wide value;
  /// From the parameter of the singular orbit that its patch returns to.
  Wide nudge;
  int steps = 0;
  /// It does not yet include `value`.
  Trail trail{};
  /// As in Samples::Column.
  double previous = -kInfinity, dust = 0;
  /// The level that the next sample must exceed.
  double threshold = 0;
};

/// What a number type and a kind of picture ask of a return.
struct Accuracy {
  /// The part of the points' spacing by which a series may err.
  double tolerance;
  /// Neighbouring orbits are told apart down to this distance, relative to their value.
  double leastRate;
  /// A rounding error does not show until it has grown by this.
  double harmlessGrowth;
};

struct Launch {
  const OrbitRule* rule = nullptr;
  Limits limits;
  const Cancel* cancel = nullptr;
  Patch patch;
  /// The patch's centre on the plane.
  Wide point;
  /// The parameter at the centre.
  Complex parameter;
  Center center;
  /// The value at patch.reach·t steps from the centre, less the centre's.
  Series spread;
  /// Change of the nudge per step of the patch.
  Wide nudgeRate;

  /// Null where plain numbers carry each orbit to its end.
  std::shared_ptr<const ReturnTable> returns;
  ReturnTable::Reach returnReach;
  bool inFloats = false;
  /// From this many steps on, an orbit's attracting cycle is searched for.
  double firstSearch = kInfinity;
  /// No orbit of the patch has a cycle that is shorter.
  int leastPeriod = 0;
  /// No orbit is given up as Outcome::Blurred, since there is no better way to compute it.
  bool isLastResort = false;

  [[nodiscard]] const Dynamics& dynamics() const { return *rule->formula->dynamics; }
  /// The parameter plane's v₀ = 0 is no part of the trail.
  [[nodiscard]] bool observes(int steps) const { return steps > 0 || rule->plane == Plane::Dynamic; }
  [[nodiscard]] Wide largestNudge() const { return center.nudge.size() + nudgeRate.size() * patch.reach; }
  /// The distance between neighbouring orbits, relative to their value.
  [[nodiscard]] double rate() const;
  [[nodiscard]] Accuracy accuracy() const;
  /// The level below which a lane returns.
  [[nodiscard]] double returningLevel() const;
  /// Lets the lanes return through `table`, as far as the patch's nudges allow.
  void returnThrough(std::shared_ptr<const ReturnTable> table);
};

}  // namespace tetrazoom

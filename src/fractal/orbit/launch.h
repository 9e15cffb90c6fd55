// Where the orbits of a patch stand when the lanes take over.
#pragma once

#include <memory>

#include "fractal/depth/rebase_table.h"
#include "fractal/formula.h"
#include "fractal/orbit/trail.h"
#include "fractal/sums/sum.h"

namespace tetrazoom {

/// The orbit of a patch's centre, in numbers that cannot underflow.
struct Center {
  Wide value;
  /// From the parameter of the singular orbit that its patch rebases onto.
  Wide deltaC;
  int64_t steps = 0;
  /// It does not yet include `value`.
  Trail trail{};
  /// As the channels PreviousLevel and Dust.
  double previous = -kInfinity, dust = 0;
  /// The level that the next sample must exceed.
  double threshold = 0;
};

/// What a number type and a kind of picture ask of a rebase.
struct Accuracy {
  /// The part of the points' spacing by which a series may err.
  double tolerance;
  /// Neighbouring orbits are told apart down to this distance, relative to their value.
  double leastRate;
  /// A rounding error does not show until it has grown by this.
  double harmlessGrowth;
};

/// The first step at which cycles are searched for. Sooner, the estimate of a basin's colour that a search
/// gives would show.
inline constexpr double kFirstSearch = 256;

/// Of orbits that have spread by e to this power, the first steps no longer tell one from another.
inline constexpr double kLeastSpread = 5;

struct TypedLaunch;

struct Launch {
  const OrbitRule* rule = nullptr;
  Limits limits;
  const Cancel* cancel = nullptr;
  Patch patch;
  /// The patch's centre on the plane.
  Wide point;
  /// It is the conjugate of the patch that was asked for.
  bool isMirrored = false;
  /// The parameter at the centre.
  Complex parameter;
  Center center;
  /// The value at patch.reach·t steps from the centre, less the centre's.
  Series series;
  /// Change of the δc per step of the patch.
  Wide deltaCRate;

  /// Null where plain numbers carry each orbit to its end.
  std::shared_ptr<const RebaseTable> rebases;
  RebaseTable::Reach rebaseReach;
  bool inFloats = false;
  /// The orbits have spread by kLeastSpread, so each one's contraction differs from the centre's as its
  /// derivative does.
  bool isSpread = false;
  /// From this many steps on, an orbit's attracting cycle is searched for.
  double firstSearch = kInfinity;
  /// No orbit of the patch has a cycle that is shorter.
  int64_t leastPeriod = 0;
  /// No orbit is given up as Outcome::Glitched, since there is no better way to compute it.
  bool isLastResort = false;
  /// Only for a typed formula.
  const TypedLaunch* typed = nullptr;

  [[nodiscard]] const Dynamics& dynamics() const { return *rule->formula->dynamics; }
  /// The parameter plane's v₀ = 0 is no part of the trail.
  [[nodiscard]] bool observes(int64_t steps) const { return steps > 0 || rule->plane == Plane::Dynamic; }
  [[nodiscard]] Wide largestDeltaC() const { return center.deltaC.size() + deltaCRate.size() * patch.reach; }
  /// The distance between neighbouring orbits, relative to their value.
  [[nodiscard]] double rate() const;
  /// A rounding in floats acts as a change of c. Whether that is harmless beside the spacing of the points.
  [[nodiscard]] bool floatsHoldDeltaC() const { return deltaCRate.logSize() > std::log(5e-6); }
  [[nodiscard]] Accuracy accuracy() const;
  /// The level below which a lane rebases.
  [[nodiscard]] double rebasingLevel() const;
  /// Lets the lanes rebase through `table`, as far as the patch's δc allow.
  void rebaseThrough(std::shared_ptr<const RebaseTable> table);
};

}  // namespace tetrazoom

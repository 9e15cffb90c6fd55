// The values of a reference orbit, in little memory however long it is.
//
// The first are kept whole. A long orbit keeps coming back near its beginning, so each later value is worked
// out again when it is read, as an offset from those first ones. Only where that would err is a *waypoint*
// kept, from which the work starts afresh. The idea is Zhuoran Yu's, from the program Imagina.
#pragma once

#include "fractal/depth/dynamics.h"
#include "support/memory_budget.h"

namespace tetrazoom {

class CompressedOrbit {
 public:
  static constexpr int64_t kWholeValues = (1 << 18) + 2;
  /// Of a value that is worked out again, relative to Dynamics::linearScale.
  static constexpr double kMostError = 0x1p-40;

  /// A place on the orbit.
  struct Cursor {
    int64_t place = 0;
    Wide value;
    // Beyond the whole values:
    /// The value is that at `beside` plus `offset`.
    int64_t beside = 0;
    Wide offset;
    size_t nextWaypoint = 0;
  };

  /// Its first `singularValues` are the singular orbit; with 0, all are.
  CompressedOrbit(const Dynamics& dynamics, Complex parameter, int64_t singularValues)
      : dynamics_(&dynamics),
        parameter_(parameter),
        singularValues_(singularValues > 0 ? singularValues : kWholeValues) {}

  /// With `isEntry`, at() may be asked for its place.
  void add(const Wide& value, bool isEntry);
  [[nodiscard]] int64_t size() const { return size_; }
  [[nodiscard]] Cursor at(int64_t place) const;
  void advance(Cursor& cursor) const;

  [[nodiscard]] size_t bytes() const {
    return whole_.capacity() * sizeof(Wide) + waypoints_.capacity() * sizeof(Waypoint);
  }

 private:
  struct Waypoint {
    int64_t place;
    Wide value;
  };

  const Dynamics* dynamics_;
  Complex parameter_;
  int64_t singularValues_, size_ = 0;
  BudgetedVector<Wide> whole_;
  BudgetedVector<Waypoint> waypoints_;
  /// At the last value, once that is beyond the whole ones.
  Cursor end_;
};

}  // namespace tetrazoom

// The reference orbit of a deep zoom, with its bilinear approximations.
//
// Places from 0 hold the singular orbit, which starts at v = 0 and onto which other orbits rebase.
// On the parameter plane that is the anchor's own orbit; on the dynamic plane the anchor's follows it.
#pragma once

#include "fractal/depth/big_orbit.h"
#include "fractal/depth/bla_table.h"
#include "fractal/depth/compressed_orbit.h"
#include "fractal/orbit/trail.h"

namespace tetrazoom {

/// How much further than an orbit's limit it goes makes no difference to that orbit.
class Reference {
 public:
  struct Request {
    /// They must outlive it.
    const OrbitRule* rule;
    const Limits* limits;
    Complex parameter;
    /// Empty on the parameter plane.
    std::span<const Wide> singular;
  };
  /// What the steps that a BLA skips have left.
  struct BlaEnd {
    int64_t place;
    /// Of the values before that place.
    Trail trail;
    double previousLevel;
  };

  Reference(const Request& request, AnchorOrbit anchor, const Cancel& cancel);

  /// Whether it serves orbits of so many steps.
  [[nodiscard]] bool serves(int64_t steps) const {
    return anchor_.hasEnded() || orbit_.size() > anchorStart_ + steps + 1;
  }
  void extendTo(int64_t steps, const Cancel& cancel);

  [[nodiscard]] const CompressedOrbit& orbit() const { return orbit_; }
  [[nodiscard]] const BlaTable& blas() const { return blas_; }
  [[nodiscard]] int64_t anchorStart() const { return anchorStart_; }
  [[nodiscard]] bool isLast(int64_t place) const {
    return place + 1 == anchorStart_ || place + 1 == orbit_.size();
  }
  [[nodiscard]] const BlaEnd& blaEndAt(int64_t place) const;

  [[nodiscard]] size_t bytes() const {
    return orbit_.bytes() + blas_.bytes() + ends_.capacity() * sizeof(BlaEnd);
  }
  /// About the same after so many steps.
  static size_t bytesAfter(int64_t steps);

 private:
  static constexpr int kShortestBla = 8;

  /// `isEnd` is for the last value of the singular orbit, or of the anchor's.
  void add(const Wide& next, bool isEnd);

  const OrbitRule* rule_;
  const Limits* limits_;
  double gain_;
  int64_t anchorStart_;
  AnchorOrbit anchor_;
  CompressedOrbit orbit_;
  BlaTable blas_{kShortestBla};
  BudgetedVector<BlaEnd> ends_;
  /// The last value, and the trail before it.
  Wide last_;
  Trail trail_{};
};

}  // namespace tetrazoom

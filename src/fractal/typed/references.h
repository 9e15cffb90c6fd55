// The reference orbits of a typed formula around one anchor.
//
// The first is the anchor's own. Each other starts at a *source*, from near which all orbits go nearly the
// same way: 0, a critical point, or an exp that has fallen to 0. An orbit that comes there goes on beside it.
#pragma once

#include "fractal/depth/bla_table.h"
#include "fractal/typed/critical_points.h"
#include "fractal/typed/programs.h"
#include "support/cancel.h"
#include "support/memo.h"

namespace tetrazoom {

struct TypedReference {
  static constexpr int kShortestBla = 4;
  /// Lanes read it at any place, so it is kept whole, and ends here. Orbits beside it then go on alone.
  static constexpr int64_t kMostSteps = 1 << 24;

  struct Place {
    Wide z;
    /// ln of the rounding error of the step from here.
    double noise = 0;
    /// A source that z is near, and z less that.
    int source = -1;
    Wide gap;
    /// ln(|z| / bailout), where a double could not tell its sign.
    std::optional<Wide> margin;
  };

  [[nodiscard]] bool isLast(int place) const { return place + 1 == std::ssize(places); }
  [[nodiscard]] size_t bytes() const {
    return places.capacity() * sizeof(Place) + rows.capacity() * sizeof(Wide) + blas.bytes();
  }

  BudgetedVector<Place> places;
  /// For each place but the last, the handovers of Stage::Row.
  BudgetedVector<Wide> rows;
  BlaTable blas{kShortestBla};
  /// It ends because its digits are used up.
  bool isSpent = false;
  /// It ends because it has settled, with the step from the narrowest place of its cycle.
  bool settles = false;
};

/// Safe to share between threads. The rule, the programs and `cancel` must outlive it.
class TypedReferences {
 public:
  struct Request {
    const OrbitRule& rule;
    const Programs& programs;
    BigComplex anchor;
    int bits;
    int64_t iterations;
    /// It is for the anchor alone, which never needs a source.
    bool isPrivate;
    const Cancel& cancel;
  };
  static constexpr int kNoSource = -1;
  /// Orbits seldom visit more sources than this, whose references are about as long as the anchor's.
  static constexpr size_t kUsualSources = 4;

  explicit TypedReferences(Request request);

  /// 0 for the anchor's, or a source. It is computed on first use, and lasts as long as this does.
  [[nodiscard]] const TypedReference& reference(int source) const;
  /// The source from which an orbit at `z` is best followed. `fall` is which of Programs::falls is tiny
  /// there, or −1.
  [[nodiscard]] int sourceFor(Complex z, int fall) const;
  /// Of Programs::beside.
  [[nodiscard]] const Evaluator<Wide>& constants() const { return roughConstants_; }
  [[nodiscard]] bool isPrivate() const { return request_.isPrivate; }
  /// About the most that it holds.
  [[nodiscard]] size_t bytes() const;

 private:
  struct Source {
    CriticalPoint point;
    /// The anchor's own start is one only if it is singular.
    bool isSingular = true;
    bool isExact = false;
    /// The slot of the term that is 0 in its first step, if any. Then any z will do.
    int fallen = -1;
  };
  class Tracer;

  void findSources();
  void addCriticalPointFrom(Complex seed);
  [[nodiscard]] int nearestSource(Complex z, double within) const;
  [[nodiscard]] BigComplex startOf(int source) const;

  Request request_;
  Evaluator<BigComplex> constants_;
  Evaluator<Wide> roughConstants_, single_;
  std::vector<Source> sources_;
  TypedReference own_;
  mutable Memo<int, BigComplex> starts_;
  mutable Memo<int, std::shared_ptr<const TypedReference>> references_;
};

}  // namespace tetrazoom

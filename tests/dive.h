// Seeded random dives, to places that no part of the program would pick.
#pragma once

#include <climits>
#include <random>

#include "helpers.h"

namespace tetrazoom {

/// TETRAZOOM_DIVE_SEED picks other dives, for a longer search by hand.
unsigned diveSeed();

class RandomDive {
 public:
  RandomDive(std::string fractalKeys, unsigned seed);

  /// Steps to a random detailed pixel at each level, and backs out of a dead end. False if all are dead ends.
  /// It is also false once an escape has taken more than `mostSteps`, or its references more than
  /// `mostPreciseSteps` in all.
  [[nodiscard]] bool wanderTo(double decades, int mostSteps = INT_MAX, int64_t mostPreciseSteps = INT64_MAX);
  /// For a built-in formula: heads for a point in view whose orbit meets the critical point, a minibrot's
  /// nucleus on the parameter plane, until the depth has grown by `factor`. Every orbit from there on passes
  /// close to it.
  [[nodiscard]] bool passCriticalPoint(double factor);

  [[nodiscard]] std::string keyframe() const;
  /// The most steps that an escape has taken on the way here.
  int slowestEscape();

  const std::string fractal;

 private:
  View& view() { return state_.view; }
  int bits() { return bitsToResolve(view().logRadius); }
  Wide pitch();
  struct Pixel {
    bool escapes, isDust;
    int steps;
    float level;
  };
  /// A square around the centre, row by row.
  std::vector<Pixel> sampleSquare();
  /// Dust beside a petal or basin. Of those the quicker half, or a dive would end up on a shore, where the
  /// steps have no bound.
  std::vector<Complex> detailedPixels();
  /// Towards a zero of the centre's value after `steps`. If that is 0, it becomes the first step at which the
  /// disc of `radius` holds one.
  Wide newtonStep(int& steps, const Wide& radius);

  FrameState state_;
  std::mt19937 random_;
  std::vector<View> earlier_;
  Cancel cancel_;
  std::unique_ptr<Sampler> sampler_;
  double anchorLogRadius_ = 0;
  int slowest_ = 0;
  int64_t preciseSteps_ = 0, mostPreciseSteps_ = INT64_MAX;
  /// It has such a limit, and so follows orbits little further than the slowest escape.
  bool isThrifty_ = false;
  /// `slowest_` counts the present view.
  bool isScanned_ = false;
};

}  // namespace tetrazoom

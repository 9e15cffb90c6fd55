// The camera's centre and radius as one flight.
//
// The centre is eased not in time but in τ = ∫ r² dt, so it travels while the view is wide and is
// nearly still once the view is deep. That is the shape of van Wijk and Nuij's optimal path
// ("Smooth and efficient zooming and panning", 2003): a target's distance from the middle of the
// frame shrinks faster than the frame does.
#pragma once

#include "timeline/easing.h"

namespace tetrazoom {

/// The radius track, with a pull-back added wherever the centre moves further than a frame is wide.
/// `diagonal` is the frame's, in radii.
Curve withPullBacks(const Track<double>& logRadius, const Track<BigComplex>& center, double diagonal);

/// A point through its keys, with every digit kept.
class Flight {
 public:
  Flight(Track<BigComplex> keys, const Curve& logRadius);

  /// `bits` is the precision that the view at this time needs.
  [[nodiscard]] BigComplex at(double time, int bits) const;
  [[nodiscard]] const Track<BigComplex>& keys() const { return keys_; }

 private:
  /// Between two stations, r² changes exponentially.
  struct Station {
    double time, logRate;
    Wide before, after;  // τ since the last key, and until the next.
  };
  struct Stretch {
    Wide change;
    std::vector<Station> stations;
  };
  static std::vector<Station> stationsBetween(double start, double end, const Curve& logRadius);

  Track<BigComplex> keys_;
  std::vector<Stretch> stretches_;
  std::vector<Leg> across_, up_;
};

}  // namespace tetrazoom

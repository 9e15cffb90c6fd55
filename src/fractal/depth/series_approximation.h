// Series approximation: the part of their way that the orbits of a patch go together.
//
// Neighbouring orbits stay close for most of their length. The patch's centre is iterated alone, with a
// power series for the rest, until the series would err by a small fraction of the points' spacing. That
// is why a deep frame costs about what a shallow one does.
#pragma once

#include "fractal/depth/reference.h"
#include "fractal/orbit/launch.h"

namespace tetrazoom {

struct SeriesApproximation {
  /// Where the lanes take over.
  Launch launch;
  /// In a bailout sweep, the record highs on the way. Each launch has no steps left to take.
  std::vector<Launch> records;
  /// Where lanes may take over if they follow only orbits that escape, whose trail does not show.
  std::optional<Launch> ofEscapes;
  /// The centre's orbit was contracting when the others left it.
  bool mayBeInside = false;
};

/// `start` is set up at the orbits' start. With a reference, the centre begins `offset` from its anchor.
SeriesApproximation approximate(const Launch& start, const Reference* reference, const Wide& offset);

}  // namespace tetrazoom

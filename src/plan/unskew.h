// The stretch that makes a view of a folding formula look round.
#pragma once

#include "fractal/rule.h"
#include "support/cancel.h"
#include "timeline/view.h"

namespace tetrazoom {

/// The view with that stretch, whose angle is within 90° of its own. A holomorphic formula needs none.
View unskewed(View view, const OrbitRule& rule, const Cancel& cancel);

/// As entries of a keyframe in braces, after a comma.
std::string stretchEntriesOf(const View& view);

}  // namespace tetrazoom

#pragma once

#include <string_view>

namespace tetrazoom {

/// What the studio starts from.
inline constexpr std::string_view kStarterStill = R"(# Edit this by eye in `tetrazoom studio`.
# `tetrazoom render FILE` makes its video;
# add --draft for a quick preview.

fractal:
  # Or exp, quadratic, newton.
  type: tetration

color:
  # `tetrazoom look` lists the others. Keys
  # such as palette or light override it.
  look: marble

video: {size: 1080p, fps: 30}

# The camera flies through these. The
# radius is half the frame's height.
keyframes:
  - {time: 0, center: 0.7, radius: 2}
)";

/// What `init` adds to that.
inline constexpr std::string_view kStarterDive = R"(  - time: 10
    center: -1.71202583+0.25301435i
    radius: 1e-3
)";

}  // namespace tetrazoom

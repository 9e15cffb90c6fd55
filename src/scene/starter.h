#pragma once

#include <string_view>

namespace tetrazoom {

/// What `init` writes, and what the studio starts from.
inline constexpr std::string_view kStarterScene = R"(# A tetrazoom scene. Try these on it:
#   tetrazoom render --draft    a quick preview
#   tetrazoom render            the video
#   tetrazoom studio            explore, and set keyframes by eye

fractal:
  type: tetration   # or exp, quadratic, newton

color:
  palette: ember    # `tetrazoom palette` lists them; a list of colours or a file works too

video:
  size: 1080p
  fps: 30

# The camera flies through these. The radius is half the frame's shorter side.
keyframes:
  - {time: 0, center: -0.3+0i, radius: 2.6}
  - {time: 10, center: -1.71202583+0.25301435i, radius: 1e-3}
)";

}  // namespace tetrazoom

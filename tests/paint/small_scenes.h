// Small pictures of any colouring.
#pragma once

#include <numeric>

#include "helpers.h"

namespace tetrazoom {

inline const std::string kPetals = "keyframes: [{center: -1.71202583+0.25301435i, radius: 1e-3}]";

inline Scene layered(const std::string& color, const std::string& rest = kPetals,
                     const std::string& fractal = "tetration") {
  return sceneOf("fractal: " + fractal + "\ncolor: {" + color + "}\nvideo: {size: 192x108}\n" + rest);
}

inline Bytes stillOf(const std::string& color, const std::string& rest = kPetals,
                     const std::string& fractal = "tetration") {
  return frameOf(layered(color, rest, fractal), 0);
}

inline double levelOf(const Bytes& frame) {
  return std::accumulate(frame.begin(), frame.end(), 0.0) / static_cast<double>(frame.size());
}

}  // namespace tetrazoom

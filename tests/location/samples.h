// One view, at −0.75 + 0.125i with radius 5e-4 and 2000 iterations, as several programs write it.
#pragma once

#include "helpers.h"
#include "location/location.h"

namespace tetrazoom {

inline const std::string kKfr = "Re: -0.75\r\nIm: 0.125\r\nZoom: 4.0E3\r\nIterations: 2000\r\n";
inline const std::string kF3 =
    "program = 'fraktaler-3'\n[location]\nreal = '-0.75'\nimag = '0.125'\nzoom = "
    "'4e3'\n[bailout]\niterations = 2000\n";
inline const std::string kRust = "real = '-0.75'\nimag = 0.125\nzoom = '4E3'\niterations = 2000\n";
inline const std::string kIni = "[location]\nreal = -0.75\nimag = 0.125\nzoom = 4000\ndepth = 2000\n";
inline const std::string kXpf =
    "; a (remark\n(initstate)\n(formula 'mandel)\n(maxiter 2000)\n(view -0.75 0.125 0.001 0.001)\n";

inline std::string par(const std::string& settings) {
  return "One { ; a remark }\n maxiter=2000 " + settings + "\n}\n";
}

inline Scene sceneIn(const std::string& name, const std::string& text) {
  return sceneOf(LocationScene(parseLocation(text, name)).still(), {"video.size=160x90"});
}

inline View viewIn(const std::string& name, const std::string& text) {
  return Timeline(sceneIn(name, text)).viewAt(0);
}

/// On one line.
inline std::string notesIn(const std::string& name, const std::string& text) {
  return joined(LocationScene(parseLocation(text, name)).notes, " ");
}

inline std::string refusalOf(const std::string& name, const std::string& text) {
  try {
    parseLocation(text, name);
  } catch (const SceneError& error) {
    return error.what();
  }
  return "";
}

/// The scene's palette, as #rrggbb.
inline std::vector<std::string> colorsIn(const Scene& scene, ValueKey<PaletteMix> key = keys::kPalette) {
  std::vector<std::string> colors;
  for (const Rgb color : scene.values.get(key).from->colors) colors.push_back(hexOf(color));
  return colors;
}

}  // namespace tetrazoom

// Each benchmark times its subject and its baseline in one run, and prints their ratio.
#pragma once

#include "pipeline/outputs.h"

namespace tetrazoom::bench {

/// A Misiurewicz point, to 8 places.
inline constexpr const char* kDetailedPlace = "2.58173546+3.66141505i";

/// That of the films. It has no layers.
inline constexpr const char* kPlainLook = "jewel";

/// The least time of `repeats` runs.
double secondsOf(const std::function<void()>& work, int repeats = 1);
void report(const std::string& what, const std::string& result);

Scene sceneOf(const std::string& text, const std::vector<std::string>& settings = {});
/// A file in a folder that is removed when the program ends.
fs::path scratchFile(const std::string& name);
/// Such a point with the digits for a radius of 10^−decades.
std::string deepPlace(int decades, const std::string& fractal = "tetration",
                      const std::string& rough = kDetailedPlace);

/// In 8-bit levels.
inline double decibels(double meanSquare) { return 10 * std::log10(255 * 255 / meanSquare); }

/// A stretch of 1080p30, on which both speed and quality are measured.
struct Film {
  [[nodiscard]] Scene scene(const std::vector<std::string>& more = {}) const;
  std::string name, text;
  FrameRange range;
  std::vector<std::string> settings;
};
/// In the plain look. It goes evenly from one keyframe to another.
Film flight(std::string name, const std::string& fractal, const std::string& firstKey,
            const std::string& lastKey, int seconds = 8);
/// The zoom at 1e-3.
Film plainZoom(int seconds = 8);
Film deepZoom();
/// Those whose name has the text of the environment's FILM, or else all.
std::vector<Film> films();

void kernel();
void typed();
void classics();
void video();
void scaling();
void stretches();
void join();
void look();
void landscape();
void quality();
void lookQuality();
void layerQuality();
void flicker();
void depth();
void python();

}  // namespace tetrazoom::bench

// Each benchmark times its subject and its baseline in one run, and prints their ratio.
#pragma once

#include "pipeline/outputs.h"

namespace tetrazoom::bench {

/// A Misiurewicz point, to 8 places.
inline constexpr const char* kDetailedPlace = "2.58173546+3.66141505i";

/// The least time of `repeats` runs.
double secondsOf(const std::function<void()>& work, int repeats = 1);
void report(const std::string& what, const std::string& result);

Scene sceneOf(const std::string& text, const std::vector<std::string>& settings = {});
/// A file in a folder that is removed when the program ends.
fs::path scratchFile(const std::string& name);
/// Such a point with the digits for a radius of 10^−decades.
std::string deepPlace(int decades, const std::string& fractal = "tetration",
                      const std::string& rough = kDetailedPlace);

void kernel();
void typed();
void classics();
void video();
void join();
void look();
void quality();
void depth();

}  // namespace tetrazoom::bench

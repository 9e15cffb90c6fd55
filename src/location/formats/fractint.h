// The parts of an entry of a Fractint .par. `type` is that program's name for the formula.
#pragma once

#include "location/settings.h"

namespace tetrazoom {

/// The |z| at which orbits escape where an entry sets no other.
inline constexpr double kFractintBailout = 2;

void readParView(const std::string& type, Settings& settings, Location& location);
/// After the view and the iterations. `fileText` is the whole file.
void readParFormula(const std::string& type, const std::string& fileText, Settings& settings,
                    Location& location);
/// After the formula and the bailout, on which the place of each colour depends.
void readParColors(const std::string& type, Settings& settings, Location& location);

}  // namespace tetrazoom

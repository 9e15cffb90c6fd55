// The parts of an XaoS file.
#pragma once

#include "location/settings.h"

namespace tetrazoom {

/// That of the file's formula, as the numbers of `view`.
std::string usualXaosView(Settings& settings);
/// The location must have its view.
void readXaosFormula(Settings& settings, Location& location);

}  // namespace tetrazoom

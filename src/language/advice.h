// What to tell someone whose formula has an unknown name.
#pragma once

#include "language/parser.h"

namespace tetrazoom {

/// It starts with a semicolon. `isCalled` says that a bracket follows the name.
std::string adviceOnName(const std::string& name, bool isCalled, const Names& known, bool takesParameters);

}  // namespace tetrazoom

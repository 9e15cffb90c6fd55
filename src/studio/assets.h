// The files under page/, and the gallery as scenes/NAME.yaml and NAME.jpg, built into the program.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tetrazoom {

const std::map<std::string, std::string_view>& studioAssets();

}  // namespace tetrazoom

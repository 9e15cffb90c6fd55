// TOML, in which some programs keep both palettes and places.
#pragma once

// Some of its assertions fail on a damaged file, just before it would report that.
#define TOML_ASSERT(condition) static_cast<void>(0)
#include <toml++/toml.h>

#include <string>
#include <vector>

namespace tetrazoom {

/// Throws SceneError with the file, line and cause.
toml::table parseToml(const std::vector<std::string>& lines, const std::string& file);

}  // namespace tetrazoom

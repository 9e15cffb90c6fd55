// JSON output.
#pragma once

#include <nlohmann/json.hpp>

namespace tetrazoom {

using Json = nlohmann::ordered_json;

/// For people and other programs. A byte that is not UTF-8 becomes U+FFFD.
inline std::string jsonText(const Json& value, int indent = 2) {
  return value.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace tetrazoom

// Every key of a scene. The reader accepts these and no others, and the JSON Schema is made from them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tetrazoom {

struct KeySpec {
  std::string section, name;
  /// A kind of value that the schema defines, a section, a section with `[]`, or `choice`.
  std::string kind;
  std::string description;
  std::vector<std::string> choices;
};

const std::vector<KeySpec>& sceneKeys();
const KeySpec* findKey(std::string_view section, std::string_view name);

/// A JSON Schema for editors.
std::string sceneSchema();

}  // namespace tetrazoom

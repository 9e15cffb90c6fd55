#include <nlohmann/json.hpp>

#include "scene/keys.h"

namespace tetrazoom {

std::string sceneSchema() {
  using Json = nlohmann::ordered_json;
  // Numbers may be text, since YAML readers make text of 1e10000, 1:30 and 1+2i.
  Json kinds = Json::parse(R"({
    "number": {"type": ["number", "string"]},
    "text": {"type": ["string", "number"]},
    "texts": {"type": "array", "items": {"$ref": "#/definitions/text"}},
    "boolean": {"type": "boolean"},
    "pair": {"type": "array", "items": {"$ref": "#/definitions/number"}, "minItems": 2, "maxItems": 2},
    "size": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/pair"}]},
    "complex": {"anyOf": [{"$ref": "#/definitions/number"}, {"$ref": "#/definitions/pair"},
      {"type": "object", "additionalProperties": false,
       "properties": {"re": {"$ref": "#/definitions/number"}, "im": {"$ref": "#/definitions/number"}}}]},
    "complexes": {"type": "array", "items": {"$ref": "#/definitions/complex"}},
    "parameter": {"anyOf": [{"$ref": "#/definitions/complex"}, {"$ref": "#/definitions/bulb"}]},
    "rgb": {"type": ["string", "array"]},
    "rgbs": {"type": "array", "items": {"$ref": "#/definitions/rgb"}},
    "colors": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/rgbs"}, {"$ref": "#/definitions/palette"}]},
    "sound": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/audio"}]},
    "matrix": {"type": "object", "additionalProperties": {"type": "array", "minItems": 1}}
  })");
  for (const KeySpec& key : sceneKeys()) {
    Json& section = kinds[key.section];
    section["type"] = "object";
    section["additionalProperties"] = false;
    Json& property = section["properties"][key.name];
    property["description"] = key.description;
    const Json reference = {{"$ref", "#/definitions/" + key.kind.substr(0, key.kind.find('['))}};
    if (key.kind == "choice") {
      property["enum"] = key.choices;
    } else if (key.kind.ends_with("[]")) {
      property["type"] = "array";
      property["items"] = reference;
    } else {
      property["allOf"] = Json::array({reference});
    }
  }
  kinds["fractal"]["required"] = kinds["overlay"]["required"] = Json::array({"type"});
  Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "tetrazoom scene"},
                 {"required", Json::array({"fractal"})}};
  schema.update(kinds["scene"]);
  kinds.erase("scene");
  schema["patternProperties"]["^x[-_]"] = Json::object();
  schema["definitions"] = kinds;
  return schema.dump(2) + "\n";
}

}  // namespace tetrazoom

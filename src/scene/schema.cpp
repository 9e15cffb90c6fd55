#include <nlohmann/json.hpp>

#include "scene/table.h"
#include "support/text.h"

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
    "pairs": {"type": "array", "items": {"$ref": "#/definitions/pair"}},
    "size": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/pair"}]},
    "complex": {"anyOf": [{"$ref": "#/definitions/number"}, {"$ref": "#/definitions/pair"},
      {"type": "object", "additionalProperties": false,
       "properties": {"re": {"$ref": "#/definitions/number"}, "im": {"$ref": "#/definitions/number"}}}]},
    "complexes": {"type": "array", "items": {"$ref": "#/definitions/complex"}},
    "numbers": {"type": "object", "additionalProperties": {"$ref": "#/definitions/complex"}},
    "parameter": {"anyOf": [{"$ref": "#/definitions/complex"}, {"$ref": "#/definitions/bulb"}]},
    "rgb": {"type": ["string", "array"]},
    "rgbs": {"type": "array", "items": {"$ref": "#/definitions/rgb"}},
    "colors": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/rgbs"}, {"$ref": "#/definitions/palette"}]},
    "material": {"anyOf": [{"type": "string"},
      {"type": "object", "additionalProperties": false, "properties": {"matcap": {"type": "string"}}}]},
    "formula": {"anyOf": [{"$ref": "#/definitions/fractal/properties/type"}, {"$ref": "#/definitions/fractal"}]},
    "sound": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/audio"}]},
    "record": {"type": "object", "additionalProperties": {"$ref": "#/definitions/text"}},
    "choices": {"type": ["string", "array"], "items": {"type": "string"}},
    "changes": {"type": "object", "additionalProperties": {"$ref": "#/definitions/change"}},
    "moves": {"type": "object", "additionalProperties": {"$ref": "#/definitions/move"}},
    "course": {"anyOf": [{"$ref": "#/definitions/complex"}, {"$ref": "#/definitions/complexes"}]},
    "place": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/pair"}, {"type": "object", "required": ["x", "y"]}]},
    "attachment": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/record"}]},
    "pane": {"anyOf": [{"type": "string"}, {"$ref": "#"}]},
    "takes": {"type": "array", "minItems": 1, "items": {"anyOf": [{"type": "string"}, {"$ref": "#/definitions/shot"}]}},
    "matrix": {"type": "object", "additionalProperties": {"type": "array", "minItems": 1}}
  })");
  const auto add = [&](const std::string& sectionName, const ValueSpec& key) {
    Json& section = kinds[sectionName];
    section["type"] = "object";
    section["additionalProperties"] = false;
    Json& property = section["properties"][key.name];
    property["description"] = key.help;
    const std::string kind(key.kind.schema);
    const Json reference = {{"$ref", "#/definitions/" + kind.substr(0, kind.find('['))}};
    if (kind == "choice") {
      property["enum"] = key.choices;
      for (const std::string& choice : key.choices) {
        if (const std::optional<double> number = toNumber(choice))
          property["enum"].push_back(static_cast<int>(*number));
      }
    } else if (kind.ends_with("[]")) {
      property["type"] = "array";
      property["items"] = reference;
    } else {
      property["allOf"] = Json::array({reference});
      if (kind == "place") property["examples"] = key.choices;
    }
  };
  for (const ValueSpec& key : valueTable()) add(key.section, key);
  for (const ValueSpec* key : keysOf("keyframe")) add("keyframe", *key);
  for (const auto& [section, changes] : {std::pair{"layer", "change"}, {"overlay", "move"}}) {
    for (const ValueSpec* key : keysOf(section)) {
      if (key->moves()) add(changes, *key);
    }
  }
  kinds["shot"]["oneOf"] = Json::parse(R"([{"required": ["scene"]}, {"required": ["panes"]}])");
  kinds["reaction"]["required"] = Json::array({"key"});
  kinds["layer"]["required"] = Json::array({"value"});
  for (const char* name : {"mandelbrot", "julia"})
    kinds["fractal"]["properties"]["type"]["enum"].push_back(name);
  kinds["fractal"]["oneOf"] = Json::parse(R"([{"required": ["type"]}, {"required": ["formula"]}])");
  kinds["overlay"]["required"] = Json::array({"type"});
  Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"},
                 {"title", "tetrazoom scene"},
                 {"oneOf", Json::parse(R"([{"required": ["fractal"]}, {"required": ["shots"]}])")}};
  schema.update(kinds["scene"]);
  kinds.erase("scene");
  schema["patternProperties"]["^x[-_]"] = Json::object();
  schema["definitions"] = kinds;
  return schema.dump(2) + "\n";
}

}  // namespace tetrazoom

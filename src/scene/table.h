// The table of scene values. The reader, the timeline, the JSON Schema and docs/keys.md all come from it.
#pragma once

#include <functional>

#include "scene/node.h"
#include "scene/value.h"

namespace tetrazoom {

struct Reading;
struct Scene;
struct ValueSpec;

/// A way of spelling a value.
struct ValueKind {
  /// Its definition in the schema: a kind, a section, or a section with `[]`.
  std::string_view schema;
  /// Throws BadValue. Null for a value that the reader of its section takes by itself.
  Value (*read)(Reading& reading, const ValueSpec& spec, Node& node) = nullptr;
  /// The studio's control for it, where `schema` does not say.
  std::string_view control;
};

/// How a value moves from one keyframe to the next.
enum class Blend : uint8_t {
  None,         ///< It cannot be keyframed.
  Step,         ///< It changes at once.
  Linear,       ///< A number, a position, or each of a list of points.
  Logarithmic,  ///< A positive number.
  Flight,       ///< A point, with every digit.
  CrossFade,    ///< A colour or a palette.
  Camera,       ///< The centre and the radius, which move as one flight.
  Look,         ///< A name. Scene::lookTracks has all that moves with it.
};

/// What has to be made again when a value moves.
enum class Spoils : uint8_t {
  Colors,
  View,   ///< Nothing that is kept, but other samples come into view.
  Sweep,  ///< Texels, which a sweep makes again from the orbits that it keeps.
  Texels,
  Orbits,
};

/// What the conditions and defaults of a row can see: the scene so far, and the values before it in its own
/// section. For `fractal`, `color` and keyframes, those are the scene's.
struct Context {
  const Scene& scene;
  const Values& own;
};

/// Where a key applies. Elsewhere it is an error.
struct Condition {
  /// Continues "it is for".
  std::string text;
  std::function<bool(const Context&)> holds;
};

struct Default {
  Default() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): it keeps rows short
  Default(const char* spelling) : text(spelling) {}
  Default(std::string description, std::function<Value(const Context&)> chooser)
      : text(std::move(description)), choose(std::move(chooser)) {}

  /// As a scene would spell it, or with `choose` as the reference describes it.
  std::string text;
  std::function<Value(const Context&)> choose;
};

struct ValueSpec {
  std::string section, name;
  ValueKind kind;
  std::string help;
  Default usual;
  /// Of a number, or of the length of a list.
  double least = -kInfinity, most = kInfinity;
  /// The ends of its slider, where the range is too wide for one.
  std::pair<double, double> handy;
  std::vector<std::string> choices;
  Blend blend = Blend::None;
  Spoils spoils = Spoils::Orbits;
  /// Its value outside the keyframes is its key at time 0. Otherwise the first key holds from the start.
  bool startsAsGiven = false;
  Condition applies;
  /// Throws BadValue for a value that does not fit the rest of the scene.
  std::function<void(const Context&, const Value&)> check;

  [[nodiscard]] size_t indexOf(const std::string& choice) const {
    return std::ranges::find(choices, choice) - choices.begin();
  }
  [[nodiscard]] bool moves() const { return blend != Blend::None; }
  /// An overlay's key applies to a film if it does to any of its scenes.
  [[nodiscard]] bool appliesTo(const Context& context) const;
};

/// Each of `parameters` is a value and a track of its own, named by this and its name.
inline constexpr const char* kParameterPrefix = "parameters.";

/// So is each value of a layer that moves.
inline constexpr const char* kLayerPrefix = "layers.";
inline std::string trackOfLayer(const std::string& layer, const std::string& key) {
  return kLayerPrefix + layer + "." + key;
}

/// And each of an overlay.
inline constexpr const char* kOverlayPrefix = "overlays.";
inline std::string trackOfOverlay(const std::string& overlay, const std::string& key) {
  return kOverlayPrefix + overlay + "." + key;
}

/// The name of the layer or overlay.
inline std::string ownerOfTrack(const std::string& track) {
  const size_t start = track.find('.') + 1;
  return track.substr(start, track.rfind('.') - start);
}

/// In the order in which a section is read.
const std::vector<ValueSpec>& valueTable();
/// A keyframe has its own keys, and every other that moves.
std::vector<const ValueSpec*> keysOf(std::string_view section);
const ValueSpec* findKey(std::string_view section, std::string_view name);
/// The row of a value that moves.
const ValueSpec& keyOfTrack(std::string_view name);

/// A JSON Schema for editors.
std::string sceneSchema();
/// The tables of every key, in Markdown.
std::string keyReference();

}  // namespace tetrazoom

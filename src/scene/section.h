// Reading one mapping of a scene, so that every fault is reported and no key is ever ignored.
#pragma once

#include <functional>

#include "language/parser.h"
#include "scene/scene.h"

namespace tetrazoom {

/// What a film lays down for a scene in it.
struct Surroundings {
  /// The files of the films around it, the outermost first; an empty path for one that has no file of its
  /// own.
  std::vector<fs::path> films;
  /// The panes so far, in the whole of the outermost film.
  std::shared_ptr<size_t> panes = std::make_shared<size_t>();
  /// The film's music on the scene's clock, for a scene that has none.
  Hearing hearing;
  double leastDuration = 0;
};

/// What the readers of all sections share.
struct Reading {
  void fail(const Position& position, std::string message);
  /// A file that the scene names, which joins its namedFiles. Throws BadValue if it is missing or out of
  /// bounds.
  [[nodiscard]] fs::path locate(const std::string& name);

  const LoadOptions& options;
  fs::path folder;
  /// The text that the nodes come from.
  std::string source;
  std::vector<Diagnostic> errors;
  Scene scene;
  /// False while the formula is unknown, so that its absence causes no further errors.
  bool knowsFormula = false;
  /// Those of the scene so far. Its values take them at the end.
  Layers layers;
  Surroundings surroundings;
};

class Section {
 public:
  /// Reports keys that `name` does not have. `node` may be null.
  Section(Reading& reading, Node* node, std::string name);

  [[nodiscard]] Node* find(std::string_view key) const {
    return node_ == nullptr ? nullptr : node_->find(key);
  }
  [[nodiscard]] bool has(std::string_view key) const { return find(key) != nullptr; }
  /// Of the key's value, or else of the section.
  [[nodiscard]] Position positionOf(std::string_view key) const;

  /// Calls `take` if the key is there, and reports what it throws. Returns whether it was taken.
  bool read(std::string_view key, const std::function<void(Node&)>& take) const;
  /// The value of a key, if it is there, applies and is valid. `own` has the section's values so far.
  [[nodiscard]] std::optional<Value> given(const ValueSpec& spec, const Values& own) const;
  /// Adds each of its values that the table can read, in the table's order. For a value that cannot move, the
  /// default stands in.
  void readInto(Values& own) const;
  [[nodiscard]] Values values() const;
  /// Reports each of `keys` that is there although it does not apply; `rule` says where it does.
  void onlyIf(bool applies, std::initializer_list<std::string_view> keys, const std::string& rule) const;

 private:
  Reading& reading_;
  Node* node_;
  std::string name_;
};

/// The items of a list that has from `least` to `most`. Throws BadValue.
std::vector<Node>& itemsOf(Node& node, size_t least, size_t most);

bool anyKeyframeHas(const Node& root, std::string_view key);

/// That of the look in `own`, if it has one.
Value defaultOf(Reading& reading, const ValueSpec& spec, const Values& own);

/// A file's text as a tree, with the options' settings and variant applied.
Node readTree(Reading& reading, std::string_view bytes, const fs::path& file);
/// Checks and completes a tree that is part of another file.
void prepareTree(Reading& reading, Node& root);
/// Fills the reading's scene, unless it has errors. The tree becomes that of the scene's silent text.
void readScene(Reading& reading, Node& root);
/// `video` is the film's, or null.
void readShots(Reading& reading, Node& list, const Node* video);

/// Rewrites `fractal: NAME`, `mandelbrot`, `julia`, `zoom` and pasted pairs. `isOverride` says that any which
/// are left came from settings or variations.
void expandShorthand(Reading& reading, Node& root, bool isOverride);

/// Null after a fault. It sets the values of `type` and the parameters. `hasC` says that c is given anywhere.
std::shared_ptr<const Formula> readFormula(Reading& reading, const Section& section, const Node& root,
                                           bool hasC);
void reportMistake(Reading& reading, const Node& formula, const FormulaError& error);
/// Reports each bad entry. Throws BadValue if it is no mapping.
Parameters readParameters(Reading& reading, const Node& node);

/// Fills the scene's tracks from the keyframes, if any, and else from its values or their defaults.
void readTracks(Reading& reading, const Section& top);
/// Adds the layers of `color`, or else those of each look that the scene has, and sets their values.
void readLayers(Reading& reading, const Section& color, const std::vector<std::string>& looks);
/// Calls `take` with the track and the value of each entry in a keyframe's `layers`. `look` is the latest.
void readLayerChanges(Reading& reading, Node& changes, const std::string& look,
                      const std::function<void(const std::string&, const Value&)>& take);
void readOverlays(Reading& reading, Node& list);
/// The same for a keyframe's `overlays`.
void readOverlayChanges(Reading& reading, Node& changes,
                        const std::function<void(const std::string&, const Value&)>& take);
/// Null if there is none.
const Values* overlayNamed(const Scene& scene, const std::string& name);
/// What a track of an overlay starts from: the overlay's own value, when it appears. It may have no value.
Key<Value> firstKeyOfOverlay(const Scene& scene, const std::string& track);
void readVideo(Reading& reading, const Section& section);
void readAudio(Reading& reading, Node& node);
/// After the tracks and the video.
void readReactions(Reading& reading, Node& list);
/// Gives the scene its layers, once all that can move them is known.
void finishLayers(Reading& reading);

/// Also rewrites a palette that comes from a file as its list of colours.
Palette readPalette(Reading& reading, Node& node);

}  // namespace tetrazoom

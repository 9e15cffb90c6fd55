// A validated scene. table.cpp has each key.
#pragma once

#include "fractal/inverse_iteration.h"
#include "media/codecs.h"
#include "scene/hearing.h"
#include "scene/reaction.h"
#include "scene/spellings.h"
#include "scene/table.h"
#include "shading/style.h"
#include "support/memo.h"

namespace tetrazoom {

/// Its container is the one asked for, or else the codec's usual one.
struct VideoSettings : VideoFormat {
  [[nodiscard]] int64_t framesIn(double seconds) const {
    return std::llround(std::floor(
        seconds * static_cast<double>(fps.numerator) / static_cast<double>(fps.denominator) + 0.5));
  }

  int imageBits = 8;   ///< Those that the scene asks for, and not the codec's default.
  int samples = 0;     ///< 0 for `auto`.
  double shutter = 0;  ///< The part of a frame's time that it shows.
  double duration = 0;
  int64_t frames = 1;
};

/// One key of `variations`, with the values that it takes.
struct Variation {
  std::string path;
  std::vector<Node> values;
};

/// What `fractal` and `color` say, as the other rooms take it. The first has only what cannot move.
OrbitRule fixedRuleOf(const Values& values);
OrbitRule ruleOf(const Values& values);
Parameters parametersOf(const Values& values);
InverseIteration inverseOf(const Values& values);
Style styleOf(const Values& values);
/// Where a film changes its look, each look has a track for its share, named by this and its name.
inline constexpr const char* kLookPrefix = "look.";
/// From 0 to 1. It is 1 for an empty name.
double shareOfLook(const Values& values, const std::string& look);
/// The palette that stands in for a layer's track, where the layer has none of its own.
ValueKey<PaletteMix> paletteInPlaceOf(const std::string& track, const Layers& layers, const Formula& formula);
inline bool dustGlows(const Values& values) {
  return values.has(keys::kDust) && !values.is(keys::kDust, "background");
}

struct Scene;

/// One shot of a film. Its numbers are frames.
struct Shot {
  [[nodiscard]] int64_t end() const { return first + frames; }

  std::vector<std::shared_ptr<const Scene>> panes;
  /// In the film.
  int64_t first = 0, frames = 0;
  /// Those of its scenes that come before it.
  int64_t skipped = 0;
  int64_t dissolve = 0, fadeIn = 0, fadeOut = 0;
  /// As they are written.
  Values keys;
};

/// A film is one too. It has `shots`, and its `values`, `tracks` and `rule` are only stand-ins.
struct Scene {
  using FittedScale = Memo<std::monostate, std::shared_ptr<const StepScale>>;

  using FittedLayers = Memo<std::monostate, std::shared_ptr<const LayerFit>>;
  using Densities = Memo<std::pair<int, int>, double>;

  [[nodiscard]] bool isFilm() const { return !shots.empty(); }
  [[nodiscard]] bool iteratesInverse() const { return !values.is(keys::kMethod, "escape"); }
  /// Whether it is iterated in doubles alone: Newton's method, the cycle test, inverse iteration, and some
  /// typed formulas.
  [[nodiscard]] bool isPlain() const {
    return !rule.formula->goesDeep() || rule.test == OrbitTest::Cycle || iteratesInverse();
  }
  [[nodiscard]] bool moves(const std::string& track) const;
  /// Whether any value that spoils this moves.
  [[nodiscard]] bool changes(Spoils what) const;
  [[nodiscard]] bool changesLook() const { return !lookTracks.empty(); }
  /// Whether anything moves that shows other samples.
  [[nodiscard]] bool changesSamples() const {
    return changes(Spoils::View) || changes(Spoils::Orbits) || changes(Spoils::Sweep);
  }
  /// The last key of anything but colours. What is measured on moments up to this stays the same when a video
  /// is cut short.
  [[nodiscard]] double endOfChange() const;
  /// From any of the three kinds of tracks; null if there is none.
  [[nodiscard]] const Track<Value>* findTrack(const std::string& name) const;
  /// The least and the greatest that a track of numbers can be, with its reactions.
  [[nodiscard]] std::pair<double, double> rangeOf(const std::string& track) const;
  /// The same for a stretch of the film in which its keys keep it within `range`.
  [[nodiscard]] std::pair<double, double> withReactions(const std::string& track,
                                                        std::pair<double, double> range) const;
  [[nodiscard]] bool reacts(const std::string& track) const {
    return std::ranges::count(reactions, track, &Reaction::track) > 0;
  }
  /// What Values::isLandscape should be, by the tracks and reactions so far.
  [[nodiscard]] bool needsHeights() const;
  /// Replaces a track with one value.
  void hold(const std::string& name, const Value& value) {
    tracks[name] = {{0, value}};
    lookTracks.erase(name);
    if (name == keys::kC.name) leader.reset();
    std::erase_if(reactions, [&](const Reaction& reaction) { return reaction.track == name; });
    values.isLandscape |= needsHeights();
    fitted = std::make_shared<FittedScale>();
    pinned = std::make_shared<FittedScale>();
    fittedLayers = std::make_shared<FittedLayers>();
    densities = std::make_shared<Densities>();
  }

  std::string file;  ///< For messages.
  /// Its palettes, matcaps, sound, images, fonts and shots.
  std::vector<fs::path> namedFiles;
  /// The scene with its settings applied and its palette files and what is heard inlined. It alone decides
  /// the pixels.
  std::string text;
  /// The same without `audio`.
  std::string silentText;
  /// Those of `fractal`, `color` and the keyframes; for one that moves, its first.
  Values values;
  /// Every value that can move and is not `auto`.
  Tracks tracks;
  /// What keyframes of `look` stand for. Each replaces any of `tracks` that has its name.
  Tracks lookTracks;
  /// As fixedRuleOf() gives it; a FrameState has the whole rule.
  OrbitRule rule;
  VideoSettings video;
  std::vector<Shot> shots;
  /// In a linked pane, the scene that gives it its c.
  std::shared_ptr<const Scene> leader;
  /// As they are written, and each with a name.
  std::vector<Values> overlays;
  /// Their values that have keyframes or reactions.
  Tracks overlayTracks;
  /// For each of Values::layers, its keys as they are written.
  std::vector<Values> layerKeys;
  /// Keep what the field has measured for `span: auto`, and that bent through the scene's pins.
  std::shared_ptr<FittedScale> fitted = std::make_shared<FittedScale>(),
                               pinned = std::make_shared<FittedScale>();
  std::shared_ptr<FittedLayers> fittedLayers = std::make_shared<FittedLayers>();
  /// Keeps the sampling density that was measured for each frame size.
  std::shared_ptr<Densities> densities = std::make_shared<Densities>();
  std::optional<Audio> audio;
  Hearing hearing;
  std::vector<Reaction> reactions;
  /// For each entry of `react`, its keys as they are written.
  std::vector<Values> reactionKeys;
  std::vector<Variation> variations;
};

/// The view of a whole plane. For a typed formula, it is found by trying.
struct WholeView {
  BigComplex center;
  double logRadius;
};
WholeView overviewOf(const Values& values);

/// What a reaction's `key` can be.
std::vector<std::string> keysThatCanReact(const Scene& scene);

/// ln of the least radius that can be drawn exactly around `center`.
double leastLogRadius(const Scene& scene, const BigComplex& center);
/// The same for a scene that isPlain().
double leastPlainLogRadius(const BigComplex& center);

/// What a scene is read for; a video has more to check than a picture.
enum class Purpose : uint8_t { Images, Video, AsWritten };

struct LoadOptions {
  /// Each `KEY=VALUE`, applied in order.
  std::vector<std::string> settings;
  Purpose purpose = Purpose::AsWritten;
  std::string container;
  /// If set, this look replaces the scene's, and the keys that would override it.
  std::string look;
  /// A quick, small preview.
  bool draft = false;

  /// If set, files outside this folder are refused.
  fs::path confinedTo;
  /// One choice from each of the scene's variations, in their order.
  std::vector<size_t> variant;
};

/// A scene's variations alone; the rest need be valid only once a variant is applied.
std::vector<Variation> readVariations(std::string_view bytes, const fs::path& file,
                                      const std::vector<std::string>& settings);

/// Reads a scene from YAML. Throws SceneError with every fault. `file` locates relative paths.
Scene parseScene(std::string_view bytes, const fs::path& file, const LoadOptions& options = {});

}  // namespace tetrazoom

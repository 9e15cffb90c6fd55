// A validated scene. docs/scenes.md describes each key.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "color/style.h"
#include "fractal/formula.h"
#include "fractal/inverse_iteration.h"
#include "output/codecs.h"
#include "output/sound.h"
#include "scene/values.h"
#include "support/files.h"

namespace tetrazoom {

enum class Ease : uint8_t { Smooth, Linear, In, Out, Hold };

template <class Value>
struct Key {
  double time = 0;
  Value value{};
  Ease ease = Ease::Smooth;  ///< Of the way into this key.
};
template <class Value>
using Track = std::vector<Key<Value>>;

/// A value of c, which may have been given by its place in a bulb of the Mandelbrot set.
struct CValue {
  BigComplex point;
  int bulb = 0;  ///< 1 for the main cardioid, 2 for the period-2 disc, 0 for neither.
  double turns = 0, radius = 1;
};
Complex pointInBulb(int bulb, double turns, double radius);

/// Every track has at least one key, except where noted.
struct Tracks {
  Track<BigComplex> center;
  Track<double> logRadius;
  Track<double> rotation;  ///< Degrees.
  Track<double> logBailout;
  Track<double> iterations;  ///< Empty for `auto`.
  Track<CValue> c;
  Track<std::vector<Complex>> roots;
  Track<double> paletteOffset;
  Track<Palette> palette;
};

/// Its container is the one asked for, or else the codec's usual one.
struct VideoSettings : VideoFormat {
  bool deepImages = false;  ///< The scene asks for more than 8 bits, so stills get 16.
  int samples = 0;          ///< 0 for `auto`.
  double shutter = 0;       ///< The part of a frame's time that it shows.
  double duration = 0;
  int64_t frames = 1;
};

struct Audio : Sound {
  /// The scene's `audio` value, and where it names the file.
  Node node;
  Position position;
};

struct Overlay {
  enum class Type : uint8_t { Axes, Caption, Legend, Points, Orbit, Rays };
  enum class Direction : uint8_t { Forward, Backward };

  Type type = Type::Axes;
  double start = 0, end = kInfinity, fade = 0;
  Rgb color{1, 1, 1};
  double size = 1;
  /// From 0 (left, top) to 1 (right, bottom).
  double alignX = 0, alignY = 1;
  std::string text;
  std::vector<BigComplex> points;
  std::vector<std::string> labels;
  int fixedPoints = 0;
  std::optional<BigComplex> from;
  int steps = 20;
  Direction direction = Direction::Forward;
  bool adjustedBranch = false;
  bool smooth = false;
  std::vector<Fraction> angles;
};

/// One key of `variations`, with the values that it takes.
struct Variation {
  std::string path;
  std::vector<Node> values;
};

struct Scene {
  /// Whether it is iterated in doubles alone: Newton's method, the cycle test and inverse iteration.
  [[nodiscard]] bool isPlain() const {
    return rule.formula->dynamics == nullptr || rule.test == OrbitTest::Cycle ||
           inverse.method != InverseIteration::Method::None;
  }

  std::string file;  ///< For messages.
  /// The scene with its settings applied and its palette files inlined. It alone decides the pixels.
  std::string text;
  /// The same without `audio`.
  std::string silentText;
  /// The formula and test; c, roots and bailout come from the tracks.
  OrbitRule rule;
  InverseIteration inverse;
  Style style;
  VideoSettings video;
  Tracks tracks;
  std::vector<Overlay> overlays;
  std::optional<Audio> audio;
  std::vector<Variation> variations;
};

/// ln of the least radius that can be drawn exactly around `center`.
double leastLogRadius(const Scene& scene, const BigComplex& center);

/// What a scene is read for; a video has more to check than a picture.
enum class Purpose : uint8_t { Images, Video, AsWritten };

struct LoadOptions {
  /// Each `KEY=VALUE`, applied in order.
  std::vector<std::string> settings;
  Purpose purpose = Purpose::AsWritten;
  std::string container;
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

// Places in other programs' files. Each format is one file under formats/ and one row in location.cpp.
#pragma once

#include "fractal/rule.h"
#include "palette/palette.h"
#include "support/files.h"
#include "tetrazoom/errors.h"
#include "timeline/view.h"

namespace tetrazoom {

/// A view, in the terms of the program that saved it.
struct Location {
  /// ln of the furthest that a corner of a 16:9 frame is from the centre.
  [[nodiscard]] double logReach() const {
    return logRadius + std::abs(stretch.logFactor) + std::log(std::hypot(1, 16.0 / 9));
  }

  /// The program, and the entry where a file has several.
  std::string program, entry;
  /// Empty for a typed formula.
  std::string type = "quadratic";
  /// As the scene is to have them, and so mirrored already.
  std::string formula, setup, escape;
  Parameters parameters;
  bool isDynamic = false;
  /// For a Julia set whose formula has one.
  std::optional<BigComplex> c;
  BigComplex center;
  double logRadius = kLn2;
  /// The frame's right is this many degrees from the real axis, towards the imaginary one.
  double rotation = 0;
  Skew stretch;
  bool imaginaryDown = true;
  /// 0 where the file gives none.
  double iterations = 0;
  /// The |z| at which an orbit escapes, where the file sets it or the picture depends on it.
  std::optional<double> bailout;
  /// Where orbits start, as a formula of c; empty for the type's own start.
  std::string start;

  std::optional<Palette> palette;
  std::optional<Rgb> inside;
  /// Steps in a turn of the palette, where the program spreads them evenly, and the turns at step 0.
  std::optional<double> span;
  double offset = 0;

  /// The file's settings that a scene has no counterpart for.
  std::vector<std::string> leftOut;
  /// Sentences on other ways in which the picture may differ.
  std::vector<std::string> remarks;
  std::vector<std::string> otherEntries;
};

inline constexpr size_t kLargestLocationFile = 8 << 20;

/// The shortest decimal that reads as the same number.
std::string everyDigit(const BigComplex& point);

/// Whether the extension is that of a location; `#entry` may follow it.
bool isLocationFile(const fs::path& name);
/// Throws SceneError with the file, line and cause, also for a formula that tetrazoom lacks.
Location loadLocation(const fs::path& name);
/// As loadLocation, for the file's bytes.
Location parseLocation(std::string_view bytes, const fs::path& name);

/// A location as the parts of a scene that shows the same picture.
struct LocationScene {
  explicit LocationScene(const Location& location);
  /// The scene of that view alone.
  [[nodiscard]] std::string still() const;

  /// Comments, `fractal` and `color`.
  std::string head;
  /// As lines of a keyframe in block style.
  std::string view;
  /// The same. Its size is the usual one.
  View camera;
  /// What the user should know, such as what is not carried over.
  std::vector<std::string> notes;
};

}  // namespace tetrazoom

// A typeset piece of a formula. It starts at x = 0, on the baseline y = 0, and y grows downwards.
#pragma once

#include "overlay/outline.h"

namespace tetrazoom {

struct MathBox {
  [[nodiscard]] double height() const { return ascent + descent; }

  /// Lays `part` with its start at `right`, and its baseline raised by `up`.
  void add(MathBox part, double right, double up = 0) {
    width = std::max(width, right + part.width);
    ascent = std::max(ascent, part.ascent + up);
    descent = std::max(descent, part.descent - up);
    for (Outline& outline : part.outlines) {
      outline.transform({1, 1}, {right, -up});
      outlines.push_back(std::move(outline));
    }
  }
  void scale(double across, double down) {
    for (Outline& outline : outlines) outline.transform({across, down}, 0);
    for (double* length : {&width, &overhang, &accentAt}) *length *= across;
    for (double* length : {&ascent, &descent}) *length *= down;
  }

  double width = 0, ascent = 0, descent = 0;
  /// The italic correction: how far its top leans out beyond its width.
  double overhang = 0;
  /// Where the middle of an accent goes, if it is a single glyph.
  double accentAt = 0;
  bool isGlyph = false;
  std::vector<Outline> outlines;
};

}  // namespace tetrazoom

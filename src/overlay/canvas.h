// Lines, dots and plain text, each with a contrasting edge so that it reads on any picture.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <span>

#include "overlay/bitmap.h"

namespace tetrazoom {

struct Box {
  [[nodiscard]] Complex at(double across, double down) const {
    return corner + Complex(across * extent.real(), down * extent.imag());
  }
  Complex corner, extent;
};

/// A drawing that is kept as commands, so that it can be turned into pixels a strip at a time.
class Canvas {
 public:
  struct Pen {
    /// Too dark to read on black, so that edges and panels are light.
    [[nodiscard]] bool isDark() const;

    Rgb color{1, 1, 1};
    /// Pixels in one unit of line width; text is 26 units high.
    double unit = 1;
  };

  explicit Canvas(Size size);
  Canvas(Canvas&&) noexcept;
  Canvas& operator=(Canvas&&) noexcept;
  ~Canvas();

  [[nodiscard]] Bitmap rows(int top, int count) const;

  /// What `draw` draws is clipped to `clip` and faded as one.
  void group(const Box& clip, double opacity, const std::function<void()>& draw);
  /// Points that are not finite break the line.
  void line(std::span<const Complex> points, const Pen& pen, double width);
  void dot(Complex center, const Pen& pen, double radius);
  void fill(const Box& box, Rgb color, double opacity = 1, double rounding = 0);
  void paste(const Bitmap& bitmap, Complex corner);
  /// `align` is the point of the text's box that lands on `anchor`, from (0, 0) to (1, 1). Never markup.
  void text(const std::string& content, Complex anchor, Complex align, const Pen& pen, double scale = 1);
  [[nodiscard]] Complex measure(const std::string& content, const Pen& pen, double scale = 1) const;
  /// Each character of `content` that no installed font has.
  [[nodiscard]] std::set<char32_t> missingCharacters(const std::string& content) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tetrazoom

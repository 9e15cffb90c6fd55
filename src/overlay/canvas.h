// Lines, dots and plain text, each with a contrasting edge so that it reads on any picture.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <span>

#include "overlay/bitmap.h"
#include "overlay/outline.h"

namespace tetrazoom {

/// Whether there is a font of that name, or only a stand-in.
bool isInstalled(const std::string& font);

/// A drawing that is kept as commands, so that it can be turned into pixels a strip at a time.
class Canvas {
 public:
  struct Pen {
    /// Too dark to read on black, so that edges and panels are light.
    [[nodiscard]] bool isDark() const;

    Rgb color{1, 1, 1};
    /// Pixels in one unit of line width; text is 26 units high.
    double unit = 1;
    /// A name such as "DejaVu Serif Bold", or the whole path of a file.
    std::string font = "DejaVu Sans";
    /// Added between letters, in ems.
    double tracking = 0;
    /// Without an edge, it needs a shadow.
    bool hasEdge = true;
    /// Text that grows or glides must not snap to pixels.
    bool isHinted = true;
  };

  explicit Canvas(Size size);
  Canvas(Canvas&&) noexcept;
  Canvas& operator=(Canvas&&) noexcept;
  ~Canvas();

  [[nodiscard]] Bitmap rows(int top, int count) const;

  /// What `draw` draws is clipped to `clip`, and faded as one if that starts at the top left.
  void group(const Box& clip, double opacity, const std::function<void()>& draw);
  /// Draws what `draw` draws within `box` over a soft shadow, which suits letters that are `em` pixels high.
  void shadowed(const Box& box, const Pen& pen, double em, const std::function<void()>& draw);
  void shape(const Outline& outline, const Pen& pen);
  /// Points that are not finite break the line.
  void line(std::span<const Complex> points, const Pen& pen, double width);
  void dot(Complex center, const Pen& pen, double radius);
  void fill(const Box& box, Rgb color, double opacity = 1, double rounding = 0);
  void paste(const Bitmap& bitmap, Complex corner) {
    paste(bitmap, {corner, Complex(bitmap.size.width, bitmap.size.height)});
  }
  void paste(const Bitmap& bitmap, const Box& box);
  /// `align` is the point of the text's box that lands on `anchor`, from (0, 0) to (1, 1). Never markup.
  void text(const std::string& content, Complex anchor, Complex align, const Pen& pen, double scale = 1);
  [[nodiscard]] Complex measure(const std::string& content, const Pen& pen, double scale = 1) const;
  /// Each character of `content` that no installed font has.
  [[nodiscard]] std::set<char32_t> missingCharacters(const std::string& content, const Pen& pen) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tetrazoom

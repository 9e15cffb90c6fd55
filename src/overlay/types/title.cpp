// A title and its subtitle.
#include "overlay/context.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kTitleScale = 4.6, kSubtitleScale = 1.75;

/// A title shrinks rather than break a word, or take more than three lines for each of its own.
double scaleOfTitle(const std::string& text, const OverlayContext& context) {
  const double room = 0.86 * context.owner.video.size.width;
  // Measured so small that nothing wraps.
  constexpr double kSmall = 0.05;
  const auto widthOf = [&](const std::string& part) {
    return context.canvas.measure(part, context.pen, kSmall).real() / kSmall;
  };
  double scale = std::min(kTitleScale, 2.4 * room / widthOf(text));
  for (const std::string& word : words(text, " \n"))
    scale = std::min(scale, std::max(room / widthOf(word), kTitleScale / 2));
  return scale;
}

}  // namespace

void drawTitle(const OverlayContext& given) {
  OverlayContext context = given;
  const std::string title = trimmed(context.live.filled(context.overlay.get(keys::kText)));
  const std::string subtitle = trimmed(context.live.filled(context.overlay.getOr(keys::kSubtitle, "")));
  if (title.empty()) return;
  const bool hasOwnFont = context.overlay.has(keys::kFont);
  // Large letters stand closer, and small light ones further apart.
  if (!hasOwnFont) context.pen.tracking = -0.012;
  const auto lighter = [&](Canvas::Pen pen) {
    if (!hasOwnFont) pen.font = replaced(pen.font, "Semi-Bold", "Normal");
    pen.tracking = 0.025;
    return pen;
  };
  Canvas& canvas = context.canvas;
  const double scale = scaleOfTitle(title, context), em = 26 * scale * context.pen.unit,
               side = context.alignment();
  const Complex upper = canvas.measure(title, context.pen, scale);
  const Complex lower = subtitle.empty() ? 0 : canvas.measure(subtitle, lighter(context.pen), kSubtitleScale);
  const Complex rise(0, 0.22 * em * std::pow(1 - context.arrival, 3));
  context.letter(
      {std::max(upper.real(), lower.real()), upper.imag() + lower.imag()}, em,
      [&](const Box& box, const Canvas::Pen& pen) {
        canvas.text(title, box.at(side, 0) + rise, side, pen, scale);
        if (!subtitle.empty())
          canvas.text(subtitle, box.at(side, 1) + 1.5 * rise, {side, 1}, lighter(pen), kSubtitleScale);
      });
}

}  // namespace tetrazoom

// What the colours mean.
#include "overlay/context.h"
#include "paint/color_table.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// One swatch for each period or root.
void drawSwatches(const OverlayContext& context, const ColorTable& colors) {
  const double unit = context.pen.unit;
  const bool periods = context.state().style.mode->scale == Scale::Periods;
  const int count = periods ? std::min(16, context.state().rule.history)
                            : static_cast<int>(context.state().rule.roots.size());
  const double row = std::min(34 * unit, 0.8 * context.state().view.size.height / (count + 1)),
               scale = 0.8 * row / (34 * unit);
  const Box box = context.panel({periods ? 84 * unit : 44 * unit + 250 * unit * scale, row * (count + 1)});
  context.canvas.text(periods ? "period" : "root", box.corner, 0, context.pen, scale);
  for (int k = 0; k < count; ++k) {
    const Complex corner = box.corner + Complex(0, row * (k + 1));
    context.canvas.fill({corner, {32 * unit, 0.82 * row}}, colors.color(periods ? k + 1 : k));
    context.canvas.text(periods ? std::to_string(k + 1) : complexText(context.state().rule.roots[k], 3),
                        corner + Complex(44 * unit, 0.41 * row), {0, 0.5}, context.pen, scale);
  }
}

}  // namespace

void drawLegend(const OverlayContext& context) {
  const Style& style = context.state().style;
  const Scale scale = style.mode->scale;
  const ColorTable colors(context.state());
  if (scale == Scale::Periods || scale == Scale::Roots) return drawSwatches(context, colors);

  const double unit = context.pen.unit;
  const bool turns = scale == Scale::Turns;
  const bool isFitted = style.fitsSpan && !turns;
  const double steps = isFitted ? style.span : std::min<double>(style.span, context.state().iterations);
  const Box box = context.panel(Complex(440, 92) * unit);
  std::string title = steps < style.span ? "steps" : formatted("steps, modulo %.4g", style.span);
  if (isFitted) title = "steps, fitted to the view";
  context.canvas.text(turns ? "argument, in turns" : title, box.corner, 0, context.pen, 0.8);
  constexpr int kSlices = 220;
  for (int k = 0; k < kSlices; ++k) {
    double step = (k + 0.5) / kSlices * steps;
    if (scale == Scale::Steps && !isFitted) step = std::round(step);
    const Complex corner = box.at(static_cast<double>(k) / kSlices, 0.34);
    context.canvas.fill(
        {corner, {(k + 1 < kSlices ? 3 : 2) * unit, 28 * unit}},
        colors.color(static_cast<int>(std::lround(step / style.span * texel::kTurn)) % texel::kTurn));
  }
  if (isFitted) {
    context.canvas.text("fewer", box.at(0, 1), {0, 1}, context.pen, 0.8);
    return context.canvas.text("more", box.at(1, 1), {1, 1}, context.pen, 0.8);
  }
  for (const double part : {0.0, 0.5, 1.0})
    context.canvas.text(formatted("%.4g", turns ? part : part * steps), box.at(part, 1), {part, 1},
                        context.pen, 0.8);
}

}  // namespace tetrazoom

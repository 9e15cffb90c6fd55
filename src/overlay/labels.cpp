// Captions and the colour legend.
#include "overlay/overlays.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// As 2.5×10³⁰⁰, always with one decimal so that a changing value keeps its width.
std::string magnitude(double logValue) {
  const double decades = logValue / kLn10;
  if (decades > -3 && decades < 3.9999) return formatted(decades < 2 ? "%#.3g" : "%.0f", std::exp(logValue));
  const double power = std::floor(decades + std::log10(10 / 9.95));
  constexpr const char* kRaised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = formatted("%.1f×10", std::pow(10, decades - power));
  for (const char digit : formatted("%.0f", power)) text += digit == '-' ? "⁻" : kRaised[digit - '0'];
  return text;
}

std::string complexText(Complex z, int places) {
  return replaced(
      formatted("%.*f %c %.*fi", places, z.real(), z.imag() < 0 ? '-' : '+', places, std::abs(z.imag())), "-",
      "−");
}

Box panel(const OverlayContext& context, Complex content) {
  const Complex padding = Complex(18, 10) * context.pen.unit;
  const Box box = context.place(content + 2.0 * padding);
  context.canvas.fill(box, fromPacked(0x08060f), 0.66, 10 * context.pen.unit);
  return {box.corner + padding, content};
}

/// One swatch for each period or root.
void drawSwatches(const OverlayContext& context, const ColorTable& colors) {
  const double unit = context.pen.unit;
  const bool periods = context.scene.style.mode == ColorMode::Period;
  const int count =
      periods ? std::min(16, context.state.rule.history) : static_cast<int>(context.state.rule.roots.size());
  const double row = std::min(34 * unit, 0.8 * context.state.view.size.height / (count + 1)),
               scale = 0.8 * row / (34 * unit);
  const Box box = panel(context, {periods ? 84 * unit : 44 * unit + 250 * unit * scale, row * (count + 1)});
  context.canvas.text(periods ? "period" : "root", box.corner, 0, context.pen, scale);
  for (int k = 0; k < count; ++k) {
    const Complex corner = box.corner + Complex(0, row * (k + 1));
    context.canvas.fill({corner, {32 * unit, 0.82 * row}}, colors.color(periods ? k + 1 : k));
    context.canvas.text(periods ? std::to_string(k + 1) : complexText(context.state.rule.roots[k], 3),
                        corner + Complex(44 * unit, 0.41 * row), {0, 0.5}, context.pen, scale);
  }
}

}  // namespace

std::string captionText(const std::string& text, const Scene& scene, const FrameState& state) {
  const View& view = state.view;
  const std::string center =
      complexText(view.center.narrow(), std::clamp(placesToResolve(view.logPixel()), 1, 14));
  const std::pair<const char*, std::string> values[] = {
      {"{bailout}", magnitude(state.rule.logBailout)},
      {"{magnification}", magnitude(scene.tracks.logRadius.front().value - view.logRadius)},
      {"{radius}", magnitude(view.logRadius)},
      {"{center}", center},
      {"{c}", state.rule.plane == Plane::Parameter ? center : complexText(state.rule.c.narrow(), 4)},
      {"{time}", formatted("%.1f", state.time)},
      {"{iterations}", std::to_string(state.iterations)},
  };
  std::string filled = text;
  for (const auto& [name, value] : values) filled = replaced(filled, name, value);
  return filled;
}

void drawCaption(const OverlayContext& context) {
  constexpr double kScale = 1.5;
  const std::string text = captionText(context.overlay.text, context.scene, context.state);
  const Box box = panel(context, context.canvas.measure(text, context.pen, kScale));
  context.canvas.text(text, box.at(context.overlay.alignX, 0), context.overlay.alignX, context.pen, kScale);
}

void drawLegend(const OverlayContext& context) {
  const Style& style = context.scene.style;
  const ColorTable colors(style, context.state.palettes, context.state.rule.roots);
  if (style.mode == ColorMode::Period || style.mode == ColorMode::Root) return drawSwatches(context, colors);

  const double unit = context.pen.unit;
  const bool turns = style.mode == ColorMode::Argument;
  const double steps = std::min<double>(style.span, context.state.iterations);
  const Box box = panel(context, Complex(440, 92) * unit);
  context.canvas.text(turns ? "argument, in turns"
                            : (steps < style.span ? "steps" : formatted("steps, modulo %.4g", style.span)),
                      box.corner, 0, context.pen, 0.8);
  constexpr int kSlices = 220;
  for (int k = 0; k < kSlices; ++k) {
    double step = (k + 0.5) / kSlices * steps;
    if (style.mode != ColorMode::Smooth && !turns) step = std::round(step);
    const Complex corner = box.at(static_cast<double>(k) / kSlices, 0.34);
    context.canvas.fill(
        {corner, {(k + 1 < kSlices ? 3 : 2) * unit, 28 * unit}},
        colors.color(static_cast<int>(std::lround(step / style.span * texel::kTurn)) % texel::kTurn));
  }
  for (const double part : {0.0, 0.5, 1.0})
    context.canvas.text(formatted("%.4g", turns ? part : part * steps), box.at(part, 1), {part, 1},
                        context.pen, 0.8);
}

}  // namespace tetrazoom

// A line of text, with live values.
#include "overlay/context.h"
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

}  // namespace

std::string captionText(const std::string& text, const Scene& scene, const FrameState& state) {
  const View& view = state.view;
  const std::string center =
      complexText(view.center.narrow(), std::clamp(placesToResolve(view.logPixel()), 1, 14));
  const std::pair<const char*, std::string> values[] = {
      {"{bailout}", magnitude(state.rule.logBailout)},
      {"{magnification}", magnitude(scene.values.get(keys::kRadius) - view.logRadius)},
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
  const std::string text = captionText(context.overlay.get(keys::kText), context.scene, context.state);
  if (trimmed(text).empty()) return;
  const Box box = context.panel(context.canvas.measure(text, context.pen, kScale));
  context.canvas.text(text, box.at(context.alignment().real(), 0), context.alignment().real(), context.pen,
                      kScale);
}

}  // namespace tetrazoom

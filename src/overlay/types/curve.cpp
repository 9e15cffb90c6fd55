// A parametric curve, or a line through points.
#include "language/curve_formula.h"
#include "overlay/context.h"
#include "scene/overlay_types.h"

namespace tetrazoom {
namespace {

/// Positions along a curve from t = 0 to `end`, so close that it looks smooth at any zoom. It is broken at a
/// jump.
std::vector<Complex> traceCurve(const std::function<Complex(double)>& positionAt, double end, Size frame) {
  constexpr int kPieces = 400, kMostHalvings = 40;
  constexpr size_t kMostPoints = 40'000;
  const Complex middle = Complex(frame.width, frame.height) / 2.0;
  std::vector<Complex> positions = {positionAt(0)};
  const std::function<void(double, Complex, double, Complex, int)> reach =
      [&](double from, Complex start, double to, Complex stop, int halvings) {
        const Complex between = positionAt((from + to) / 2);
        const double chord = std::abs(stop - start), bend = std::abs(between - (start + stop) / 2.0);
        const bool isInView = std::abs(between - middle) < std::abs(middle) + chord + 2 * bend;
        if (isInView && bend > 0.1 && halvings < kMostHalvings && positions.size() < kMostPoints) {
          reach(from, start, (from + to) / 2, between, halvings + 1);
          return reach((from + to) / 2, between, to, stop, halvings + 1);
        }
        if (halvings == kMostHalvings || (!isInView && bend > chord / 4)) positions.emplace_back(kInfinity);
        positions.push_back(stop);
      };
  for (int k = 0; k < end * kPieces; ++k) {
    const double to = std::min((k + 1.0) / kPieces, end);
    reach(1.0 * k / kPieces, positions.back(), to, positionAt(to), 0);
  }
  return positions;
}

std::vector<Complex> throughPoints(const std::vector<BigComplex>& points, const OverlayContext& context) {
  std::vector<Complex> positions(points.size());
  for (size_t k = 0; k < points.size(); ++k) positions[k] = context.positionOf(points[k], keys::kAt.name, k);
  return firstPartOf(positions, context.overlay.get(keys::kDrawn) * static_cast<double>(points.size() - 1));
}

std::vector<Complex> ofFormula(const std::string& text, const OverlayContext& context) {
  const FrameState& state = context.state();
  const auto pointInBulb = state.rule.formula->pointInBulb;
  const bool isBasin = text == kMainBasin;
  // In a film, it may lie over a shot of another plane.
  if (isBasin && (pointInBulb == nullptr || state.rule.plane != Plane::Parameter)) return {};
  CurveFormula formula(isBasin ? "exp(2*pi*i*t)" : text);
  const Complex c = context.live.c().narrow(), zero = state.view.positionOf(BigComplex());
  const auto positionAt = [&](double t) {
    const Complex value = formula.at(t, c, state.rule.logBailout);
    return context.backdrop.project(zero +
                                    state.view.pixelsOf(isBasin ? pointInBulb(1, value) : value).narrow());
  };
  return traceCurve(positionAt, context.overlay.get(keys::kDrawn), state.view.size);
}

}  // namespace

void drawCurve(const OverlayContext& context) {
  const auto* points = std::get_if<std::vector<BigComplex>>(&context.overlay.at(keys::kAt));
  context.canvas.line(points != nullptr ? throughPoints(*points, context)
                                        : ofFormula(context.overlay.get(keys::kCurveAt), context),
                      context.pen, 4);
}

}  // namespace tetrazoom

// The scenes that `find` writes.
#include "plan/find.h"
#include "plan/unskew.h"
#include "scene/looks.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string headOf(const std::string& title, const std::string& fractal, const Landing& landing) {
  return "# " + title + "\n" +
         formatted(
             "# After %d steps its orbit lands on a repelling cycle of period %d, so there is detail at "
             "every\n"
             "# depth: the picture repeats with each zoom by %.4g and turn of %.1f degrees.\n",
             landing.preperiod, landing.period, std::abs(landing.multiplier),
             -std::arg(landing.multiplier) * 180 / kPi) +
         "fractal: " + fractal + "\n";
}

/// Enough for a pixel of the largest frame, and some doublings more.
std::string digitsFor(const BigComplex& point, double logRadius) {
  return point.text(placesToResolve(logRadius) + 12);
}

}  // namespace

double loopStart(const Landing& landing, double logDepth) {
  // All repeats but the basins, which shrink as orbits spread more on the way. By here that hardly shows.
  constexpr double kLeastSpreadOfLoop = 230;
  return std::min(logDepth, landing.logScale - kLeastSpreadOfLoop);
}

std::string diveScene(const std::string& fractal, const View& overview, const std::vector<Stop>& way) {
  const View& end = way.back().view;
  const std::string depth = decimalFromLog(end.logRadius, 6);
  std::vector<Waypoint> waypoints;
  for (size_t k = 0; k + 1 < way.size(); ++k) waypoints.emplace_back(way[k].view, captionOf(way[k]));
  const std::string title =
      way.size() == 1
          ? "at a point that `tetrazoom find` located."
          : formatted("past %zu places, to a point that `tetrazoom find` located.", way.size() - 1);
  return headOf("A dive to radius " + depth + ", " + title, fractal, way.back().landing) +
         "color: {look: " + looks().front().name + "}   # `tetrazoom look` lists the others\n" +
         diveTo(overview, end,
                "    radius: " + depth +
                    (hasStretch(end, waypoints) ? replaced(stretchEntriesOf(end), ", ", "\n    ") : "") +
                    "\n    center: " + digitsFor(end.center, end.logRadius) + "\n",
                waypoints);
}

std::string loopScene(const std::string& fractal, const Place& place, double logDepth) {
  const Landing& landing = place.landing;
  const double logZoom = std::log(std::abs(landing.multiplier));
  // Enough repeats for the palette to have several steps in a turn, and for the loop to last some seconds.
  const int repeats =
      std::max((6 + landing.period - 1) / landing.period, static_cast<int>(std::ceil(4 * kLn2 / logZoom)));
  const std::string startText = decimalFromLog(loopStart(landing, logDepth), 3);
  const double start = readLogarithm(textNode(startText)), end = start - repeats * logZoom;
  const double rotation = std::remainder(-repeats * std::arg(landing.multiplier) * 180 / kPi, 360);

  std::string text = headOf(
      "A zoom whose end flows into its start, at a point that `tetrazoom find` located.", fractal, landing);
  text += formatted(
      "color:\n  look: %s\n  drift: 0\n  span: %d   # the steps that one loop adds, so that the colours come "
      "round "
      "too\n",
      looks().front().name.c_str(), repeats * landing.period);
  text += "video: {size: 1080p, fps: 30}\nkeyframes:\n  - time: 0\n    radius: " + startText +
          "\n    rotation: 0\n    center: " + digitsFor(landing.point, end) + "\n";
  return text + formatted("  - {time: %.0f, radius: %s, rotation: %.9f, ease: linear}\n",
                          std::max(4.0, std::round((start - end) / kLn2)), decimalFromLog(end, 12).c_str(),
                          rotation);
}

}  // namespace tetrazoom

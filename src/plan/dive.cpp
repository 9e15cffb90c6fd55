#include "plan/dive.h"

#include "plan/unskew.h"
#include "support/text.h"

namespace tetrazoom {

View openingOf(const FrameState& overview) {
  View view = overview.view;
  if (overview.rule.formula != findFormula("tetration") || overview.rule.plane != Plane::Parameter)
    return view;
  // Further left there is only one plain basin, with the cut of Log c across it.
  view.center = BigComplex::fromDecimal("0.7", "0");
  view.logRadius = std::log(2.0);
  return view;
}

View widenedFor(View overview, const BigComplex& point) {
  const Complex offset = (point - overview.center).narrow();
  overview.logRadius =
      std::max(overview.logRadius,
               std::log(1.2 * std::max(std::abs(offset.imag()), std::abs(offset.real()) * 9 / 16)));
  return overview;
}

bool hasStretch(const View& end, const std::vector<Waypoint>& way) {
  return !end.stretch.isNone() ||
         std::ranges::any_of(way, [](const Waypoint& one) { return !one.first.stretch.isNone(); });
}

std::string diveTo(const View& overview, const View& end, const std::string& lastLines,
                   const std::vector<Waypoint>& way) {
  const double logStart = widenedFor(overview, end.center).logRadius, logDepth = end.logRadius;
  const double rate = kDiveSpeed * kLn2, ramp = 4, cruise = std::ceil((logStart - logDepth) / rate - ramp);
  const bool isStretched = hasStretch(end, way);
  std::string text =
      "video: {size: 1080p, fps: 30}\nkeyframes:\n  - {time: 0, center: " + overview.center.text(6) +
      ", radius: " + decimalFromLog(logStart, 3) + (end.rotation == 0 ? "" : ", rotation: 0") +
      (isStretched ? ", stretch: 1}\n" : "}\n");
  if (cruise > 0) {
    // Each ramp starts or ends at rest, so it covers half of what the cruise would.
    const double rampDepth = (logStart - logDepth) * (ramp / 2) / (cruise + ramp);
    text += formatted("  # Up to speed, then a steady %.2f doublings a second, then to rest.\n",
                      rampDepth / (ramp / 2) / kLn2);
    text += formatted("  - {time: %g, radius: %s}\n", ramp, decimalFromLog(logStart - rampDepth, 4).c_str());
    for (const auto& [view, comment] : way) {
      const double time =
          ramp + cruise * (logStart - rampDepth - view.logRadius) / (logStart - logDepth - 2 * rampDepth);
      if (time <= ramp || time >= ramp + cruise) continue;
      text += "  # " + comment + formatted("\n  - {time: %.1f, center: ", time) +
              view.center.text(placesToResolve(view.logRadius - view.stretch.logFactor) + 5) +
              (isStretched ? stretchEntriesOf(view) : "") + "}\n";
    }
    text += formatted("  - {time: %.0f, radius: %s, ease: linear}\n", ramp + cruise,
                      decimalFromLog(logDepth + rampDepth, 4).c_str());
  }
  return text + formatted("  - time: %.0f\n", 2 * ramp + std::max(cruise, 0.0)) + lastLines;
}

}  // namespace tetrazoom

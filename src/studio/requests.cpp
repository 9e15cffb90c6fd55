#include "studio/requests.h"

#include "paint/landscape/pick.h"
#include "scene/limits.h"
#include "studio/preview.h"
#include "support/text.h"
#include "timeline/perspective.h"

namespace tetrazoom {
namespace {

/// The centre after a gesture that takes the new screen to the old by a·x + b, in radii from the middle.
BigComplex centerAfter(Complex a, Complex b, const View& view, const Scene& scene, double time) {
  const Perspective camera(view);
  // The place that a zoom or a turn leaves where it is.
  const Complex pivot = a == 1.0 ? kInfinity : b * camera.radius / (1.0 - a);
  if (view.tilt == 0 || !(std::abs(pivot) <= std::abs(camera.middle)))
    return view.pointAt(camera.flatOf(camera.middle + b * camera.radius));
  const Scene seen = seenFrom(scene, view);
  return zoomedAbout(Timeline(seen).at(time), camera.middle + pivot, a, Cancel(std::chrono::seconds(30)))
      .center;
}

}  // namespace

Json parseShallow(const std::string& text) {
  // Copying a value recurses, so depth is limited as it is read.
  return Json::parse(text, [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
    if (depth > 16) throw UsageError("the request is nested too deeply");
    return true;
  });
}

double numberIn(const Json& value, double low, double high) {
  const auto number = value.get<double>();
  if (!(number >= low && number <= high))
    throw UsageError(formatted("%g is not from %g to %g", number, low, high));
  return number;
}

double timeOf(const Json& request) { return numberIn(request.at("time"), 0, 1e7); }

std::string textOf(const Json& request) {
  // As the scene's reader takes it.
  return replaced(request.at("text").get<std::string>(), "\u00a0", " ");
}

Size sizeOf(const Json& request, int longestSide) {
  return {static_cast<int>(numberIn(request.at("width"), 1, longestSide)),
          static_cast<int>(numberIn(request.at("height"), 1, longestSide))};
}

View cameraOf(const Json& request, const Timeline& timeline) {
  View view = timeline.viewAt(timeOf(request));
  if (const Json given = request.value("view", Json()); !given.is_null()) {
    view.center = readComplex(textNode(given.at("center").get<std::string>()));
    view.logRadius = numberIn(given.at("logRadius"), -1e6, 100);
    view.rotation = numberIn(given.at("rotation"), -1e12, 1e12);
    view.tilt = numberIn(given.value("tilt", Json(0)), 0, limits::kTilt);
    if (given.contains("stretch") && timeline.scene().rule.formula->takesStretch)
      view.stretch = {
          std::log(numberIn(given.at("stretch"), 0.99 / Skew::kMostFactor, 1.01 * Skew::kMostFactor)),
          numberIn(given.at("stretchAngle"), -1e12, 1e12)};
  }
  if (const Json move = request.value("move", Json()); !move.is_null()) {
    const auto part = [&](size_t k) { return numberIn(move.at(k), -1e30, 1e30); };
    const Complex a(part(0), part(1)), b(part(2), part(3));
    const double least = leastLogRadius(timeline.scene(), view.center) + 0.01,
                 logRadius = std::clamp(view.logRadius + std::log(std::abs(a)), least, std::max(least, 20.0));
    if (b != 0.0) view.center = centerAfter(a, b, view, timeline.scene(), timeOf(request));
    view.logRadius = logRadius;
    view.rotation -= std::arg(a) * 180 / kPi;
    if (move.size() > 4) view.tilt = std::clamp(view.tilt + part(4), 0.0, limits::kTilt);
  }
  if (!keyOfTrack(keys::kTilt.name).appliesTo({timeline.scene(), timeline.scene().values})) view.tilt = 0;
  view.logRadius = std::max(view.logRadius, leastLogRadius(timeline.scene(), view.center));
  return view;
}

bool hasOwnCamera(const Json& request) {
  return !request.value("view", Json()).is_null() || !request.value("move", Json()).is_null();
}

Scene sceneSeenIn(const Scene& scene, const Json& request) {
  return hasOwnCamera(request) ? seenFrom(scene, cameraOf(request, Timeline(scene))) : scene;
}

Json jsonOf(const View& view) {
  return {{"center", view.center.text(view.places() + 3)},
          {"logRadius", view.logRadius},
          {"rotation", view.rotation},
          {"tilt", view.tilt},
          {"stretch", std::exp(view.stretch.logFactor)},
          {"stretchAngle", view.stretch.degrees},
          {"radius", decimalFromLog(view.logRadius, 3)}};
}

}  // namespace tetrazoom

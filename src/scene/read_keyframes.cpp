#include "scene/limits.h"
#include "scene/section.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A track that keyframes name replaces the single value from `fractal` or `color`.
template <class Value>
void replaceIfNamed(Track<Value>& track, Track<Value>& named) {
  if (!named.empty()) track = std::move(named);
}

double readRadius(const Scene& scene, const Node& node, const Track<BigComplex>& centers) {
  const double logRadius = readLogarithm(node);
  if (logRadius < -limits::kDepth * kLn10 * (1 + 1e-12))
    throw BadValue(formatted("is past the depth limit of 1e-%d", limits::kDepth));
  if (logRadius > 30 * kLn10) throw BadValue("must be smaller than 1e30");
  if (const double least = leastLogRadius(scene, centers.empty() ? BigComplex() : centers.back().value);
      logRadius < least - 0.01) {
    throw BadValue(
        "is too deep to draw exactly: Newton's method, the cycle test and inverse iteration reach " +
        decimalFromLog(least, 1) + " here");
  }
  return logRadius;
}

}  // namespace

double leastLogRadius(const Scene& scene, const BigComplex& center) {
  return scene.isPlain() ? -10 * kLn10 + std::max(0.0, center.wide().logSize() - 2) : -limits::kDepth * kLn10;
}

void readKeyframes(Reading& reading, Node& list) {
  Tracks named;
  double latest = 0;
  for (Node& item : itemsOf(list, 0, limits::kValues)) {
    const Section section(reading, &item, "keyframe");
    const bool isFirst = &item == list.children.data();
    double time = 0;
    const bool timed = section.read("time", [&](const Node& node) {
      time = readTime(node);
      if (time < latest)
        throw BadValue(
            formatted("%g is out of order: it is before the previous keyframe's %g", time, latest));
    });
    if (!isFirst && !section.has("time") && item.kind != Node::Kind::Text)
      reading.fail(item.position, "this keyframe needs a time");
    // A stand-in for a bad time, so that the keyframe's other faults are found too.
    if (!timed && !isFirst) time = std::nextafter(latest, kInfinity);
    latest = time;

    Ease ease = Ease::Smooth;
    section.choose("ease", ease);
    section.read("center", [&](const Node& node) { addKey(named.center, time, readComplex(node), ease); });
    section.read("radius", [&](const Node& node) {
      addKey(named.logRadius, time, readRadius(reading.scene, node, named.center), ease);
    });
    section.read("rotation", [&](const Node& node) { addKey(named.rotation, time, readAngle(node), ease); });
    section.read("palette_offset", [&](const Node& node) {
      addKey(named.paletteOffset, time, readReal(node, -1e9, 1e9), ease);
    });
    section.read("palette",
                 [&](Node& node) { addKey(named.palette, time, readPalette(reading, node), ease); });
    readOrbitTracks(reading, section, time, ease, named);
  }
  reading.scene.video.duration = latest;
  Tracks& tracks = reading.scene.tracks;
  replaceIfNamed(tracks.center, named.center);
  replaceIfNamed(tracks.logRadius, named.logRadius);
  replaceIfNamed(tracks.rotation, named.rotation);
  replaceIfNamed(tracks.logBailout, named.logBailout);
  replaceIfNamed(tracks.iterations, named.iterations);
  replaceIfNamed(tracks.c, named.c);
  replaceIfNamed(tracks.roots, named.roots);
  replaceIfNamed(tracks.paletteOffset, named.paletteOffset);
  replaceIfNamed(tracks.palette, named.palette);
}

}  // namespace tetrazoom

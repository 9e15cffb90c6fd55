#include "timeline/motion.h"

namespace tetrazoom {
namespace {

/// Copies of a picture that are a pixel apart show about as much as those this far apart in colour or light.
constexpr double kTurnsAPixel = 1.0 / 100, kDegreesAPixel = 3;

double pixelsOfNumber(const ValueSpec& spec, double from, double to, const View& view) {
  if (spec.name == "palette_offset" || spec.name == "offset") return std::abs(to - from) / kTurnsAPixel;
  if (spec.kind.control == "angle") return std::abs(to - from) / kDegreesAPixel;
  if (spec.name == "height") return std::abs(to - from) * view.size.height / 8;
  if (spec.spoils == Spoils::Colors) return 0;  // It enters the light evenly, so any copies have its mean.
  // A finger recedes by about its width, which may be the frame's, as ln B grows by e. Other numbers act
  // alike.
  return std::abs(std::log(to / from)) * std::min(view.size.width, view.size.height);
}

double pixelsOfTrack(const ValueSpec& spec, const Value& from, const Value& to, const View& view) {
  // The shapes move about as far as a point of the formula does.
  const auto pixelsOf = [&](const Wide& change) {
    return std::exp(std::min(change.logSize() - view.logPixel(), 100.0));
  };
  if (const auto* point = std::get_if<CValue>(&from))
    return pixelsOf((std::get<CValue>(to).point - point->point).wide());
  if (const auto* number = std::get_if<double>(&from))
    return pixelsOfNumber(spec, *number, std::get<double>(to), view);
  double most = 0;
  if (const auto* roots = std::get_if<std::vector<Complex>>(&from)) {
    for (size_t k = 0; k < roots->size(); ++k)
      most = std::max(most, pixelsOf(std::get<std::vector<Complex>>(to)[k] - (*roots)[k]));
  }
  return most;
}

}  // namespace

double pixelsChanged(const FrameState& from, const FrameState& to, const Tracks& tracks) {
  double most = pixelsMoved(from.view, to.view);
  for (const auto& entry : tracks) {
    const ValueSpec& spec = keyOfTrack(entry.first);
    if (spec.spoils != Spoils::View)
      most = std::max(most,
                      pixelsOfTrack(spec, from.values.at(entry.first), to.values.at(entry.first), from.view));
  }
  return most;
}

}  // namespace tetrazoom

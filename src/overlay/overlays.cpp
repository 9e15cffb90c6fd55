#include "overlay/overlays.h"

#include "overlay/context.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

double opacityAt(const Values& overlay, double time) {
  const double start = overlay.get(keys::kStart);
  const double end = overlay.getOr(keys::kEnd, kInfinity);
  const double fade = overlay.get(keys::kFade);
  if (time < start || time >= end) return 0;
  const double x = fade > 0 ? std::min(std::min(time - start, end - time) / fade, 1.0) : 1;
  return x * x * (3 - 2 * x);
}

std::set<char32_t> missingCharactersOf(const Scene& scene) {
  const Canvas canvas(scene.video.size);
  std::set<char32_t> missing;
  for (const Values& overlay : scene.overlays) {
    missing.merge(canvas.missingCharacters(overlay.getOr(keys::kText, std::string())));
    missing.merge(
        canvas.missingCharacters(joined(overlay.getOr(keys::kLabels, std::vector<std::string>()), " ")));
  }
  return missing;
}

}  // namespace

std::vector<std::string> Overlays::warnings() const {
  constexpr size_t kMostNamed = 6;
  std::vector<std::string> warnings, names;
  if (scene_.overlays.empty()) return warnings;
  const std::set<char32_t> missing = missingCharactersOf(scene_);
  for (const char32_t code : missing) {
    if (names.size() < kMostNamed)
      names.push_back(formatted("%s (U+%04X)", printable(utf8Of(code)).c_str(), unsigned{code}));
  }
  if (missing.size() > names.size()) names.push_back(formatted("%zu more", missing.size() - names.size()));
  if (!names.empty())
    warnings.push_back(
        "some text will show as boxes: no installed font has " + listed(names) +
        "; install one that does, such as fonts-noto-core, fonts-noto-cjk or fonts-noto-color-emoji");
  if (!stacking_.crowded.empty())
    warnings.push_back(
        formatted("overlays cover each other: number %zu in the list finds no free room; give it another "
                  "position or time, or a smaller size",
                  stacking_.crowded.front() + 1));
  return warnings;
}

std::optional<Drawing> Overlays::draw(const FrameState& state, const Projection& project) const {
  std::optional<Drawing> drawing;
  const Size size = state.view.size;
  for (size_t k = 0; k < scene_.overlays.size(); ++k) {
    cancel_.check();
    const Values& overlay = scene_.overlays[k];
    const double opacity = opacityAt(overlay, state.time);
    if (opacity == 0) continue;
    if (!drawing) drawing.emplace(size);
    const OverlayContext context{
        *drawing, overlay, scene_, state, penOf(overlay, size), renderInset_, stacking_.shifts[k],
        nullptr,  project};
    drawing->group({0, Complex(size.width, size.height)}, opacity, [&] { drawOverlay(context); });
  }
  return drawing;
}

}  // namespace tetrazoom

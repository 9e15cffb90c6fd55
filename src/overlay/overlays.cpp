#include "overlay/overlays.h"

#include "overlay/context.h"
#include "overlay/math/typeset.h"
#include "scene/overlay_types.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// From 0 to 1 as `seconds` goes from 0 to `fade`.
double faded(double seconds, double fade) {
  const double x = fade > 0 ? std::min(seconds / fade, 1.0) : 1;
  return x * x * (3 - 2 * x);
}

/// All that an overlay says at any time.
std::string everyTextOf(const Values& overlay, const Scene& scene) {
  std::vector<std::string> texts;
  const auto add = [&](const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value)) texts.push_back(*text);
    if (const auto* labels = std::get_if<std::vector<std::string>>(&value))
      texts.push_back(joined(*labels, " "));
  };
  for (const std::string key : {keys::kText.name, keys::kSubtitle.name, keys::kLabels.name}) {
    add(overlay.at(key));
    if (const Track<Value>* track = scene.findTrack(trackOfOverlay(overlay.get(keys::kName), key))) {
      for (const Key<Value>& one : *track) add(one.value);
    }
  }
  return joined(texts, " ");
}

std::optional<std::string> warningOfMissingCharacters(const Scene& scene) {
  constexpr size_t kMostNamed = 6;
  const Canvas canvas(scene.video.size);
  std::set<char32_t> missing;
  for (const Values& overlay : scene.overlays) {
    std::string text = everyTextOf(overlay, scene);
    if (overlay.is(keys::kType, "math")) std::erase_if(text, [](unsigned char c) { return c < ' '; });
    missing.merge(canvas.missingCharacters(text, penOf(overlay, scene.video.size)));
  }
  std::vector<std::string> names;
  for (const char32_t code : missing) {
    if (names.size() < kMostNamed)
      names.push_back(formatted("%s (U+%04X)", printable(utf8Of(code)).c_str(), unsigned{code}));
  }
  if (missing.size() > names.size()) names.push_back(formatted("%zu more", missing.size() - names.size()));
  if (names.empty()) return std::nullopt;
  return "some text will show as boxes: no installed font has " + listed(names) +
         "; install one that does, such as fonts-noto-core, fonts-noto-cjk or fonts-noto-color-emoji";
}

}  // namespace

double fadeOf(const Values& overlay, const Scene& scene) {
  // A still would never get past the start of a fade.
  return overlay.getOr(keys::kFade,
                       scene.video.duration > 0 ? overlayType(overlay.get(keys::kType)).fade : 0);
}

void requireFonts(const Scene& scene) {
  for (const Values& overlay : scene.overlays) {
    if (overlay.is(keys::kType, "math")) typeset("x", {penOf(overlay, scene.video.size).font});
    if (overlay.has(keys::kFont)) isInstalled(overlay.get(keys::kFont));
  }
}

Overlays::Overlays(const Timeline& timeline, const Cancel& cancel, InsetRenderer renderInset)
    : timeline_(timeline),
      scene_(timeline.scene()),
      cancel_(cancel),
      renderInset_(std::move(renderInset)),
      stacking_(stackingOf(timeline, cancel)) {
  // A font at fault stops the run now, and not when its text comes.
  requireFonts(scene_);
}

size_t Overlays::bytes() const {
  if (scene_.overlays.empty()) return 0;
  // An inset takes about as much again while it is rendered, and an image while it is laid on.
  const bool hasPicture = std::ranges::any_of(scene_.overlays, [](const Values& one) {
    return one.is(keys::kType, "orbit") || one.is(keys::kType, "image");
  });
  return size_t{hasPicture ? 8U : 4U} * scene_.video.size.width * std::min(scene_.video.size.height, 4320);
}

std::vector<std::string> Overlays::warnings() const {
  std::vector<std::string> warnings;
  if (scene_.overlays.empty()) return warnings;
  if (const std::optional<std::string> warning = warningOfMissingCharacters(scene_))
    warnings.push_back(*warning);
  std::set<std::string> fonts;
  for (const Values& overlay : scene_.overlays) {
    if (overlay.has(keys::kFont) && !isInstalled(overlay.get(keys::kFont)))
      fonts.insert(overlay.get(keys::kFont));
  }
  for (const std::string& font : fonts)
    warnings.push_back(
        "no font " + inQuotes(font) +
        " is installed, so another stands in; `fc-list : family` lists them, and `font` also takes a file");
  if (!stacking_.crowded.empty())
    warnings.push_back(
        formatted("overlays cover each other: number %zu in the list finds no free room; give it another "
                  "position or time, or a smaller size",
                  stacking_.crowded.front() + 1));
  return warnings;
}

std::optional<Drawing> Overlays::draw(double time, std::span<const Backdrop> backdrops) const {
  std::optional<Drawing> drawing;
  const Size size = scene_.video.size;
  std::vector<LiveValues> lives;
  for (const Backdrop& backdrop : backdrops) lives.emplace_back(timeline_, time, backdrop, cancel_);
  for (size_t k = 0; k < scene_.overlays.size(); ++k) {
    cancel_.check();
    const double since = time - scene_.overlays[k].get(keys::kStart),
                 left = scene_.overlays[k].getOr(keys::kEnd, kInfinity) - time;
    if (since < 0 || left <= 0) continue;
    const OverlayType& type = overlayType(scene_.overlays[k].get(keys::kType));
    const bool isOfPlane = type.of == OverlayType::Of::Plane;
    for (size_t shot = 0; shot < (isOfPlane ? backdrops.size() : 1); ++shot) {
      const Backdrop& backdrop = backdrops[shot];
      const Values overlay = timeline_.overlayAt(k, time, bitsToResolve(backdrop.state.view.logPixel()));
      const double fade = fadeOf(overlay, scene_);
      const double opacity = faded(std::min(since, left), fade) * overlay.get(keys::kOpacity) *
                             (isOfPlane ? backdrop.weight : 1);
      if (opacity == 0) continue;
      if (!drawing) drawing.emplace(size);
      const Size room = type.position.empty() ? backdrop.state.view.size : size;
      const OverlayContext context{*drawing,     overlay,     scene_,
                                   backdrop,     lives[shot], penOf(overlay, size),
                                   renderInset_, shiftOf(k),  fade > 0 ? std::min(since / fade, 1.0) : 1};
      drawing->group({0, Complex(room.width, room.height)}, opacity, [&] { drawOverlay(context); });
    }
  }
  return drawing;
}

}  // namespace tetrazoom

// Drawings over the picture: text, mathematics, images, and marks on the plane.
#pragma once

#include "overlay/backdrop.h"
#include "overlay/canvas.h"
#include "overlay/handles.h"
#include "overlay/stacking.h"

namespace tetrazoom {

using Drawing = Canvas;

/// Renders a still scene, for an inset.
using InsetRenderer = std::function<Bitmap(const Scene&)>;

/// How long one of the scene's overlays takes to come and go.
double fadeOf(const Values& overlay, const Scene& scene);

/// Throws UsageError if a font of its overlays cannot be used.
void requireFonts(const Scene& scene);

class Overlays {
 public:
  /// The timeline must outlive it. Throws UsageError if a font cannot be used.
  Overlays(const Timeline& timeline, const Cancel& cancel, InsetRenderer renderInset = {});

  /// What will not show as the scene means it.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// Pixels down from its position, where it is clear of the others.
  [[nodiscard]] double shiftOf(size_t overlay) const { return stacking_.shifts[overlay]; }
  /// That a frame's drawing takes.
  [[nodiscard]] size_t bytes() const;

  /// Nothing, at a time when no overlay shows. Live values are those of the first backdrop.
  [[nodiscard]] std::optional<Drawing> draw(double time, std::span<const Backdrop> backdrops) const;

 private:
  const Timeline& timeline_;
  const Scene& scene_;
  const Cancel& cancel_;
  InsetRenderer renderInset_;
  Stacking stacking_;
};

}  // namespace tetrazoom

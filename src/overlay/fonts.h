// Fonts, by their names or from the user's files. Only the overlay room's .cpp files include this.
#pragma once

#include <pango/pangocairo.h>

#include <string>

#include "support/owned.h"

namespace tetrazoom {

using TextLayout = Owned<PangoLayout, g_object_unref>;

/// `font` is Pango's name for one, or the whole path of a file. `em` is in pixels. Hinting puts lines on
/// whole pixels. Throws UsageError for a file that is no font. The layout belongs to the calling thread.
TextLayout layoutOf(const std::string& text, const std::string& font, double em, bool isHinted = false);
/// The font that such a layout starts from.
Owned<PangoFont, g_object_unref> loadFont(const std::string& font, double em);

}  // namespace tetrazoom

// rust-fractal's .toml: the list `palette` has red, green and blue for each colour of a cycle.

#include <algorithm>
#include <cmath>

#include "palette/formats/toml_document.h"
#include "palette/palette_file.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {

Palette readRustFractal(PaletteText& text, const std::string& /*gradient*/) {
  const toml::table document = parseToml(text.lines(), text.file());
  const toml::array* list = document["palette"].as_array();
  if (list == nullptr) text.fail("the file has no list 'palette = [red, green, blue, …]'");
  const auto channel = [&](size_t k) {
    const toml::node& item = (*list)[k];
    const auto* quoted = item.as_string();
    const std::optional<double> level = quoted != nullptr ? toNumber(quoted->get()) : item.value<double>();
    if (!level || !std::isfinite(*level))
      throw SceneError({text.file(), static_cast<int>(item.source().begin.line), 0},
                       formatted("item %zu of 'palette' must be a number from 0 to 255", k + 1));
    return static_cast<float>(std::clamp(*level / 255, 0.0, 1.0));
  };
  Palette palette{.cyclic = true};
  // That program passes over a last colour that is not whole.
  for (size_t k = 0; k + 2 < list->size(); k += 3)
    palette.colors.push_back({channel(k), channel(k + 1), channel(k + 2)});
  // A list may close its cycle itself.
  if (palette.colors.size() > 1 && palette.colors.front() == palette.colors.back()) palette.colors.pop_back();
  return palette;
}

}  // namespace tetrazoom

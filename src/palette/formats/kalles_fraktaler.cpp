// Kalles Fraktaler's .kfp and .kfr: the line "Colors:" lists blue, green and red for each colour of a cycle.

#include "palette/palette_file.h"
#include "support/text.h"

namespace tetrazoom {

Palette readKallesFraktaler(PaletteText& text, const std::string& /*gradient*/) {
  constexpr std::string_view kKey = "colors:";
  while (!lowercase(text.line()).starts_with(kKey)) {
    if (!text.next()) text.fail("the file has no line 'Colors:'");
  }
  std::vector<float> channels;
  // Mail and forums wrap the line, anywhere.
  std::string list = text.line().substr(kKey.size());
  for (PaletteText ahead = text; ahead.next() && ahead.line().find(':') == std::string::npos;)
    list += ahead.line();
  for (const std::string& word : words(list, ", \t"))
    channels.push_back(static_cast<float>(text.number(word, 0, 255, "a channel") / 255));
  if (channels.size() % 3 != 0) text.fail("each colour needs three numbers");
  Palette palette{.cyclic = true};
  for (size_t k = 0; k < channels.size(); k += 3)
    palette.colors.push_back({channels[k + 2], channels[k + 1], channels[k]});
  return palette;
}

}  // namespace tetrazoom

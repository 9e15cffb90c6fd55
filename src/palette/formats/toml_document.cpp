#include "palette/formats/toml_document.h"

#include <algorithm>

#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {

toml::table parseToml(const std::vector<std::string>& lines, const std::string& file) {
  // The parser recurses for each part of a name, without a limit of its own.
  constexpr ptrdiff_t kMostParts = 2000;
  for (size_t k = 0; k < lines.size(); ++k) {
    if (std::count(lines[k].begin(), lines[k].end(), '.') > kMostParts)
      throw SceneError({file, static_cast<int>(k + 1), 0},
                       formatted("more than %td dots on a line", kMostParts));
  }
  try {
    return toml::parse(joined(lines, "\n"));
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    throw SceneError({file, static_cast<int>(at.line), static_cast<int>(at.column)},
                     printable(error.description()));
  }
}

}  // namespace tetrazoom

// Fractint's .par: entries as `name { key=a/b … }`. A ; starts a comment, and a \ joins a line to the next.

#include "location/formats/fractint.h"

#include <utility>

#include "location/formulas/fractint_formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct ParEntry {
  std::string name;
  /// With the line on which each starts.
  std::vector<std::pair<std::string, int>> words;
};

/// The file's words and braces.
std::vector<std::pair<std::string, int>> tokensOf(const std::string& text) {
  std::vector<std::pair<std::string, int>> tokens;
  bool continues = false;
  int number = 0;
  for (const std::string& raw : split(text, '\n')) {
    ++number;
    const std::string line = replaced(replaced(raw.substr(0, raw.find(';')), "{", " { "), "}", " } ");
    for (const std::string& word : words(line)) {
      if (!continues || word == "}") tokens.emplace_back("", number);
      continues = word.ends_with('\\');
      tokens.back().first += word.substr(0, word.size() - (continues ? 1 : 0));
    }
  }
  return tokens;
}

/// Formulas and comments, which have the same shape, are left out.
std::vector<ParEntry> entriesOf(const std::string& text, const std::string& file) {
  std::vector<ParEntry> entries;
  std::pair<std::string, int> name;
  bool isOpen = false;
  for (const auto& [token, line] : tokensOf(text)) {
    if (token == "{" && !isOpen) {
      entries.push_back({std::exchange(name.first, "")});
      isOpen = true;
    } else if (token == "}" && isOpen) {
      const std::string lower = lowercase(entries.back().name);
      if (lower.empty() || lower == "comment" || lower.find(':') == 3) entries.pop_back();
      isOpen = false;
    } else if (isOpen) {
      entries.back().words.emplace_back(token, line);
    } else if (line != name.second) {
      name = {token, line};
    }
  }
  if (isOpen) throw SceneError({file, name.second, 0}, "this entry has no closing brace");
  if (entries.empty()) throw SceneError({file}, "the file has no entry, as 'name { type=mandel … }'");
  return entries;
}

/// Later words replace earlier ones, and `reset` undoes them all.
void addWords(const ParEntry& entry, Settings& settings) {
  for (const auto& [word, line] : entry.words) {
    const size_t at = std::min(word.find('='), word.size());
    const std::string name = lowercase(word.substr(0, at));
    const std::string value = word.substr(std::min(at + 1, word.size()));
    if (name == "reset") settings.clear();
    if (name == "corners" || name == "center-mag") {
      // Without numbers, either only says how the program should write views.
      if (value.empty()) continue;
      settings.remove(name == "corners" ? "center-mag" : "corners");
    }
    settings.add(word.substr(0, at), value, line);
  }
}

Location locationOf(Location location, const std::string& text, Settings& settings) {
  const std::string type = lowercase(settings.text("type", "mandel"));
  readParView(type, settings, location);
  constexpr double kUsualIterations = 150;
  location.iterations = settings.number("maxiter", kUsualIterations);
  readParFormula(type, text, settings, location);
  readParColors(type, settings, location);
  return location;
}

}  // namespace

Location readFractintFile(const std::string& text, const std::string& entry, Settings& settings) {
  const std::vector<ParEntry> entries = entriesOf(text, settings.file());
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const ParEntry& one : entries) names.push_back(one.name);
  const auto chosen = std::find_if(entries.begin(), entries.end(), [&](const ParEntry& one) {
    return entry.empty() || lowercase(one.name) == lowercase(entry);
  });
  if (chosen == entries.end())
    throw SceneError({settings.file()}, "there is no entry " + inQuotes(entry) + suggestion(entry, names));
  addWords(*chosen, settings);
  if (!settings.hasAny({"reset", "type", "center-mag", "corners"})) {
    throw SceneError({settings.file()},
                     "the entry " + inQuotes(chosen->name) +
                         " is no place: it has no 'reset', 'type', 'center-mag' or 'corners'");
  }

  Location location = locationOf({.program = "Fractint", .entry = chosen->name}, text, settings);
  if (entry.empty()) location.otherEntries.assign(names.begin() + 1, names.end());

  settings.ignore({"reset", "float", "sound", "mathtolerance", "cyclerange", "video", "savename"});
  settings.ignoreIf("outside", {"iter"});
  // A forced symmetry mirrors a part of the picture, whether or not the fractal has it.
  settings.ignoreIf("symmetry", {"none"});
  // These are ways to save time, but for the one that draws orbits and those that show the cycles found.
  if (lowercase(settings.text("passes", "")) == "o") location.leftOut.emplace_back("passes");
  if (const std::string check = lowercase(settings.text("periodicity", ""));
      check == "show" || check.starts_with('-'))
    location.leftOut.emplace_back("periodicity");
  return location;
}

Location readFractintFormulaFile(const std::string& text, const std::string& entry, Settings& settings) {
  const std::vector<std::string> names = formulaNamesIn(text);
  if (names.empty())
    throw SceneError({settings.file()},
                     "the file has no formula, as 'name { z = 0: z = z*z + pixel, |z| < 4 }'");
  if (!entry.empty() && !formulaNamed(entry, text, ""))
    throw SceneError({settings.file()}, "there is no entry " + inQuotes(entry) + suggestion(entry, names));
  settings.add("type", "formula", 0);
  settings.add("formulaname", entry.empty() ? names.front() : entry, 0);
  Location location =
      locationOf({.program = "Fractint", .entry = settings.text("formulaname")}, text, settings);
  if (entry.empty()) location.otherEntries.assign(names.begin() + 1, names.end());
  if (!location.parameters.empty())
    location.remarks.emplace_back("A formula file has no values, so its parameters are 0.");
  return location;
}

}  // namespace tetrazoom

// Fractint's .par: entries as `name { key=a/b … }`. A ; starts a comment, and a \ joins a line to the next.

#include "location/formats/fractint.h"

#include <utility>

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

/// Returns the name of the program's type.
std::string readParFormula(Settings& settings, Location& location) {
  std::string type = lowercase(settings.text("type", "mandel"));
  const bool hasPower = type == "manzpower" || type == "julzpower";
  if (type == "tetrate") {
    location.type = "tetration";
  } else if (!hasPower && type != "mandel" && type != "mandelfp" && type != "julia" && type != "juliafp") {
    settings.refuseFormula("type");
  }
  std::vector<std::string> parameters;
  if (settings.has("params")) parameters = settings.parts("params", "/", 0, 10);
  const size_t given = parameters.size();
  parameters.resize(10, "0");
  if (hasPower) {
    if (toNumber(parameters[3]) != 0) settings.refuseFormula("params");
    location.type =
        settings.typeOfPower("params", given > 2 ? settings.numberIn("params", parameters[2]) : 2);
    if (given == 1 || given == 2)
      location.remarks.emplace_back("Its 'params' give no power, so that is 2; Fractint takes 0.");
  }
  const BigComplex first = settings.pointIn("params", parameters[0], parameters[1]);
  if (type.starts_with("jul")) {
    location.c = given > 0 ? first : BigComplex::fromDecimal("0.3", "0.6");
  } else if (!first.wide().isZero()) {
    settings.refuseFormula("params");
  }
  if (settings.has("invert") && toNumber(split(settings.text("invert"), '/').front()) != 0)
    settings.refuseFormula("invert");
  return type;
}

/// The program compares |z|² with the first of these that is set.
std::optional<double> squaredBailout(Settings& settings) {
  std::optional<double> square = settings.positive("bailout");
  if (!square && !settings.ignoreIf("biomorph", -1)) square = 100;
  const std::vector<std::string> parts = split(settings.text("potential", ""), '/');
  const double ofPotential = parts.size() > 2 ? toNumber(parts[2]).value_or(0) : 0;
  return ofPotential > 0 ? ofPotential : square;
}

void readParBailout(Settings& settings, Location& location) {
  if (const std::optional<double> square = squaredBailout(settings)) location.bailout = std::sqrt(*square);
  if (location.type != "tetration") return;
  // A tower may come back from any height, so its bailout decides the whole picture.
  const double bailout = location.bailout.emplace(location.bailout.value_or(kFractintBailout));
  // The program first tests c^c. A scene tests c too, unless it starts later, which is slower.
  const double reach =
      std::abs(location.center.narrow()) + std::exp(location.logRadius) * std::hypot(1, 16.0 / 9);
  if (reach > bailout) location.start = "c^c";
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

  Location location{.program = "Fractint", .entry = chosen->name};
  if (entry.empty()) location.otherEntries.assign(names.begin() + 1, names.end());
  const std::string type = readParFormula(settings, location);
  readParView(type, settings, location);
  constexpr double kUsualIterations = 150;
  location.iterations = settings.number("maxiter", kUsualIterations);
  readParBailout(settings, location);
  readParColors(type, settings, location);

  settings.ignore({"reset", "float", "sound", "mathtolerance", "cyclerange", "video", "savename"});
  settings.ignoreIf("bailoutest", {"mod"});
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

}  // namespace tetrazoom

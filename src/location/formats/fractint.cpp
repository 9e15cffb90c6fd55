// Fractint's .par: entries as `name { key=a/b … }`. A ; starts a comment, and a \ joins a line to the next.

#include <utility>

#include "location/settings.h"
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

void readParFormula(Settings& settings, Location& location) {
  std::vector<std::string> parameters;
  if (settings.has("params")) parameters = settings.parts("params", "/", 0, 10);
  const size_t given = parameters.size();
  parameters.resize(10, "0");
  const BigComplex first = settings.pointIn("params", parameters[0], parameters[1]);
  const std::string type = lowercase(settings.text("type", "mandel"));
  if (type == "manzpower" || type == "julzpower") {
    if (settings.numberIn("params", parameters[3]) != 0) settings.refuseFormula("params");
    location.type =
        settings.typeOfPower("params", given > 2 ? settings.numberIn("params", parameters[2]) : 2);
  } else if (type == "tetrate") {
    location.type = "tetration";
  } else if (type != "mandel" && type != "mandelfp" && type != "julia" && type != "juliafp") {
    settings.refuseFormula("type");
  }
  if (type.starts_with("jul")) {
    location.c = given > 0 ? first : BigComplex::fromDecimal("0.3", "0.6");
  } else if (!first.wide().isZero()) {
    settings.refuseFormula("params");
  }
  if (settings.has("invert") && toNumber(split(settings.text("invert"), '/').front()) != 0)
    settings.refuseFormula("invert");
}

/// center-mag=re/im/magnification[/stretch/rotation/skew]. A negative stretch is a mirror.
void readCenterMag(Settings& settings, Location& location) {
  const std::string name = "center-mag";
  std::vector<std::string> parts = settings.parts(name, "/", 3, 6);
  if (parts.size() == 3) parts.emplace_back("1");
  parts.resize(6, "0");
  location.center = settings.pointIn(name, parts[0], parts[1]);
  location.logRadius = -settings.logarithmIn(name, parts[2]);
  const double stretch = settings.numberIn(name, parts[3]);
  location.imaginaryDown = stretch < 0;
  location.rotation = (stretch < 0 ? 180 : 0) - settings.numberIn(name, parts[4]);
  if (std::abs(std::abs(stretch) - 1) > 0.01 || std::abs(settings.numberIn(name, parts[5])) > 0.1)
    location.leftOut.emplace_back("the stretch and skew of center-mag");
}

/// corners=left/right/bottom/top[/re/im of the bottom left corner], of a 4:3 screen.
void readCorners(Settings& settings, Location& location) {
  const std::string name = "corners";
  const std::vector<std::string> parts = settings.parts(name, "/", 4, 6);
  const BigComplex topLeft = settings.pointIn(name, parts[0], parts[3]);
  const BigComplex bottomRight = settings.pointIn(name, parts[1], parts[2]);
  const bool isTurned = parts.size() == 6;
  const BigComplex bottomLeft = settings.pointIn(name, parts[isTurned ? 4 : 0], parts[isTurned ? 5 : 2]);
  const Wide up = (topLeft - bottomLeft).wide();
  const Complex shape = ((bottomRight - bottomLeft).wide() / up).narrow();
  if (shape.imag() == 0) settings.fail(name, "enclose no area");
  const BigComplex sum = topLeft + bottomRight;
  location.center = sum.withBits(sum.bits() + 8) / BigComplex(2);
  location.logRadius = up.logSize() - kLn2;
  location.imaginaryDown = shape.imag() > 0;
  location.rotation = std::arg(up.mantissa()) * 180 / kPi + (location.imaginaryDown ? 90 : -90);
  if (std::abs(shape.real()) > 0.01) location.leftOut.emplace_back("the skew of corners");
}

/// Three letters a colour, each for six bits; <n> stands for n colours between its neighbours.
Palette decodedColors(const std::string& code, const Settings& settings) {
  constexpr std::string_view kLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
  Palette palette;
  int between = 0;
  for (size_t at = 0; at < code.size();) {
    if (const size_t end = code.find('>', at); code[at] == '<' && end != std::string::npos && at > 0) {
      between =
          static_cast<int>(std::clamp(toNumber(code.substr(at + 1, end - at - 1)).value_or(-1), -1.0, 256.0));
      if (between < 0) settings.fail("colors", "has no count in its <>");
      at = end + 1;
      continue;
    }
    const auto channel = [&] {
      const size_t level = at < code.size() ? kLetters.find(code[at++]) : std::string::npos;
      if (level == std::string::npos) settings.fail("colors", formatted("is damaged at its letter %zu", at));
      return static_cast<float>(level) / 63;
    };
    const Rgb color{channel(), channel(), channel()};
    const Rgb before = palette.colors.empty() ? color : palette.colors.back();
    for (int k = 1; k <= between; ++k) palette.colors.push_back(mix(before, color, k / (between + 1.0)));
    between = 0;
    palette.colors.push_back(color);
    if (palette.colors.size() > 256) settings.fail("colors", "has more than 256");
  }
  return palette;
}

void readParColors(Settings& settings, Location& location) {
  const std::string code = settings.text("colors", "");
  if (code.starts_with('@')) {
    location.leftOut.push_back("the colours of " + code.substr(1));
    return;
  }
  if (code.empty()) return;
  const std::vector<Rgb>& colors = location.palette.emplace(decodedColors(code, settings)).colors;
  if (!settings.has("logmap") && !settings.has("potential")) location.span = colors.size();
  // It may also name a way of colouring.
  const double inside = toNumber(settings.text("inside", "1")).value_or(-1);
  if (inside >= 0 && inside < static_cast<double>(colors.size())) {
    location.inside = colors[static_cast<size_t>(inside)];
  } else if (settings.has("inside")) {
    location.leftOut.emplace_back("inside");
  }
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
  for (const auto& [word, line] : chosen->words) {
    const size_t at = std::min(word.find('='), word.size());
    settings.add(word.substr(0, at), word.substr(std::min(at + 1, word.size())), line);
  }

  Location location{.program = "Fractint", .entry = chosen->name};
  if (entry.empty()) location.otherEntries.assign(names.begin() + 1, names.end());
  readParFormula(settings, location);
  const bool hasCorners = settings.has("corners") && !settings.has("center-mag");
  hasCorners ? readCorners(settings, location) : readCenterMag(settings, location);
  constexpr double kUsualIterations = 150;
  location.iterations = settings.number("maxiter", kUsualIterations);
  readParColors(settings, location);
  settings.ignore({"reset", "float", "passes", "periodicity", "symmetry", "sound", "mathtolerance"});
  return location;
}

}  // namespace tetrazoom

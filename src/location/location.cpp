#include "fractal/typed/typed_formula.h"
#include "language/parser.h"
#include "location/settings.h"
#include "scene/limits.h"
#include "scene/scene.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct Format {
  std::string_view extension;
  Location (*read)(const std::string&, const std::string&, Settings&);
};

constexpr Format kFormats[] = {{"kfr", readKallesFraktalerFile}, {"toml", readTomlFile},
                               {"ini", readDeepDrillFile},       {"xpf", readXaosFile},
                               {"par", readFractintFile},        {"frm", readFractintFormulaFile}};

struct Name {
  fs::path file;
  std::string entry;
  const Format* format = nullptr;
};

Name partsOf(const fs::path& name) {
  const std::string text = name.string();
  for (const Format& format : kFormats) {
    if (extensionOf(name) == format.extension) return {name, "", &format};
  }
  std::error_code absent;
  if (fs::exists(name, absent)) return {name};
  for (const Format& format : kFormats) {
    const size_t at = lowercase(text).rfind("." + std::string(format.extension) + "#");
    const size_t end = at + 1 + format.extension.size();
    if (at != std::string::npos) return {text.substr(0, end), text.substr(end + 1), &format};
  }
  return {name};
}

Name knownName(const fs::path& name) {
  Name parts = partsOf(name);
  if (parts.format == nullptr)
    throw SceneError({name.string()},
                     "not a location; tetrazoom reads .kfr, .toml, .ini, .xpf, .par and .frm");
  return parts;
}

void checkFormulaOf(const Location& location, const fs::path& file) try {
  if (location.formula.empty()) return;
  const std::string cause =
      formulaFrom({location.formula, location.start, location.setup, location.escape, location.parameters})
          ->whyShallow;
  if (const double least = leastPlainLogRadius(location.center); !cause.empty() && location.logRadius < least)
    throw SceneError({file.string()}, "its view is too deep to draw exactly: " + cause + " so reaches " +
                                          decimalFromLog(least, 1));
} catch (const FormulaError& error) {
  throw SceneError({file.string()}, std::string("it has a formula that tetrazoom lacks: it ") + error.what());
}

}  // namespace

bool isLocationFile(const fs::path& name) { return partsOf(name).format != nullptr; }

Location loadLocation(const fs::path& name) {
  return parseLocation(readFile(knownName(name).file, kLargestLocationFile), name);
}

Location parseLocation(std::string_view bytes, const fs::path& name) {
  const auto [file, entry, format] = knownName(name);
  Settings settings(file.string());
  Location location = format->read(replaced(decodeText(bytes), "\u00a0", " "), entry, settings);
  if (!entry.empty() && location.entry.empty())
    throw SceneError({file.string()},
                     "this kind of file holds one place, so it has no entry " + inQuotes(entry));
  if (location.logRadius < -limits::kDepth * kLn10 || location.logRadius > 30 * kLn10)
    throw SceneError({file.string()},
                     formatted("its radius is past the limits, 1e-%d and 1e30", limits::kDepth));
  if (std::abs(location.stretch.logFactor) > std::log(Skew::kMostFactor))
    throw SceneError({file.string()},
                     formatted("its view is stretched past the limit of %g", Skew::kMostFactor));
  checkFormulaOf(location, file);
  for (const std::string& key : settings.unused()) location.leftOut.push_back(key);
  return location;
}

}  // namespace tetrazoom

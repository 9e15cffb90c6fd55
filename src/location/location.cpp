#include "location/settings.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr size_t kLargestFile = 8 << 20;

struct Format {
  std::string_view extension;
  Location (*read)(const std::string&, const std::string&, Settings&);
};

constexpr Format kFormats[] = {{"kfr", readKallesFraktalerFile},
                               {"toml", readTomlFile},
                               {"ini", readDeepDrillFile},
                               {"xpf", readXaosFile},
                               {"par", readFractintFile}};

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
    throw SceneError({name.string()}, "not a location; tetrazoom reads .kfr, .toml, .ini, .xpf and .par");
  return parts;
}

}  // namespace

bool isLocationFile(const fs::path& name) { return partsOf(name).format != nullptr; }

Location loadLocation(const fs::path& name) {
  return parseLocation(readFile(knownName(name).file, kLargestFile), name);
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
  for (const std::string& key : settings.unused()) location.leftOut.push_back(key);
  return location;
}

}  // namespace tetrazoom

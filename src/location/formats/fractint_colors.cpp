// The colours of a Fractint entry: a table of 256. An orbit that escapes at step k takes colour k, and after
// the last colour comes the second, so that colour 0 is kept for the inside.

#include "location/formats/fractint.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr size_t kTableSize = 256;

/// Reads the colour at `at` and moves past it: three letters of six bits each, or as Iterated Dynamics
/// writes it, #rrggbb.
Rgb nextColor(const std::string& code, size_t& at, const Settings& settings) {
  constexpr std::string_view kLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";
  const size_t length = code[at] == '#' ? 7 : 3;
  const std::string letters = code.substr(at, length);
  std::optional<Rgb> color;
  if (letters.size() == 7) {
    color = parseColor(letters);
  } else if (letters.size() == length && letters.find_first_not_of(kLetters) == std::string::npos) {
    const auto channel = [&](size_t k) { return static_cast<float>(kLetters.find(letters[k])) / 63; };
    color = {channel(0), channel(1), channel(2)};
  }
  if (!color)
    settings.fail("colors", formatted("is damaged at its letter %zu: ", at + 1) + inQuotes(letters));
  at += length;
  return *color;
}

/// <n> stands for n colours between its neighbours.
std::vector<Rgb> decodedTable(const std::string& code, const Settings& settings) {
  std::vector<Rgb> table;
  int between = 0;
  for (size_t at = 0; at < code.size();) {
    if (const size_t end = code.find('>', at); code[at] == '<' && end != std::string::npos && at > 0) {
      between =
          static_cast<int>(std::clamp(toNumber(code.substr(at + 1, end - at - 1)).value_or(-1), -1.0, 256.0));
      if (between < 0) settings.fail("colors", "has no count in its <>");
      at = end + 1;
      continue;
    }
    const Rgb color = nextColor(code, at, settings);
    const Rgb before = table.empty() ? color : table.back();
    for (int k = 1; k <= between; ++k) table.push_back(mix(before, color, k / (between + 1.0)));
    between = 0;
    table.push_back(color);
    if (table.size() > kTableSize) settings.fail("colors", "has more than 256");
  }
  // A screen of 16 colours has a table of that size. Any other is filled up with level 40.
  const float gray = 40.F / (code.find('#') == std::string::npos ? 63.F : 255.F);
  if (table.size() != 16) table.resize(kTableSize, {gray, gray, gray});
  return table;
}

/// The count of steps that a scene's look shows where Fractint shows colour 1.
double stepsAtFirstColor(const std::string& type, const Location& location) {
  // Fractint does not count the step that gives c, nor the first of `julia`.
  if (location.type == "tetration") return location.start.empty() ? 2 : 0;
  const bool skipsAStep = type == "julia" || type == "juliafp" ||
                          (!location.isDynamic && type != "formula" && location.setup.empty() &&
                           (location.start.empty() || location.start == "0"));
  const double wholeSteps = skipsAStep ? 2 : 1;
  // For a power the look has a smooth count of the steps to 1e10, and a band's middle is half a step back.
  const double logBailout = std::max(std::log(location.bailout.value_or(kFractintBailout)), 0.01);
  return wholeSteps - 0.5 + std::log(10 * kLn10 / logBailout) / std::log(location.type == "cubic" ? 3 : 2);
}

}  // namespace

void readParColors(const std::string& type, Settings& settings, Location& location) {
  const bool isEven =
      settings.ignoreIf("logmap", {"0", "n", "no"}) && !settings.hasAny({"potential", "ranges"});
  if (settings.has("potential")) location.leftOut.emplace_back("potential");
  const std::string code = settings.text("colors", "");
  if (code.starts_with('@')) {
    location.leftOut.push_back("the colours of " + code.substr(1));
    return;
  }
  if (code.empty()) return;
  const std::vector<Rgb> table = decodedTable(code, settings);
  location.palette = Palette{{table.begin() + 1, table.end()}, true};
  if (isEven) {
    const double span = location.span.emplace(table.size() - 1);
    location.offset = -stepsAtFirstColor(type, location) / span;
  }
  // It may also name a way of colouring.
  const double inside = toNumber(settings.text("inside", "1")).value_or(-1);
  if (inside >= 0 && inside < static_cast<double>(table.size())) {
    location.inside = table[static_cast<size_t>(inside)];
  } else {
    location.leftOut.emplace_back("inside");
  }
}

}  // namespace tetrazoom

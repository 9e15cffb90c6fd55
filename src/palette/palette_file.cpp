#include "palette/palette_file.h"

#include <algorithm>
#include <cmath>

#include "media/images.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

constexpr size_t kLargestFile = 8 << 20;

struct Format {
  std::string_view extension;
  Palette (*read)(PaletteText&, const std::string&);
};

constexpr Format kFormats[] = {{"map", readFractintMap},     {"gpl", readGimpPalette},
                               {"ggr", readGimpGradient},    {"ugr", readUltraFractal},
                               {"cpt", readGmtTable},        {"kfp", readKallesFraktaler},
                               {"kfr", readKallesFraktaler}, {"toml", readRustFractal}};

const Format* formatOf(const fs::path& file) {
  for (const Format& format : kFormats) {
    if (format.extension == extensionOf(file)) return &format;
  }
  return nullptr;
}

/// A palette whose ends meet runs round; any other runs there and back.
Palette finished(Palette palette) {
  const Rgb first = palette.colors.front(), last = palette.colors.back();
  if (std::abs(first.r - last.r) + std::abs(first.g - last.g) + std::abs(first.b - last.b) < 0.1F)
    palette.cyclic = true;
  return palette.rounded();
}

}  // namespace

PaletteText::PaletteText(std::string_view bytes, std::string file)
    : file_(std::move(file)), lines_(split(replaced(decodeText(bytes), "\u00a0", " "), '\n')) {}

bool PaletteText::next() {
  for (size_t at = number_; at < lines_.size(); ++at) {
    line_ = trimmed(lines_[at]);
    if (line_.empty()) continue;
    number_ = at + 1;
    return true;
  }
  line_.clear();
  return false;
}

void PaletteText::fail(const std::string& cause) const {
  throw SceneError({file_, static_cast<int>(std::max<size_t>(number_, 1)), 0}, cause);
}

double PaletteText::number(const std::string& word, double low, double high, const std::string& what) const {
  const std::optional<double> value = toNumber(replaced(word, ",", "."));
  if (!value) fail(what + " must be a number, not " + inQuotes(word));
  if (*value < low || *value > high)
    fail(formatted("%s must be from %g to %g, not %g", what.c_str(), low, high, *value));
  return *value;
}

Rgb PaletteText::leadingColor() const {
  const std::vector<std::string> parts = words(line_, " \t,;");
  if (parts.size() < 3) fail("expected three numbers (red, green and blue), not " + inQuotes(line_));
  // Real files hold 256, from programs that scaled by one too many.
  const auto channel = [&](size_t k, const char* name) {
    return static_cast<float>(std::min(number(parts[k], 0, 256, name), 255.0) / 255);
  };
  return {channel(0, "red"), channel(1, "green"), channel(2, "blue")};
}

Palette parsePalette(std::string_view bytes, const fs::path& file, const std::string& gradient) {
  PaletteText text(bytes, file.string());
  const Format* format = formatOf(file);
  if (format == nullptr)
    text.fail("not a palette format; use .map, .gpl, .ggr, .ugr, .cpt, .kfp, .toml or an image");
  const Palette palette = format->read(text, gradient);
  if (palette.colors.empty()) text.fail("the file has no colours");
  if (palette.colors.size() > Palette::kMostColors)
    text.fail(formatted("more than %zu colours", Palette::kMostColors));
  return finished(palette);
}

bool isPaletteText(const fs::path& file) { return formatOf(file) != nullptr; }

std::string withoutGradient(const std::string& name, std::string& gradient) {
  const size_t at = lowercase(name).rfind(".ugr#");
  if (at == std::string::npos) return name;
  gradient = name.substr(at + 5);
  return name.substr(0, at + 4);
}

std::vector<NamedPalette> loadPalettes(const fs::path& file) {
  if (extensionOf(file) != "ugr") return {{"", loadPalette(file)}};
  PaletteText text(readFile(file, kLargestFile), file.string());
  return readEveryUltraFractal(text);
}

Palette loadPalette(const fs::path& file, const std::string& gradient) {
  if (!gradient.empty() && extensionOf(file) != "ugr")
    throw UsageError("only a .ugr file has gradients to choose from");
  if (formatOf(file) != nullptr) return parsePalette(readFile(file, kLargestFile), file, gradient);
  const std::vector<float> strip = images().readStrip(file, kGradientSamples);
  Palette palette;
  for (size_t i = 0; i + 2 < strip.size(); i += 3)
    palette.colors.push_back({strip[i], strip[i + 1], strip[i + 2]});
  return finished(palette);
}

}  // namespace tetrazoom

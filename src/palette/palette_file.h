// Artists' palette files. Each text format is one file under formats/ and one row in palette_file.cpp.
#pragma once

#include "palette/palette.h"
#include "support/files.h"

namespace tetrazoom {

/// Reads a palette file, or any image as a strip. `gradient` picks one from a file of many.
/// Throws SceneError with the file, line and cause.
Palette loadPalette(const fs::path& file, const std::string& gradient = {});

struct NamedPalette {
  std::string name;
  Palette palette;
};
/// Every gradient of a file of many, or else the file's one palette.
std::vector<NamedPalette> loadPalettes(const fs::path& file);

/// Whether the extension is that of a text format.
bool isPaletteText(const fs::path& file);

/// Splits `file.ugr#gradient`. Any other name is returned whole, and `gradient` is left alone.
std::string withoutGradient(const std::string& name, std::string& gradient);

/// As loadPalette, for the bytes of a text format; `file` gives the format and the name for errors.
Palette parsePalette(std::string_view bytes, const fs::path& file, const std::string& gradient = {});

/// A palette file's text, a line at a time.
class PaletteText {
 public:
  PaletteText(std::string_view bytes, std::string file);

  /// Moves to the next line that is not blank.
  bool next();
  [[nodiscard]] const std::string& line() const { return line_; }
  [[nodiscard]] const std::vector<std::string>& lines() const { return lines_; }
  [[nodiscard]] const std::string& file() const { return file_; }
  [[noreturn]] void fail(const std::string& cause) const;
  /// `word` as a number from `low` to `high`; `what` names it in the error.
  [[nodiscard]] double number(const std::string& word, double low, double high,
                              const std::string& what) const;
  /// The line's first three words as channels from 0 to 255.
  [[nodiscard]] Rgb leadingColor() const;

 private:
  std::string file_, line_;
  std::vector<std::string> lines_;
  size_t number_ = 0;
};

/// Gradients are sampled at this many points.
inline constexpr size_t kGradientSamples = 1025;

Palette readFractintMap(PaletteText& text, const std::string& gradient);
Palette readGimpPalette(PaletteText& text, const std::string& gradient);
Palette readGimpGradient(PaletteText& text, const std::string& gradient);
Palette readUltraFractal(PaletteText& text, const std::string& gradient);
std::vector<NamedPalette> readEveryUltraFractal(PaletteText& text);
Palette readGmtTable(PaletteText& text, const std::string& gradient);
Palette readKallesFraktaler(PaletteText& text, const std::string& gradient);
Palette readRustFractal(PaletteText& text, const std::string& gradient);

}  // namespace tetrazoom

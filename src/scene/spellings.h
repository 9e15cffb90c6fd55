// Single values, in the spellings that people type and paste. A bad one throws BadValue.
#pragma once

#include <stdexcept>

#include "numeric/big.h"
#include "palette/palette.h"
#include "scene/node.h"
#include "scene/value.h"
#include "support/quantities.h"

namespace tetrazoom {

/// Its message continues a sentence that starts with the key: "must be greater than 0".
class BadValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline Node textNode(std::string text) { return {.kind = Node::Kind::Text, .text = std::move(text)}; }

const std::string& readText(const Node& node);
/// The index of the choice, in any letter case.
size_t readChoice(const Node& node, const std::vector<std::string>& choices);
bool isWord(const Node& node, std::string_view word);
/// Whether `fractal: TEXT` means a formula, and not a type.
inline bool looksLikeFormula(const std::string& text) {
  return text.find_first_of("^*/+(|=²³") != std::string::npos;
}
bool readBool(const Node& node);
/// A decimal, a fraction such as 1/3, or a percentage.
double readReal(const Node& node, double low, double high);
int64_t readInteger(const Node& node, int64_t low, int64_t high);
/// ln of a positive number of any size.
double readLogarithm(const Node& node);
BigComplex readComplex(const Node& node);
/// Seconds: `90`, `90s`, `1:30`, `1m30s`, `500ms`.
double readTime(const Node& node);
/// So many bars and beats after the first.
struct MusicalTime {
  std::optional<double> bars;
  double beats = 0;
  /// It was written as `8 bars`, and not as `bar 9`.
  bool isLength = false;
};
/// Nothing if it names neither beats nor bars.
std::optional<MusicalTime> readMusicalTime(const Node& node);
/// Degrees, with or without a sign for them.
double readAngle(const Node& node);
/// An exact angle in turns, reduced to [0, 1).
Fraction readTurns(const Node& node);
Fraction readFrameRate(const Node& node);
Size readSize(const Node& node);
/// One of placeNames(), or two shares of the frame.
Spot readSpot(const Node& node);
Rgb readColor(const Node& node);
/// `512M`, `2 GiB`; a bare number is in MiB.
size_t readBytes(const Node& node);

/// Reads the text of an option, or of a call's argument, as a scene value, such as a time or a complex
/// number.
template <class Read>
auto optionValue(const std::string& option, const std::string& text, Read read) {
  try {
    std::vector<Diagnostic> ignored;
    const bool structured = text.starts_with('[') || text.starts_with('{');
    return read(structured ? parseYaml(text, option, ignored) : textNode(text));
  } catch (const BadValue& error) {
    throw UsageError(option + " " + error.what());
  }
}

}  // namespace tetrazoom

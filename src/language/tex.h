// The mathematics of TeX, as a tree. docs/overlays.md lists what it knows.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tetrazoom {

/// Groups within groups, and floors of a tower.
inline constexpr int kDeepestTex = 100;

struct MathNode {
  enum class Kind : uint8_t {
    Row,       ///< Its parts side by side.
    Symbol,    ///< With an `amount`, a delimiter so many ems high.
    Words,     ///< Upright `text`; bold with an `amount`.
    Live,      ///< The live value that `text` names.
    Space,     ///< `amount` ems.
    Scripts,   ///< A nucleus, its subscript and its superscript.
    Fraction,  ///< Two parts; with a rule if it has an `amount`.
    Root,      ///< A radicand and a degree.
    Fenced,    ///< Between the first and the last part, which grow to fit; so does a Middle.
    Middle,
    Accent,  ///< `symbol`, or without one a rule, over its part; under it if `amount` is negative.
    Table,   ///< Rows of cells. `text` has l, c or r for the columns in turn, and `amount` the gap between
             ///< them.
    Color,   ///< Its part, in the colour that `text` names.
    Sized,   ///< Its part, in display style if it has an `amount` and else in text style.
  };
  /// TeX's kinds of atom, which decide the spaces between them.
  enum class Atom : uint8_t { Ord, Op, Bin, Rel, Open, Close, Punct, Inner };
  /// Whether scripts go above and below it.
  enum class Limits : uint8_t { Never, InDisplay, Always };

  [[nodiscard]] bool isEmpty() const { return kind == Kind::Row && parts.empty(); }

  Kind kind = Kind::Row;
  Atom atom = Atom::Ord;
  Limits limits = Limits::Never;
  char32_t symbol = 0;
  double amount = 0;
  std::string text;
  std::vector<MathNode> parts;
};

/// What a text can name in braces, such as {bailout}.
const std::vector<std::string>& liveValueNames();

/// Throws FormulaError.
MathNode parseTex(std::string_view text);

}  // namespace tetrazoom

#include "overlay/math/typeset.h"

#include "language/tex.h"
#include "overlay/math/math_font.h"

// NOLINTNEXTLINE(bugprone-macro-parentheses): it completes a name
#define TETRAZOOM_MEASURE(name) measure(HB_OT_MATH_CONSTANT_##name, size)

namespace tetrazoom {
namespace {

/// TeX's style.
struct MathSize {
  /// TeX stops shrinking at the second script. A tower's floors go on a little, so that it seems to recede.
  [[nodiscard]] double scale() const {
    return floor < 2 ? 1 - 0.25 * floor : std::max(0.6 * std::pow(0.93, floor - 2), 0.42);
  }
  [[nodiscard]] MathSize ofScript() const { return {false, floor + 1}; }
  [[nodiscard]] MathSize ofFraction() const { return isDisplay ? MathSize{false, floor} : ofScript(); }

  bool isDisplay = true;
  int floor = 0;
};

MathBox ruleOf(double width, double thickness) {
  return {.width = width,
          .ascent = thickness,
          .outlines = {Outline::through({0, width, {width, -thickness}, {0, -thickness}})}};
}

class Typesetter {
  using Kind = MathNode::Kind;
  using Atom = MathNode::Atom;

 public:
  explicit Typesetter(const MathStyle& style) : style_(style), font_(MathFont::named(style.font)) {}

  /// `fence` is the height of a Middle.
  MathBox set(const MathNode& node, MathSize size, double fence = 0) {
    switch (node.kind) {
      case Kind::Row:
        return row(node.parts, size, fence);
      case Kind::Symbol:
        return symbol(node, size);
      case Kind::Words:
        return scaled(font_.words(node.text, node.amount > 0), size);
      case Kind::Live:
        return set(parseTex(style_.valueOf(node.text)), size);
      case Kind::Space:
        return {.width = node.amount * size.scale()};
      case Kind::Scripts:
        return scripts(node, size);
      case Kind::Fraction:
        return fraction(node, size);
      case Kind::Root:
        return root(node, size);
      case Kind::Fenced:
        return fenced(node, size);
      case Kind::Middle:
        return delimiter(node.symbol, fence, size);
      case Kind::Accent:
        return accent(node, size);
      case Kind::Table:
        return table(node, size);
      case Kind::Color:
        return colored(node, size);
      case Kind::Sized:
        return set(node.parts[0], {node.amount > 0, 0});
    }
    return {};
  }

 private:
  [[nodiscard]] double measure(hb_ot_math_constant_t name, MathSize size) const {
    return font_.constant(name) * size.scale();
  }
  static MathBox scaled(MathBox box, MathSize size) {
    box.scale(size.scale(), size.scale());
    return box;
  }
  [[nodiscard]] MathBox onAxis(MathBox box, MathSize size) const {
    MathBox moved{.overhang = box.overhang};
    const double up = TETRAZOOM_MEASURE(AXIS_HEIGHT) - (box.ascent - box.descent) / 2;
    moved.add(std::move(box), 0, up);
    return moved;
  }

  /// In eighteenths of an em. Those in brackets in The TeXbook's table are negative here: scripts go without
  /// them.
  static int spaceBetween(Atom left, Atom right, MathSize size) {
    constexpr int kSpaces[8][8] = {{0, 3, -4, -5, 0, 0, 0, -3},     {3, 3, 0, -5, 0, 0, 0, -3},
                                   {-4, -4, 0, 0, -4, 0, 0, -4},    {-5, -5, 0, 0, -5, 0, 0, -5},
                                   {0, 0, 0, 0, 0, 0, 0, 0},        {0, 3, -4, -5, 0, 0, 0, -3},
                                   {-3, -3, 0, -3, -3, -3, -3, -3}, {-3, 3, -4, -5, -3, 0, -3, -3}};
    const int space = kSpaces[static_cast<size_t>(left)][static_cast<size_t>(right)];
    return size.floor > 0 ? std::max(space, 0) : std::abs(space);
  }

  MathBox row(std::span<const MathNode> parts, MathSize size, double fence,
              std::optional<Atom> before = std::nullopt) {
    if (parts.size() == 1 && !before) return set(parts[0], size, fence);
    MathBox all;
    double x = 0;
    for (size_t k = 0; k < parts.size(); ++k) {
      if (parts[k].kind != Kind::Space) {
        // A sign without something on each side of it is no operation.
        const Atom next = k + 1 < parts.size() ? parts[k + 1].atom : Atom::Close;
        const bool joins = (before == Atom::Ord || before == Atom::Close || before == Atom::Inner) &&
                           next != Atom::Rel && next != Atom::Close && next != Atom::Punct;
        const Atom atom = parts[k].atom == Atom::Bin && !joins ? Atom::Ord : parts[k].atom;
        if (before) x += spaceBetween(*before, atom, size) / 18.0 * size.scale();
        before = atom;
      }
      MathBox part = set(parts[k], size, fence);
      const double advance = part.width + (parts[k].atom == Atom::Op ? 0 : part.overhang);
      all.add(std::move(part), x);
      x += advance;
    }
    all.width = x;
    return all;
  }

  MathBox delimiter(char32_t character, double height, MathSize size) {
    if (character == 0) return {.width = 0.12 * size.scale()};
    return onAxis(scaled(font_.stretched(character, height / size.scale(), true), size), size);
  }

  MathBox symbol(const MathNode& node, MathSize size) {
    if (node.amount > 0) return delimiter(node.symbol, 0.95 * node.amount * size.scale(), size);
    if (node.atom != Atom::Op) return scaled(font_.symbol(node.symbol), size);
    return delimiter(node.symbol, size.isDisplay ? TETRAZOOM_MEASURE(DISPLAY_OPERATOR_MIN_HEIGHT) : 0, size);
  }

  MathBox fenced(const MathNode& node, MathSize size) {
    MathBox inside = set(node.parts[1], size);
    const double axis = TETRAZOOM_MEASURE(AXIS_HEIGHT);
    const double height = 2 * 0.92 * std::max(inside.ascent - axis, inside.descent + axis);
    // Middles need that height. Setting those within them twice as well would double the work at each level.
    if (!isRefitting_ && std::ranges::count(node.parts[1].parts, Kind::Middle, &MathNode::kind) > 0) {
      isRefitting_ = true;
      inside = set(node.parts[1], size, height);
      isRefitting_ = false;
    }
    MathBox all = delimiter(node.parts[0].symbol, height, size);
    inside.width += inside.overhang;
    all.add(std::move(inside), all.width);
    all.add(delimiter(node.parts[2].symbol, height, size), all.width);
    return all;
  }

  MathBox withLimits(MathBox nucleus, MathBox below, MathBox above, MathSize size) {
    const double middle = std::max({nucleus.width, below.width, above.width}) / 2,
                 lean = nucleus.overhang / 2;
    const double up = nucleus.ascent + std::max(TETRAZOOM_MEASURE(UPPER_LIMIT_GAP_MIN) + above.descent,
                                                TETRAZOOM_MEASURE(UPPER_LIMIT_BASELINE_RISE_MIN));
    const double down = nucleus.descent + std::max(TETRAZOOM_MEASURE(LOWER_LIMIT_GAP_MIN) + below.ascent,
                                                   TETRAZOOM_MEASURE(LOWER_LIMIT_BASELINE_DROP_MIN));
    MathBox all;
    const auto put = [&](MathBox part, double right, double raised) {
      const double left = middle - part.width / 2 + right;
      if (!part.outlines.empty()) all.add(std::move(part), left, raised);
    };
    put(std::move(nucleus), 0, 0);
    put(std::move(above), lean, up);
    put(std::move(below), -lean, -down);
    return all;
  }

  MathBox scripts(const MathNode& node, MathSize size) {
    const MathNode& base = node.parts[0];
    MathBox nucleus = set(base, size), below = set(node.parts[1], size.ofScript()),
            above = set(node.parts[2], size.ofScript());
    if (base.limits == MathNode::Limits::Always ||
        (base.limits == MathNode::Limits::InDisplay && size.isDisplay))
      return withLimits(std::move(nucleus), std::move(below), std::move(above), size);
    const bool hasBelow = !node.parts[1].isEmpty(), hasAbove = !node.parts[2].isEmpty();
    double up = std::max(TETRAZOOM_MEASURE(SUPERSCRIPT_SHIFT_UP),
                         above.descent + TETRAZOOM_MEASURE(SUPERSCRIPT_BOTTOM_MIN));
    double down = std::max(TETRAZOOM_MEASURE(SUBSCRIPT_SHIFT_DOWN),
                           below.ascent - TETRAZOOM_MEASURE(SUBSCRIPT_TOP_MAX));
    if (!nucleus.isGlyph) {
      up = std::max(up, nucleus.ascent - TETRAZOOM_MEASURE(SUPERSCRIPT_BASELINE_DROP_MAX));
      down = std::max(down, nucleus.descent + TETRAZOOM_MEASURE(SUBSCRIPT_BASELINE_DROP_MIN));
    }
    if (const double lack =
            TETRAZOOM_MEASURE(SUB_SUPERSCRIPT_GAP_MIN) - (up - above.descent + down - below.ascent);
        hasBelow && hasAbove && lack > 0) {
      const double rise = std::clamp(
          TETRAZOOM_MEASURE(SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT) - (up - above.descent), 0.0, lack);
      up += rise;
      down += lack - rise;
    }
    // An integral's width has its overhang in it.
    const double foot = nucleus.width - (base.atom == Atom::Op ? nucleus.overhang : 0),
                 head = foot + nucleus.overhang;
    above.width += above.overhang;
    below.width += below.overhang;
    MathBox all;
    all.add(std::move(nucleus), 0);
    if (hasAbove) all.add(std::move(above), head, up);
    if (hasBelow) all.add(std::move(below), foot, -down);
    all.width += TETRAZOOM_MEASURE(SPACE_AFTER_SCRIPT);
    return all;
  }

  MathBox fraction(const MathNode& node, MathSize size) {
    MathBox above = set(node.parts[0], size.ofFraction()), below = set(node.parts[1], size.ofFraction());
    const double axis = TETRAZOOM_MEASURE(AXIS_HEIGHT), rule = TETRAZOOM_MEASURE(FRACTION_RULE_THICKNESS);
    const double gap = rule / 2 + (size.isDisplay ? TETRAZOOM_MEASURE(FRACTION_NUM_DISPLAY_STYLE_GAP_MIN)
                                                  : TETRAZOOM_MEASURE(FRACTION_NUMERATOR_GAP_MIN));
    const double up = size.isDisplay ? TETRAZOOM_MEASURE(FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP)
                                     : TETRAZOOM_MEASURE(FRACTION_NUMERATOR_SHIFT_UP);
    const double down = size.isDisplay ? TETRAZOOM_MEASURE(FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN)
                                       : TETRAZOOM_MEASURE(FRACTION_DENOMINATOR_SHIFT_DOWN);
    const double width =
        std::max(above.width + above.overhang, below.width + below.overhang) + 0.16 * size.scale();
    const Complex top((width - above.width) / 2, std::max(up, axis + gap + above.descent));
    const Complex bottom((width - below.width) / 2, std::min(-down, axis - gap - below.ascent));
    MathBox all{.width = width};
    if (node.amount > 0) all.add(ruleOf(width, rule), 0, axis - rule / 2);
    all.add(std::move(above), top.real(), top.imag());
    all.add(std::move(below), bottom.real(), bottom.imag());
    return all;
  }

  MathBox root(const MathNode& node, MathSize size) {
    MathBox inside = set(node.parts[0], size), degree = set(node.parts[1], size.ofScript().ofScript());
    const double rule = TETRAZOOM_MEASURE(RADICAL_RULE_THICKNESS),
                 width = inside.width + inside.overhang + 0.06 * size.scale();
    const double gap = size.isDisplay ? TETRAZOOM_MEASURE(RADICAL_DISPLAY_STYLE_VERTICAL_GAP)
                                      : TETRAZOOM_MEASURE(RADICAL_VERTICAL_GAP);
    const double least = inside.height() + gap + rule;
    MathBox sign = scaled(font_.stretched(U'√', least / size.scale(), true), size);
    const double top = inside.ascent + gap + rule + std::max(sign.height() - least, 0.0) / 2;
    const double left = degree.outlines.empty() ? 0 : std::max(degree.width - 0.55 * sign.width, 0.0),
                 right = left + sign.width;
    const Complex corner(left + 0.55 * sign.width - degree.width, top - 0.36 * sign.height());
    const double up = top - sign.ascent;
    MathBox all;
    if (!degree.outlines.empty()) all.add(std::move(degree), corner.real(), corner.imag());
    all.add(std::move(sign), left, up);
    // The rule reaches into the sign, so that no seam shows.
    all.add(ruleOf(width + rule / 2, rule), right - rule / 2, top - rule);
    all.add(std::move(inside), right);
    return all;
  }

  MathBox accent(const MathNode& node, MathSize size) {
    MathBox base = set(node.parts[0], size);
    const double width = base.width + base.overhang,
                 middle = base.isGlyph && node.amount == 0 ? base.accentAt : width / 2;
    MathBox mark =
        node.symbol == 0
            ? ruleOf(width, TETRAZOOM_MEASURE(OVERBAR_RULE_THICKNESS))
            : scaled(font_.stretched(node.symbol, node.amount == 0 ? 0 : width / size.scale(), false), size);
    // A combining accent has no width of its own, so it is placed by its ink.
    double left = kInfinity, right = -kInfinity;
    for (const Outline& outline : mark.outlines) {
      for (const Complex point : outline.points)
        std::tie(left, right) = std::pair(std::min(left, point.real()), std::max(right, point.real()));
    }
    if (left > right) return base;
    const double gap = (node.amount == 0 ? 0.07 : 0.13) * size.scale(), x = middle - (left + right) / 2;
    const double up = node.amount < 0 ? -base.descent - gap - mark.ascent : base.ascent + gap + mark.descent;
    mark.width = -x;
    base.add(std::move(mark), x, up);
    return base;
  }

  MathBox table(const MathNode& node, MathSize size) {
    const bool isAligned = node.text == "rl";
    const MathSize inner{size.isDisplay && node.amount == 0, size.floor};
    std::vector<std::vector<MathBox>> lines;
    std::vector<double> widths;
    for (const MathNode& line : node.parts) {
      std::vector<MathBox>& cells = lines.emplace_back();
      widths.resize(std::max(widths.size(), line.parts.size()));
      for (size_t k = 0; k < line.parts.size(); ++k) {
        // The = that starts a cell keeps its space.
        cells.push_back(row(line.parts[k].parts, inner, 0,
                            isAligned && k % 2 == 1 ? std::optional(Atom::Ord) : std::nullopt));
        widths[k] = std::max(widths[k], cells.back().width);
      }
    }
    MathBox all;
    for (std::vector<MathBox>& cells : lines) {
      MathBox line{.ascent = 0.8 * size.scale(), .descent = 0.3 * size.scale()};
      double x = 0;
      for (size_t k = 0; k < cells.size(); ++k) {
        const double side =
            node.text.empty()
                ? style_.alignment
                : static_cast<double>(std::string_view("lcr").find(node.text[k % node.text.size()])) / 2;
        const double left = x + side * (widths[k] - cells[k].width);
        line.add(std::move(cells[k]), left);
        x += widths[k] + (isAligned && k % 2 == 1 ? 2 : node.amount) * size.scale();
      }
      const double down = &cells == lines.data()
                              ? 0
                              : all.descent + (node.amount == 0 ? 0.35 : 0.15) * size.scale() + line.ascent;
      all.add(std::move(line), 0, -down);
    }
    return onAxis(std::move(all), size);
  }

  MathBox colored(const MathNode& node, MathSize size) {
    MathBox box = set(node.parts[0], size);
    for (Outline& outline : box.outlines) {
      if (!outline.color) outline.color = parseColor(node.text);
    }
    return box;
  }

  const MathStyle& style_;
  MathFont& font_;
  bool isRefitting_ = false;
};

}  // namespace

MathBox typeset(const std::string& tex, const MathStyle& style) {
  return Typesetter(style).set(parseTex(tex), {});
}

}  // namespace tetrazoom

#undef TETRAZOOM_MEASURE

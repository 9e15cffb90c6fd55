#include "scene/spellings.h"

#include <algorithm>
#include <numeric>

#include "scene/limits.h"
#include "scene/overlay_types.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// Lower case, with typographic signs made plain and pasted quotes and wide spaces dropped.
std::string cleaned(const Node& node) {
  std::string text = lowercase(readText(node));
  for (const char* minus : {"−", "–", "—", "‑"}) text = replaced(text, minus, "-");
  for (const char* quote : {"“", "”", "‘", "’", "\u200b", "\u2009", "\u202f"})
    text = replaced(text, quote, "");
  return trimmed(replaced(replaced(text, "×", "x"), "\u00a0", " "));
}

/// Also without spaces and digit separators, and with `3x10^8` as `3e8`.
std::string compact(const Node& node) {
  std::string text = cleaned(node);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '_'; });
  text = replaced(replaced(replaced(text, "**", "^"), "x10^", "e"), "*10^", "e");
  return text.starts_with("10^") ? "1e" + text.substr(3) : text;
}

[[noreturn]] void refuse(const Node& node, const std::string& expected) {
  const std::string text = cleaned(node);
  const std::string message = "must be " + expected + ", not " + inQuotes(node.text);
  for (size_t at = text.find(','); at != std::string::npos; at = text.find(',', at + 1)) {
    if (at > 0 && isDigit(text[at - 1]) && isDigit(text[at + 1])) {
      throw BadValue(message + "; write a decimal point, not a decimal comma, and no thousands separator");
    }
  }
  throw BadValue(message);
}

/// The length of the unsigned decimal number at the start of `text`, or 0.
size_t decimalLength(std::string_view text) {
  const auto digitsFrom = [&](size_t at) {
    return std::min(text.find_first_not_of("0123456789", at), text.size());
  };
  size_t end = digitsFrom(0);
  const bool hasPoint = end < text.size() && text[end] == '.';
  if (hasPoint) end = digitsFrom(end + 1);
  if (end == (hasPoint ? 1 : 0)) return 0;
  if (end > limits::kDigits) throw BadValue(formatted("has more than %zu digits", limits::kDigits));
  if (end + 1 < text.size() && text[end] == 'e') {
    const size_t first = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
    const size_t last = digitsFrom(first);
    if (last - first > 8) throw BadValue("has an exponent beyond every limit");
    if (last > first) end = last;
  }
  return end;
}

std::optional<double> plainOrFraction(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) return toNumber(text);
  const std::optional<double> top = toNumber(parts[0]), bottom = toNumber(parts[1]);
  if (!top || !bottom || *bottom == 0) return std::nullopt;
  return *top / *bottom;
}

std::string withoutSuffix(std::string text, std::initializer_list<std::string_view> suffixes) {
  for (const std::string_view suffix : suffixes) {
    if (text.ends_with(suffix)) return text.substr(0, text.size() - suffix.size());
  }
  return text;
}

double within(double value, double low, double high, const Node& node) {
  if (!(value >= low && value <= high)) refuse(node, formatted("from %.10g to %.10g", low, high));
  return value;
}

/// The real and imaginary terms of `a+bi`, as plain decimals.
std::pair<std::string, std::string> termsOf(const Node& node) {
  const std::string expected = "a number such as 1.5 or -0.3+2i";
  const std::string spaced = cleaned(node);
  // Long numbers may be wrapped or grouped, but `1.5 2.5` is two numbers.
  std::string text = replaced(replaced(compact(node), "+-", "-"), "*", "");
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  if (const size_t gap = spaced.find(' '); gap != std::string::npos && isDigit(spaced[gap + 1]) &&
                                           isDigit(spaced[gap - 1]) && spaced.find('.') > gap) {
    refuse(node, expected);
  }
  std::string terms[2];
  std::string_view rest = text;
  for (bool first = true; first || !rest.empty(); first = false) {
    const bool negative = rest.starts_with('-');
    if (negative || rest.starts_with('+')) {
      rest.remove_prefix(1);
    } else if (!first) {
      refuse(node, expected);
    }
    const auto takeUnit = [&] {
      const bool found = rest.starts_with('i') || rest.starts_with('j');
      rest.remove_prefix(found ? 1 : 0);
      return found;
    };
    bool imaginary = takeUnit();
    const std::string digits(rest.substr(0, decimalLength(rest)));
    rest.remove_prefix(digits.size());
    imaginary = imaginary || takeUnit();
    std::string& term = terms[imaginary ? 1 : 0];
    if ((digits.empty() && !imaginary) || !term.empty()) refuse(node, expected);
    term = (negative ? "-" : "") + (digits.empty() ? "1" : digits);
  }
  return {terms[0].empty() ? "0" : terms[0], terms[1]};
}

std::string realTerm(const Node* node) {
  if (node == nullptr) return "0";
  const auto [real, imaginary] = termsOf(*node);
  if (!imaginary.empty()) refuse(*node, "made of two real numbers");
  return real;
}

/// The terms of `a, b` or `(a, b)`, if that is how `node` is written.
std::optional<std::pair<std::string, std::string>> pastedPair(const Node& node) {
  std::string text = cleaned(node);
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  const std::vector<std::string> parts = split(replaced(text, ";", ", "), ',');
  if (parts.size() != 2 || trimmed(parts[0]).empty() || trimmed(parts[1]).empty()) return std::nullopt;
  if (isDigit(parts[0].back()) && isDigit(parts[1].front()) && parts[0].find('.') == std::string::npos) {
    throw BadValue("cannot be " + inQuotes(node.text) +
                   ", whose comma could be a decimal comma; write a decimal point, or for two numbers a "
                   "space after the comma");
  }
  const Node first = textNode(parts[0]);
  const auto [real, imaginary] = termsOf(textNode(parts[1]));
  if (real != "0" && !imaginary.empty()) refuse(node, "made of two real numbers");
  return std::pair(realTerm(&first), imaginary.empty() ? real : imaginary);
}

std::optional<double> seconds(const std::string& text) {
  double total = 0;
  if (const std::vector<std::string> parts = split(text, ':'); parts.size() > 1) {
    for (size_t k = 0; k < parts.size(); ++k) {
      const double part = toNumber(parts[k]).value_or(-1);
      if (part < 0 || parts[k].starts_with('-') || (k > 0 && part >= 60) || k > 2) return std::nullopt;
      total = total * 60 + part;
    }
    return total;
  }
  if (const std::optional<double> plain = plainOrFraction(text)) return plain;
  static constexpr std::pair<std::string_view, double> kUnits[] = {
      {"", 1},      {"s", 1},  {"sec", 1},  {"secs", 1},    {"second", 1},   {"seconds", 1},
      {"ms", 1e-3}, {"m", 60}, {"min", 60}, {"minute", 60}, {"minutes", 60}, {"h", 3600}};
  std::string_view rest = text;
  do {
    const size_t digits = decimalLength(rest);
    const size_t end = std::min(rest.find_first_of("0123456789.", digits), rest.size());
    const auto* unit = std::find_if(std::begin(kUnits), std::end(kUnits), [&](const auto& entry) {
      return entry.first == rest.substr(digits, end - digits);
    });
    const std::optional<double> amount = toNumber(rest.substr(0, digits));
    if (!amount || unit == std::end(kUnits) || (unit->first.empty() && end < rest.size()))
      return std::nullopt;
    total += *amount * unit->second;
    rest.remove_prefix(end);
  } while (!rest.empty());
  return total;
}

Fraction reduced(int64_t numerator, int64_t denominator) {
  const int64_t common = std::gcd(numerator, denominator);
  return {numerator / common, denominator / common};
}

std::optional<Fraction> wholeFraction(const std::string& text) {
  const std::vector<std::string> parts = split(text.find('/') == std::string::npos ? text + "/1" : text, '/');
  const double top = toNumber(parts[0]).value_or(0.5), bottom = toNumber(parts[1]).value_or(0.5);
  if (parts.size() != 2 || top != std::floor(top) || bottom != std::floor(bottom) || bottom < 1 ||
      bottom > 2e9 || std::abs(top) > 2e9) {
    return std::nullopt;
  }
  return reduced(static_cast<int64_t>(top), static_cast<int64_t>(bottom));
}

}  // namespace

const std::string& readText(const Node& node) {
  if (node.kind == Node::Kind::Empty) throw BadValue("has no value");
  if (node.kind != Node::Kind::Text)
    throw BadValue(std::string("must be a single value, not a ") +
                   (node.kind == Node::Kind::List ? "list" : "mapping"));
  return node.text;
}

size_t readChoice(const Node& node, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), standardKey(cleaned(node)));
  if (found == choices.end())
    throw BadValue("cannot be " + inQuotes(node.text) + suggestion(node.text, choices));
  return static_cast<size_t>(found - choices.begin());
}

bool isWord(const Node& node, std::string_view word) {
  return node.kind == Node::Kind::Text && cleaned(node) == word;
}

bool readBool(const Node& node) {
  return readChoice(node, {"false", "true", "no", "yes", "off", "on", "0", "1"}) % 2 == 1;
}

double readReal(const Node& node, double low, double high) {
  const std::string text = compact(node);
  const std::optional<double> value = plainOrFraction(withoutSuffix(text, {"%"}));
  if (!value) refuse(node, "a finite number");
  return within(text.ends_with('%') ? *value / 100 : *value, low, high, node);
}

int64_t readInteger(const Node& node, int64_t low, int64_t high) {
  const double value = readReal(node, static_cast<double>(low), static_cast<double>(high));
  if (value != std::floor(value)) refuse(node, "a whole number");
  return static_cast<int64_t>(value);
}

double readLogarithm(const Node& node) {
  std::string text = compact(node);
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.erase(0, 1);
  if (text.empty() || decimalLength(text) != text.size()) refuse(node, "a finite number");
  const Wide value = BigComplex::fromDecimal(text, "0").wide();
  if (negative || value.isZero()) refuse(node, "greater than 0");
  return std::abs(value.exponent()) < 1000 ? std::log(value.narrow().real()) : value.logSize();
}

BigComplex readComplex(const Node& node) {
  std::pair<std::string, std::string> terms;
  if (node.kind == Node::Kind::List) {
    if (node.children.size() != 2)
      throw BadValue("must be [re, im], two numbers with decimal points (a decimal comma splits a number)");
    terms = {realTerm(node.children.data()), realTerm(&node.children[1])};
  } else if (node.kind == Node::Kind::Map) {
    for (const Node& child : node.children) {
      if (child.key != "re" && child.key != "im")
        throw BadValue("has an unknown key " + inQuotes(child.typedKey) +
                       suggestion(child.key, {"re", "im"}));
    }
    terms = {realTerm(node.find("re")), realTerm(node.find("im"))};
  } else if (const auto pair = pastedPair(node)) {
    terms = *pair;
  } else {
    terms = termsOf(node);
  }
  BigComplex value = BigComplex::fromDecimal(terms.first, terms.second.empty() ? "0" : terms.second);
  if (value.wide().logSize() > 30 * kLn10) throw BadValue("must be smaller than 1e30");
  return value;
}

double readTime(const Node& node) {
  const std::optional<double> value = seconds(compact(node));
  if (!value) refuse(node, "a time such as 12.5, 90s or 1:30");
  return within(*value, 0, 1e8, node);
}

std::optional<MusicalTime> readMusicalTime(const Node& node) {
  constexpr double kMost = 1e6;
  std::string text = replaced(replaced(compact(node), ",b", "b"), "measure", "bar");
  if (text.find("beat") == std::string::npos && text.find("bar") == std::string::npos) return std::nullopt;
  const auto numberOf = [&](const std::string& digits, double first) {
    const std::optional<double> number = plainOrFraction(digits);
    if (!number) refuse(node, "a time such as 'beat 32', 'bar 9' or 'bar 9 beat 3'");
    if (*number < first || *number > kMost) refuse(node, formatted("counted from %g to %g", first, kMost));
    return *number - first;
  };
  if (!text.starts_with('b')) {
    const std::string beats = withoutSuffix(text, {"beats", "beat"});
    if (beats != text) return MusicalTime{.beats = numberOf(beats, 0), .isLength = true};
    return MusicalTime{.bars = numberOf(withoutSuffix(text, {"bars", "bar"}), 0), .isLength = true};
  }
  MusicalTime time;
  if (const size_t beat = text.find("beat"); beat != std::string::npos) {
    time.beats = numberOf(text.substr(beat + 4), 1);
    text.resize(beat);
  }
  if (!text.empty()) time.bars = numberOf(text.starts_with("bar") ? text.substr(3) : text, 1);
  return time;
}

double readAngle(const Node& node) {
  const std::optional<double> value = plainOrFraction(withoutSuffix(compact(node), {"°", "deg", "degrees"}));
  if (!value) refuse(node, "a finite number of degrees");
  return within(*value, -1e9, 1e9, node);
}

Fraction readTurns(const Node& node) {
  const std::optional<Fraction> turns = wholeFraction(compact(node));
  if (!turns) refuse(node, "a fraction of whole numbers, such as 1/7");
  return {(turns->numerator % turns->denominator + turns->denominator) % turns->denominator,
          turns->denominator};
}

Fraction readFrameRate(const Node& node) {
  const std::string text = withoutSuffix(compact(node), {"fps"});
  const std::optional<double> rate = plainOrFraction(text);
  if (!rate) refuse(node, "a rate such as 30, 29.97 or 30000/1001");
  within(*rate, 0.01, 1000, node);
  if (const std::optional<Fraction> exact = wholeFraction(text)) return *exact;
  for (const int64_t nominal : {24, 30, 48, 60, 120}) {
    if (std::abs(*rate - static_cast<double>(nominal) / 1.001) < 0.005) return {nominal * 1000, 1001};
  }
  return reduced(std::llround(*rate * 1000), 1000);
}

Size readSize(const Node& node) {
  static constexpr std::pair<std::string_view, Size> kNames[] = {
      {"360p", {640, 360}},    {"480p", {854, 480}},    {"720p", {1280, 720}}, {"1080p", {1920, 1080}},
      {"1440p", {2560, 1440}}, {"2160p", {3840, 2160}}, {"4k", {3840, 2160}},  {"8k", {7680, 4320}}};
  std::vector<Node> sides = node.children;
  if (node.kind != Node::Kind::List) {
    const std::string text = replaced(cleaned(node), "*", "x");
    for (const auto& [name, size] : kNames) {
      if (name == text) return size;
    }
    sides.clear();
    for (const std::string& side : split(text, 'x')) sides.push_back(textNode(side));
    if (sides.size() != 2) refuse(node, "a size such as 1920x1080, 720p, 1080p or 4k");
  }
  if (sides.size() != 2) throw BadValue("must be [width, height]");
  const Size size{static_cast<int>(readInteger(sides[0], 1, limits::kSide)),
                  static_cast<int>(readInteger(sides[1], 1, limits::kSide))};
  if (int64_t{size.width} * size.height > limits::kPixels)
    throw BadValue(formatted("has more than the limit of %" PRId64 " pixels", limits::kPixels));
  return size;
}

Spot readSpot(const Node& node) {
  std::vector<Node> parts = node.children;
  if (node.find("x") != nullptr && node.find("y") != nullptr && parts.size() == 2)
    parts = {*node.find("x"), *node.find("y")};
  if (node.kind == Node::Kind::Text && node.text.find_first_of("0123456789") == std::string::npos) {
    const std::div_t cell = std::div(static_cast<int>(readChoice(node, placeNames())), 3);
    return {Complex(cell.rem, cell.quot) / 2.0};
  }
  for (const std::string& word : words(node.text, " ,;()")) parts.push_back(textNode(word));
  if (parts.size() != 2)
    throw BadValue("must be a place such as top_left, or shares of the frame such as [0.5, 0.8]");
  try {
    return {{readReal(parts[0], -2, 3), readReal(parts[1], -2, 3)}, 1};
  } catch (const BadValue& error) {
    throw BadValue(std::string("is in shares of the frame, as [0.5, 0.8]; each ") + error.what());
  }
}

Rgb readColor(const Node& node) {
  if (node.kind == Node::Kind::Empty)
    throw BadValue("has no value; '#' starts a comment, so put a colour in quotes, as \"#ff8800\"");
  std::string text = node.text;
  if (node.kind == Node::Kind::List && node.children.size() == 3) {
    text = "rgb(" + node.children[0].text + " " + node.children[1].text + " " + node.children[2].text + ")";
  }
  const std::optional<Rgb> color = parseColor(replaced(replaced(text, "“", ""), "”", ""));
  if (!color)
    throw BadValue("must be a colour such as \"#ff8800\", orange or [255, 136, 0], not " +
                   inQuotes(flowText(node)));
  return *color;
}

size_t readBytes(const Node& node) {
  const std::string text = withoutSuffix(compact(node), {"ib", "b"});
  const size_t unit = text.empty() ? std::string::npos : std::string_view("kmgt").find(text.back());
  const double amount =
      toNumber(unit == std::string::npos ? text : text.substr(0, text.size() - 1)).value_or(0);
  if (amount <= 0 || amount > 1e7) refuse(node, "an amount such as 800M or 4G");
  return static_cast<size_t>(
      std::ldexp(amount, unit == std::string::npos ? 20 : 10 * static_cast<int>(unit + 1)));
}

}  // namespace tetrazoom

#include "location/settings.h"

#include "scene/spellings.h"
#include "support/text.h"

namespace tetrazoom {

void Settings::add(const std::string& name, std::string value, int line) {
  entries_.insert_or_assign(lowercase(name), Entry{name, std::move(value), line});
}

void Settings::addLines(const std::string& text, char separator) {
  std::string section;
  std::string* last = nullptr;
  int number = 0;
  for (const std::string& raw : split(text, '\n')) {
    ++number;
    std::string line = trimmed(separator == '=' ? raw.substr(0, raw.find_first_of("#;")) : raw);
    if (line.ends_with('\\')) line = trimmed(line.substr(0, line.size() - 1));
    const size_t at = line.find(separator);
    if (line.starts_with('[') && line.ends_with(']')) {
      section = trimmed(line.substr(1, line.size() - 2)) + ".";
      last = nullptr;
    } else if (at != std::string::npos) {
      const std::string name = section + trimmed(line.substr(0, at));
      const std::string value = trimmed(line.substr(at + 1));
      const bool isQuoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
      add(name, isQuoted ? value.substr(1, value.size() - 2) : value, number);
      last = &entries_.at(lowercase(name)).value;
    } else if (last != nullptr && line.find_first_not_of("0123456789.,+-eE \t") == std::string::npos) {
      *last += line;
    } else {
      last = nullptr;
    }
  }
}

void Settings::remove(const std::string& name) { entries_.erase(lowercase(name)); }

bool Settings::has(const std::string& name) const { return entries_.contains(lowercase(name)); }

bool Settings::hasAny(std::initializer_list<const char*> names) const {
  return std::ranges::any_of(names, [&](const char* name) { return has(name); });
}

std::string Settings::text(const std::string& name, const std::optional<std::string>& usual) {
  const auto found = entries_.find(lowercase(name));
  if (found == entries_.end()) return usual ? *usual : (fail(name, "is missing"), "");
  found->second.isUsed = true;
  return found->second.value;
}

double Settings::number(const std::string& name, double usual) {
  return has(name) ? numberIn(name, text(name)) : usual;
}

std::optional<double> Settings::positive(const std::string& name) {
  if (!has(name)) return std::nullopt;
  const std::optional<double> value = toNumber(text(name));
  if (!value || *value <= 0) fail(name, "must be a number greater than 0, not " + inQuotes(text(name)));
  return value;
}

bool Settings::flag(const std::string& name) {
  const std::string value = lowercase(text(name, "0"));
  return !value.empty() && value != "0" && value != "false" && value != "#f";
}

std::vector<std::string> Settings::parts(const std::string& name, std::string_view separators, size_t least,
                                         size_t most) {
  std::vector<std::string> all = words(text(name), separators);
  if (all.size() < least || all.size() > most)
    fail(name, formatted("has %zu numbers, and needs from %zu to %zu", all.size(), least, most));
  return all;
}

void Settings::ignore(std::initializer_list<const char*> names) {
  for (const char* name : names) text(name, "");
}

void Settings::ignoreSection(const std::string& section) {
  for (auto& [key, entry] : entries_) entry.isUsed = entry.isUsed || key.starts_with(section + ".");
}

bool Settings::ignoreIf(const std::string& name, double harmless) {
  if (!has(name)) return true;
  Entry& entry = entries_.at(lowercase(name));
  return entry.isUsed = toNumber(replaced(entry.value, "false", "0")) == harmless;
}

bool Settings::ignoreIf(const std::string& name, const std::vector<std::string>& harmless) {
  if (!has(name)) return true;
  Entry& entry = entries_.at(lowercase(name));
  return entry.isUsed = std::ranges::count(harmless, lowercase(entry.value)) > 0;
}

double Settings::numberIn(const std::string& name, const std::string& part) const try {
  return readReal(textNode(part), -1e30, 1e30);
} catch (const BadValue& error) {
  fail(name, error.what());
}

double Settings::logarithmIn(const std::string& name, const std::string& part) const try {
  return readLogarithm(textNode(part));
} catch (const BadValue& error) {
  fail(name, error.what());
}

BigComplex Settings::pointIn(const std::string& name, const std::string& real,
                             const std::string& imaginary) const try {
  return readComplex({.kind = Node::Kind::List, .children = {textNode(real), textNode(imaginary)}});
} catch (const BadValue& error) {
  fail(name, error.what());
}

void Settings::readView(const std::string& real, const std::string& imaginary, const std::string& zoom,
                        const std::string& usualReal, Location& location) {
  if (!has(real) && !has(imaginary) && !has(zoom)) failWithoutPlace({real, imaginary, zoom});
  for (const auto& [name, usual] : {std::pair{real, usualReal}, {imaginary, "0"}, {zoom, "1"}}) {
    if (has(name)) continue;
    add(name, usual, 0);
    location.remarks.push_back("It gives no " + inQuotes(name) + ", which " + location.program +
                               " takes for " + usual + ".");
  }
  const std::string across = text(real);
  // Alone first, so that a fault is reported under its own name.
  static_cast<void>(pointIn(real, across, "0"));
  location.center = pointIn(imaginary, across, text(imaginary));
  location.logRadius = kLn2 - logarithmIn(zoom, text(zoom));
}

std::string Settings::wholePower(const std::string& name, double power) const {
  if (power < 2 || power > 1000 || power != std::round(power)) refuseFormula(name);
  return formatted("%.0f", power);
}

void Settings::fail(const std::string& name, const std::string& cause) const {
  const auto found = entries_.find(lowercase(name));
  throw SceneError({file_, found == entries_.end() ? 0 : found->second.line, 0},
                   inQuotes(name) + " " + cause);
}

void Settings::failWithoutPlace(const std::vector<std::string>& names) const {
  throw SceneError({file_}, "there is no place in this file: it has none of '" + joined(names, "', '") + "'");
}

void Settings::refuseFormula(const std::string& name, const std::string& cause) const {
  const auto found = entries_.find(lowercase(name));
  fail(name, "is " + inQuotes(found == entries_.end() ? "" : found->second.value) +
                 ", which asks for a formula that tetrazoom lacks" + (cause.empty() ? "" : ": it " + cause));
}

std::vector<std::string> Settings::unused() const {
  std::vector<std::string> names;
  for (const auto& [key, entry] : entries_) {
    if (!entry.isUsed && !entry.value.empty()) names.push_back(entry.name);
  }
  return names;
}

}  // namespace tetrazoom

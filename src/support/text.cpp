#include "support/text.h"

#include <algorithm>
#include <cmath>
#include <cstdarg>
#include <cstdio>
#include <numeric>

#include "support/platform.h"

namespace tetrazoom {
namespace {

/// Edits between two words, counting a swap of neighbours as one.
size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    older = old;
    old = row;
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string trimmed(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return std::string(text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1));
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return text;
  std::string result;
  size_t done = 0;
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return result.append(text, done);
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

std::vector<std::string> words(std::string_view text, std::string_view separators) {
  std::vector<std::string> found;
  for (size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
    const size_t end = text.find_first_of(separators, at);
    found.emplace_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return found;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string all;
  for (size_t i = 0; i < parts.size(); ++i) all.append(i > 0 ? separator : "").append(parts[i]);
  return all;
}

std::string listed(std::vector<std::string> parts) {
  if (parts.size() < 2) return joined(parts, "");
  const std::string last = std::move(parts.back());
  parts.pop_back();
  return joined(parts, ", ") + " and " + last;
}

std::string formatted(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char* buffer = nullptr;
  const int length = vasprintf(&buffer, format, arguments);
  va_end(arguments);
  if (length < 0) throw std::bad_alloc();
  std::string text(buffer, static_cast<size_t>(length));
  std::free(buffer);
  return text;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char c : text)
    shown += static_cast<unsigned char>(c) < ' ' ? formatted("\\x%02x", c) : std::string(1, c);
  return shown;
}

std::string inQuotes(std::string_view text) {
  constexpr size_t kLongest = 200;
  size_t end = std::min(text.size(), kLongest);
  while (end > 0 && end < text.size() && (text[end] & 0xc0) == 0x80) --end;
  return "'" + printable(text.substr(0, end)) + (end < text.size() ? "…'" : "'");
}

std::optional<double> toNumber(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  const std::optional<double> value = platform::parseDouble(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& choices) {
  const std::string typed = lowercase(word.substr(0, 64));
  const std::string* nearest = nullptr;
  size_t least = typed.size() / 4 + 2;
  for (const std::string& choice : choices) {
    const size_t distance = editDistance(typed, lowercase(choice));
    if (distance < least) {
      least = distance;
      nearest = &choice;
    }
  }
  if (nearest != nullptr) return "; did you mean '" + *nearest + "'?";
  return "; expected one of: " + joined(choices, ", ");
}

std::string clockTime(double seconds) {
  const int64_t whole = std::lround(seconds);
  if (whole < 3600) return formatted("%" PRId64 ":%02" PRId64, whole / 60, whole % 60);
  return formatted("%" PRId64 ":%02" PRId64 ":%02" PRId64, whole / 3600, whole / 60 % 60, whole % 60);
}

std::string byteSize(double bytes) {
  if (bytes >= 0x1p30) return formatted("%.2f GiB", bytes / 0x1p30);
  if (bytes >= 0x1p20) return formatted("%.1f MiB", bytes / 0x1p20);
  return formatted("%.1f KiB", bytes / 0x1p10);
}

}  // namespace tetrazoom

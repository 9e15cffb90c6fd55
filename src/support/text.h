// Small string helpers. All text is UTF-8.
#pragma once

#include <cinttypes>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tetrazoom {

std::string lowercase(std::string_view text);
std::string trimmed(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::vector<std::string> split(std::string_view text, char separator);
/// The runs of `text` between any of `separators`.
std::vector<std::string> words(std::string_view text, std::string_view separators = " \t");
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// As "a, b and c".
std::string listed(std::vector<std::string> parts);

/// printf into a string.
[[gnu::format(printf, 1, 2)]] std::string formatted(const char* format, ...);

/// `text` with its control characters made visible.
std::string printable(std::string_view text);
/// The same, shortened and in quotes, for a message.
std::string inQuotes(std::string_view text);

/// A finite decimal number that fills all of `text`, whatever the locale.
std::optional<double> toNumber(std::string_view text);

/// "; did you mean 'x'?" for the choice nearest to `word`, or else the list of choices.
std::string suggestion(std::string_view word, const std::vector<std::string>& choices);

/// Turns a text file as people save it (BOM, UTF-16, Windows-1252, CRLF) into UTF-8 with LF line ends.
std::string decodeText(std::string_view bytes);

std::string utf8Of(char32_t character);
/// Removes the first character from a text that is not empty. A stray byte counts as U+FFFD.
char32_t takeCharacter(std::string_view& text);

std::string toBase64(std::string_view bytes);
/// Nothing if `text` has another character.
std::optional<std::string> fromBase64(std::string_view text);

/// `m:ss` or `h:mm:ss`.
std::string clockTime(double seconds);
std::string byteSize(double bytes);

}  // namespace tetrazoom

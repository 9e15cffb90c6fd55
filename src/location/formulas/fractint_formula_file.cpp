// The entries of a .frm, as `name(symmetry) { … }`. A ; starts a comment, and a \ joins a line to the next.
#include "location/formulas/fractint_formula.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Each name with its text.
std::vector<std::pair<std::string, std::string>> formulaEntriesOf(const std::string& fileText) {
  std::string text;
  for (const std::string& raw : split(fileText, '\n')) {
    const std::string line = trimmed(raw.substr(0, raw.find(';')));
    text += line.ends_with('\\') ? line.substr(0, line.size() - 1) : line + "\n";
  }
  std::vector<std::pair<std::string, std::string>> entries;
  for (size_t start = 0, opening = text.find('{'); opening != std::string::npos;
       opening = text.find('{', start)) {
    const std::vector<std::string> lines = words(text.substr(start, opening - start), "\n");
    const std::vector<std::string> head = words(lines.empty() ? "" : lines.back(), " \t([");
    start = std::min(text.find('}', opening), text.size());
    if (!head.empty() && lowercase(head.front()) != "comment")
      entries.emplace_back(head.front(), text.substr(opening + 1, start - opening - 1));
    ++start;
  }
  return entries;
}

}  // namespace

std::optional<std::string> formulaNamed(const std::string& name, const std::string& fileText,
                                        std::string_view prefix) {
  // The program keeps only so much of a name.
  constexpr size_t kLongestName = 18;
  const auto entries = formulaEntriesOf(fileText);
  for (const size_t length : {std::string::npos - prefix.size(), kLongestName}) {
    const std::string wanted = lowercase(std::string(prefix) + name.substr(0, length));
    for (const auto& [own, text] : entries) {
      if (lowercase(own.substr(0, prefix.size() + length)) == wanted) return text;
    }
  }
  return std::nullopt;
}

std::vector<std::string> formulaNamesIn(const std::string& fileText) {
  std::vector<std::string> names;
  for (const auto& entry : formulaEntriesOf(fileText)) names.push_back(entry.first);
  return names;
}

}  // namespace tetrazoom

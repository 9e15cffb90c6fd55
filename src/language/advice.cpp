#include "language/advice.h"

#include "language/functions.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// What other programs and people call things.
const std::map<std::string, std::string, std::less<>>& foreignNames() {
  static const std::map<std::string, std::string, std::less<>> table = {
      {"j", "i"},          {"x", "re(z)"},     {"y", "im(z)"},         {"sine", "sin"},
      {"cosine", "cos"},   {"tangent", "tan"}, {"tg", "tan"},          {"conjugate", "conj"},
      {"power", "pow"},    {"powd", "pow"},    {"inv", "recip"},       {"cosxx", "conj(cos(z))"},
      {"rabs", "|re(z)|"}, {"atan2", "arg"},   {"zold", "zprev"},      {"oldz", "zprev"},
      {"and", "&&"},       {"or", "||"},       {"if", "a < b ? x : y"}};
  return table;
}

std::set<char> lettersOf(const std::string& word) { return {word.begin(), word.end()}; }

/// Empty unless the name is two words without their sign.
std::string withMissingSign(const std::string& name, bool isCalled, const Names& known) {
  for (size_t cut = 1; cut < name.size(); ++cut) {
    const std::string head = name.substr(0, cut);
    const std::string tail = name.substr(cut);
    if (!isCalled && functions().contains(head) && known.contains(tail))
      return formatted("%s(%s)", head.c_str(), tail.c_str());
    if (!known.contains(head)) continue;
    if (known.contains(tail) || functions().contains(tail)) return joined({head, tail}, "*");
    if (tail.size() == 1 && tail[0] > '1' && tail[0] <= '9') return joined({head, tail}, "^");
  }
  return "";
}

/// A name that is one letter from a function's is mostly another function, as asec and sinc are. Only swapped
/// or doubled letters are a slip.
std::string adviceOnFunction(const std::string& name) {
  std::vector<std::string> names;
  for (const auto& entry : functions()) {
    if (lettersOf(entry.first) == lettersOf(name)) return "; did you mean '" + entry.first + "'?";
    names.push_back(entry.first);
  }
  return "; the functions are " + joined(names, ", ");
}

}  // namespace

std::string adviceOnName(const std::string& name, bool isCalled, const Names& known, bool takesParameters) {
  std::vector<std::string> variables;
  for (const auto& entry : known) variables.push_back(entry.first);
  if (!takesParameters) return isCalled ? adviceOnFunction(name) : suggestion(name, variables);
  if (name == "z" || name == "zprev") return "; the start can depend only on c and the parameters";
  const auto foreign = foreignNames().find(name);
  const std::string meant =
      foreign != foreignNames().end() ? foreign->second : withMissingSign(name, isCalled, known);
  if (!meant.empty()) return "; did you mean '" + meant + "'?";
  if (isCalled) return adviceOnFunction(name);
  const std::string nearest = name.size() > 2 ? suggestion(name, variables) : "";
  return nearest.ends_with('?') ? nearest
                                : "; give it a value with 'parameters: {" + name.substr(0, 40) + ": 1}'";
}

}  // namespace tetrazoom

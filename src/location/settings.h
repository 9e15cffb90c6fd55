// The named values of a location file, whatever its syntax. It remembers which were used.
#pragma once

#include <map>

#include "location/location.h"

namespace tetrazoom {

class Settings {
 public:
  explicit Settings(std::string file) : file_(std::move(file)) {}

  /// Names match in any letter case, and a later value replaces an earlier one.
  void add(const std::string& name, std::string value, int line);
  /// Adds lines of a name, `separator` and a value, with `[section]` as a prefix. A value may be wrapped.
  void addLines(const std::string& text, char separator);

  /// Forgets a value, as a later command of the file may.
  void remove(const std::string& name);
  void clear() { entries_.clear(); }

  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] bool hasAny(std::initializer_list<const char*> names) const;
  /// Each of these marks the value as used. Without `usual`, it must be there.
  std::string text(const std::string& name, const std::optional<std::string>& usual = {});
  double number(const std::string& name, double usual);
  /// Nothing if it is absent; otherwise it must be greater than 0.
  std::optional<double> positive(const std::string& name);
  bool flag(const std::string& name);
  /// Its parts between any of `separators`: from `least` to `most` of them.
  std::vector<std::string> parts(const std::string& name, std::string_view separators, size_t least,
                                 size_t most);
  /// Marks values that say nothing about the picture.
  void ignore(std::initializer_list<const char*> names);
  void ignoreSection(const std::string& section);
  /// Marks a value as used only if it has no effect, and says whether that is so or it is absent.
  bool ignoreIf(const std::string& name, double harmless);
  bool ignoreIf(const std::string& name, const std::vector<std::string>& harmless);

  // These read a part of the value `name`.
  [[nodiscard]] double numberIn(const std::string& name, const std::string& part) const;
  [[nodiscard]] double logarithmIn(const std::string& name, const std::string& part) const;
  [[nodiscard]] BigComplex pointIn(const std::string& name, const std::string& real,
                                   const std::string& imaginary) const;

  /// From three values: the centre's parts, and a magnification at which the radius is 2 / zoom. The file
  /// needs one of them; without the others, the program shows `usualReal` + 0i at zoom 1.
  void readView(const std::string& real, const std::string& imaginary, const std::string& zoom,
                const std::string& usualReal, Location& location);
  /// As the text of an exponent; `power` is the value `name`, and must be a whole number from 2 to 1000.
  [[nodiscard]] std::string wholePower(const std::string& name, double power) const;

  [[noreturn]] void fail(const std::string& name, const std::string& cause) const;
  /// Fails because the file has none of the values that make it a location.
  [[noreturn]] void failWithoutPlace(const std::vector<std::string>& names) const;
  /// Fails because the value `name` asks for a formula that tetrazoom lacks. `cause` says what that formula
  /// does.
  [[noreturn]] void refuseFormula(const std::string& name, const std::string& cause = "") const;
  [[nodiscard]] std::vector<std::string> unused() const;
  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  struct Entry {
    std::string name, value;
    int line;
    bool isUsed = false;
  };

  std::string file_;
  /// By the name in lower case.
  std::map<std::string, Entry> entries_;
};

/// Each reads a file's text into `settings`, and those into a location.
Location readKallesFraktalerFile(const std::string& text, const std::string& entry, Settings& settings);
Location readTomlFile(const std::string& text, const std::string& entry, Settings& settings);
Location readDeepDrillFile(const std::string& text, const std::string& entry, Settings& settings);
Location readXaosFile(const std::string& text, const std::string& entry, Settings& settings);
Location readFractintFile(const std::string& text, const std::string& entry, Settings& settings);
Location readFractintFormulaFile(const std::string& text, const std::string& entry, Settings& settings);

/// The two programs whose files readTomlFile reads.
Location fraktalerLocation(Settings& settings);
Location rustFractalLocation(const std::string& text, Settings& settings);

}  // namespace tetrazoom

// The exceptions that tetrazoom throws. Any other failure is a std::runtime_error.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace tetrazoom {

/// A place in a text file. Lines and columns count from 1; line 0 means the file as a whole.
struct Position {
  std::string file;
  int line = 0;
  int column = 0;
};

struct Diagnostic {
  Position position;
  std::string message;

  /// `file:line:column: message`
  [[nodiscard]] std::string text() const;
};

/// The request itself is wrong; nothing was rendered.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every fault found in a scene or palette file, one line of what() each.
class SceneError : public UsageError {
 public:
  explicit SceneError(std::vector<Diagnostic> diagnostics);
  SceneError(Position position, std::string message);

  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// The work was cancelled, by Ctrl-C or by the caller.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

}  // namespace tetrazoom

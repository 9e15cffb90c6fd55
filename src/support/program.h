// Running another program, without a shell.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace tetrazoom {

struct ProgramResult {
  int status = 0;
  std::string output, errors;
};

class MissingProgram : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct ProgramOptions {
  /// Variables that start with one of these are kept from the program.
  std::vector<std::string> hiddenVariables;
  /// The program is ended as soon as its errors hold this text.
  std::string giveUpAt;
};

/// Throws if the program cannot be started.
ProgramResult runProgram(const std::vector<std::string>& arguments, const ProgramOptions& options = {});

/// `text` as one word of a POSIX shell, whatever it holds.
std::string shellWord(const std::string& text);

}  // namespace tetrazoom

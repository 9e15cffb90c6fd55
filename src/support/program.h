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

/// Throws if the program cannot be started.
ProgramResult runProgram(const std::vector<std::string>& arguments);

/// `text` as one word of a POSIX shell, whatever it holds.
std::string shellWord(const std::string& text);

}  // namespace tetrazoom

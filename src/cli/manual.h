// The man page and shell completions, made from the parser's own description of the commands.
#pragma once

#include <string>
#include <vector>

namespace tetrazoom {

struct OptionHelp {
  /// As `-o` and `--output`; none for a positional argument.
  std::vector<std::string> flags;
  /// What its value is called; empty for a switch.
  std::string value;
  std::string description;
};

struct CommandHelp {
  std::string name, description;
  std::vector<OptionHelp> options;
};

std::string manPage(const std::vector<CommandHelp>& commands);
/// For bash, zsh or fish.
std::string completionScript(const std::string& shell, const std::vector<CommandHelp>& commands);

}  // namespace tetrazoom

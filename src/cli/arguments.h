// The command line, parsed. Only arguments.cpp knows the parser.
#pragma once

#include <functional>
#include <optional>

#include "pipeline/renderer.h"
#include "support/text.h"

namespace tetrazoom {

struct Arguments {
  /// Loading options from --set, --size, --fps, --samples and --draft.
  [[nodiscard]] LoadOptions loading(Purpose purpose) const;

  /// The command to run; it returns the exit status.
  std::function<int(const Arguments&, Run&)> command;
  /// What its progress says for want of anything better; empty if the command shows none, or starts its own.
  std::string doing = "working";
  /// What the program was called by.
  std::string firstWord;
  std::vector<std::string> scenes;
  std::string scene, output, stats, memory, size, fps, samples;
  std::vector<std::string> settings;
  bool draft = false, direct = false, quiet = false, json = false, loop = false, force = false;
  bool all = false, markdown = false, estimate = false, straight = false, variations = false, stills = false;
  int threads = 0, count = 0, port = 0, round = 0;
  std::string frames, from, to, time, raw, channels, point, iterate, depth, type, formula, c, name, gradient;
  std::string style, length, audio, seed = "1";

  int64_t segmentFrames = 0;
  size_t task = 0;
  int retries = 2, cpus = 0;
  std::string backend = "local", partition, account, timeLimit, taskMemory;
  std::vector<std::string> sbatchOptions;
  bool detach = false, dryRun = false, discardSegments = false;
};

/// Returns an exit status if there is nothing more to do: after --help, or a usage error.
std::optional<int> parseArguments(int count, const char* const* words, Arguments& arguments);

}  // namespace tetrazoom

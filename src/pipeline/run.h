// What every part of one command, or one call of the library, shares.
#pragma once

#include <functional>

#include "support/cancel.h"
#include "support/files.h"
#include "support/stats.h"

namespace tetrazoom {

struct RunOptions {
  /// Computes each frame afresh.
  bool direct = false;
  /// 0 for every core.
  int threads = 0;
};

struct Run {
  void note(const std::string& message) const {
    if (onNote) onNote(message);
  }
  /// A file that the user gave it, or that such a file names. Throws UsageError if that is `report`.
  void addInput(const fs::path& file);
  /// Keeps a backup of a file that is about to be replaced, and says so.
  void backUp(const fs::path& file) const;
  /// Gives a finished output its name, by default its target's. An input of that name is backed up first.
  void commit(PendingFile& output, const fs::path& name = {}) const;

  RunOptions options;
  Cancel cancel;
  Stats stats;
  FileSet inputs;
  /// Where its statistics go, if anywhere.
  fs::path report;
  /// Called after each finished frame, by one thread at a time.
  std::function<void()> onFrame;
  /// Takes what the user should know although nothing failed. Any thread may call it.
  std::function<void(const std::string&)> onNote;
  /// The same for what the user must know, even when asking for quiet.
  std::function<void(const std::string&)> onWarning;
};

}  // namespace tetrazoom

// Pipes and devices. A wait for the other end can be cancelled.
#pragma once

#include "support/cancel.h"
#include "support/files.h"

namespace tetrazoom {

inline constexpr const char* kStandardOutput = "/dev/stdout";

/// The other end of a pipe was closed.
class ReaderGone : public std::runtime_error {
 public:
  ReaderGone() : std::runtime_error("the pipe's reader has gone") {}
};

/// All of it, which is read once and kept. Throws UsageError if it is longer than `limit`.
const std::string& standardInput(size_t limit);

class OutputStream {
 public:
  /// A file is emptied, and a named pipe waits for its reader. `name` is for errors.
  OutputStream(const fs::path& path, const fs::path& name, const Cancel& cancel);
  OutputStream(const OutputStream&) = delete;
  OutputStream& operator=(const OutputStream&) = delete;
  ~OutputStream();

  /// Throws ReaderGone, in a process that ignores SIGPIPE.
  void write(std::string_view bytes);

 private:
  std::string failure_;
  const Cancel& cancel_;
  int descriptor_ = -1, flagsBefore_ = 0;
};

}  // namespace tetrazoom

#include "support/streams.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr int kPatienceMilliseconds = 50;

void waitUntilReady(int descriptor, int16_t event, const Cancel& cancel) {
  pollfd wanted{descriptor, event, 0};
  while (poll(&wanted, 1, kPatienceMilliseconds) <= 0) cancel.check();
}

int openForWriting(const fs::path& path, const Cancel& cancel) {
  // To open it by its name would lose the place in a file, and fails for a socket.
  if (path == kStandardOutput) return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  for (std::error_code absent;; poll(nullptr, 0, kPatienceMilliseconds)) {
    cancel.check();
    const bool isPipe = fs::is_fifo(path, absent);
    const int descriptor = open(path.c_str(), O_WRONLY | O_TRUNC | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0 || errno != ENXIO || !isPipe) return descriptor;
  }
}

}  // namespace

const std::string& standardInput(size_t limit) {
  static const std::string bytes = [&] {
    std::string all, piece(1 << 16, 0);
    while (true) {
      waitUntilReady(STDIN_FILENO, POLLIN, Cancel::process());
      const ssize_t size = read(STDIN_FILENO, piece.data(), piece.size());
      if (size == 0) return all;
      if (size < 0 && errno != EAGAIN && errno != EINTR) throwSystemError("cannot read standard input");
      all.append(piece.data(), std::max<ssize_t>(size, 0));
      if (all.size() > limit)
        throw UsageError("standard input is larger than the limit of " +
                         byteSize(static_cast<double>(limit)));
    }
  }();
  return bytes;
}

OutputStream::OutputStream(const fs::path& path, const fs::path& name, const Cancel& cancel)
    : failure_("cannot write " + name.string()), cancel_(cancel), descriptor_(openForWriting(path, cancel)) {
  if (descriptor_ < 0) throwSystemError(failure_);
  flagsBefore_ = fcntl(descriptor_, F_GETFL);
  fcntl(descriptor_, F_SETFL, flagsBefore_ | O_NONBLOCK);
}

OutputStream::~OutputStream() {
  // Other processes may share standard output's flags.
  fcntl(descriptor_, F_SETFL, flagsBefore_);
  close(descriptor_);
}

void OutputStream::write(std::string_view bytes) {
  while (!bytes.empty()) {
    waitUntilReady(descriptor_, POLLOUT, cancel_);
    const ssize_t size = ::write(descriptor_, bytes.data(), bytes.size());
    if (size < 0 && (errno == EPIPE || errno == ECONNRESET)) throw ReaderGone();
    if (size < 0 && errno != EAGAIN && errno != EINTR) throwSystemError(failure_);
    bytes.remove_prefix(std::max<ssize_t>(size, 0));
  }
}

}  // namespace tetrazoom

#include "support/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A file in memory. Unlike a pipe, it never makes the writer wait.
class Capture {
 public:
  Capture() : descriptor(memfd_create("output", MFD_CLOEXEC)) {
    if (descriptor < 0) throwSystemError("cannot capture a program's output");
  }
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() { close(descriptor); }

  [[nodiscard]] std::string text() const {
    std::string bytes(lseek(descriptor, 0, SEEK_END), 0);
    bytes.resize(std::max<ssize_t>(pread(descriptor, bytes.data(), bytes.size(), 0), 0));
    return bytes;
  }

  const int descriptor;
};

}  // namespace

ProgramResult runProgram(const std::vector<std::string>& arguments) {
  std::vector<std::string> copies = arguments;
  std::vector<char*> argv;
  argv.reserve(copies.size() + 1);
  for (std::string& argument : copies) argv.push_back(argument.data());
  argv.push_back(nullptr);

  const Capture output, errors;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.descriptor, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.descriptor, STDERR_FILENO);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure == ENOENT)
    throw MissingProgram("cannot run " + arguments[0] +
                         ": command not found; it is not installed, or not on the PATH");
  errno = failure;
  if (failure != 0) throwSystemError("cannot run " + arguments[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), output.text(), errors.text()};
}

std::string shellWord(const std::string& text) { return "'" + replaced(text, "'", "'\\''") + "'"; }

}  // namespace tetrazoom

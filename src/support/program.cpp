#include "support/program.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "support/files.h"
#include "support/platform.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// A file without a name. Unlike a pipe, it never makes the writer wait.
class Capture {
 public:
  Capture() : descriptor(platform::anonymousFile()) {
    if (descriptor < 0) throwSystemError("cannot capture a program's output");
  }
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() { close(descriptor); }

  [[nodiscard]] std::string text() const {
    struct stat status {};
    fstat(descriptor, &status);
    std::string bytes(status.st_size, 0);
    bytes.resize(std::max<ssize_t>(pread(descriptor, bytes.data(), bytes.size(), 0), 0));
    return bytes;
  }

  const int descriptor;
};

std::vector<char*> environmentWithout(const std::vector<std::string>& prefixes) {
  std::vector<char*> variables;
  for (char** variable = platform::environment(); *variable != nullptr; ++variable) {
    const auto hides = [&](const std::string& prefix) {
      return std::string_view(*variable).starts_with(prefix);
    };
    if (std::none_of(prefixes.begin(), prefixes.end(), hides)) variables.push_back(*variable);
  }
  variables.push_back(nullptr);
  return variables;
}

}  // namespace

ProgramResult runProgram(const std::vector<std::string>& arguments, const ProgramOptions& options) {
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
  const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(),
                                   environmentWithout(options.hiddenVariables).data());
  posix_spawn_file_actions_destroy(&actions);
  if (failure == ENOENT)
    throw MissingProgram("cannot run " + arguments[0] +
                         ": command not found; it is not installed, or not on the PATH");
  errno = failure;
  if (failure != 0) throwSystemError("cannot run " + arguments[0]);
  int status = 0;
  for (;;) {
    const pid_t ended = waitpid(child, &status, options.giveUpAt.empty() ? 0 : WNOHANG);
    if (ended == child || (ended < 0 && errno != EINTR)) break;
    if (ended == 0 && errors.text().find(options.giveUpAt) != std::string::npos) kill(child, SIGKILL);
    usleep(2000);
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), output.text(), errors.text()};
}

std::string shellWord(const std::string& text) { return "'" + replaced(text, "'", "'\\''") + "'"; }

}  // namespace tetrazoom

#include <csignal>
#include <iostream>
#include <set>

#include "cli/commands.h"
#include "cli/progress.h"
#include "support/memory_budget.h"
#include "support/platform.h"
#include "support/stopwatch.h"
#include "support/streams.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

void stopOnSignals() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { Cancel::process().request(); };
  action.sa_flags = SA_RESTART;
  Cancel::process();  // Built before any handler needs it.
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  // Under nohup, a hang-up stays ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  // A file size limit then gives an error like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

int runCommand(int count, const char* const* words) {
  Arguments arguments;
  if (const std::optional<int> status = parseArguments(count, words, arguments)) return *status;
  if (!arguments.memory.empty()) setMemoryBudget(optionValue("--memory", arguments.memory, readBytes));
  // With one heap, tiles that one thread frees serve the others, and a memory budget holds. But many threads
  // would queue for it.
  platform::tuneAllocator(memoryBudget() > 0 ? 1 : (threadCount(arguments.threads) + 7) / 8);
  Run run{{arguments.direct, arguments.threads}};
  // Each frame of a sequence may have the same to say.
  std::mutex noting;
  std::set<std::string> noted;
  run.onNote = [&](const std::string& note) {
    const std::scoped_lock lock(noting);
    if (noted.insert(note.substr(0, note.find(':'))).second) say(arguments, note);
  };
  run.onWarning = [](const std::string& warning) { std::cerr << warning + "\n"; };
  takeFiles(arguments, run);
  const Stopwatch watch;
  const Progress progress(arguments, run, arguments.doing);
  const int status = arguments.command(arguments, run);
  writeStats(run, watch.seconds());
  if (!std::cout.flush()) throwSystemError("cannot write to standard output");
  return status;
}

int fail(int status, const std::string& message) {
  std::cerr << message + "\n";
  return status;
}

}  // namespace

SceneSource sourceOf(const Arguments& arguments, const std::string& file) {
  SceneSource source(file);
  for (const std::string& note : source.notes) say(arguments, printable(file) + ": " + note);
  return source;
}

double momentOf(const std::string& option, const std::string& text, const Scene& scene, double usual) {
  if (text.empty()) return usual;
  return optionValue(option, text, [&](const Node& node) { return Hearing(scene.hearing).readMoment(node); });
}

double timeOf(const Arguments& arguments, const Scene& scene, double usual) {
  return momentOf("--time", arguments.time, scene, usual);
}

void say(const Arguments& arguments, const std::string& message) {
  if (!arguments.quiet) std::cerr << message + "\n";
}

}  // namespace tetrazoom

int main(int count, char** words) {
  using namespace tetrazoom;
  stopOnSignals();
  try {
    return runCommand(count, words);
  } catch (const SceneError& error) {
    return fail(kBadInput, error.what());
  } catch (const UsageError& error) {
    return fail(kBadInput, std::string("tetrazoom: ") + error.what());
  } catch (const ReaderGone&) {
    return 0;
  } catch (const Interrupted&) {
    return fail(kInterrupted, "tetrazoom: interrupted; no file was left half-written");
  } catch (const std::bad_alloc&) {
    return fail(kFailed, "tetrazoom: out of memory; try --memory, fewer --threads or a smaller size");
  } catch (const std::exception& error) {
    return fail(kFailed, std::string("tetrazoom: ") + error.what());
  }
}

#include <malloc.h>

#include <csignal>
#include <iostream>
#include <set>

#include "cli/commands.h"
#include "numeric/simd.h"
#include "support/json.h"
#include "support/stopwatch.h"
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

std::string statsText(const Run& run, double seconds) {
  const Stats& stats = run.stats;
  const Json stages = {{"sample", stats.sample.load()},   {"color", stats.color.load()},
                       {"filter", stats.filter.load()},   {"overlay", stats.overlay.load()},
                       {"convert", stats.convert.load()}, {"encode", stats.encode.load()}};
  return jsonText({{"frames", stats.frames.load()},
                   {"seconds", seconds},
                   {"orbits", stats.orbits.load()},
                   {"simd", simdName()},
                   {"threads", threadCount(run.options.threads)},
                   {"stages", stages}});
}

int runCommand(int count, const char* const* words) {
  Arguments arguments;
  if (const std::optional<int> status = parseArguments(count, words, arguments)) return *status;
  Run run{{arguments.direct, arguments.threads,
           arguments.memory.empty() ? 0 : optionValue("--memory", arguments.memory, readBytes)}};
  // Each frame of a sequence may have the same to say.
  std::mutex noting;
  std::set<std::string> noted;
  run.onNote = [&](const std::string& note) {
    const std::scoped_lock lock(noting);
    if (noted.insert(note.substr(0, note.find(':'))).second) say(arguments, note);
  };
  if (!arguments.stats.empty()) requireWritable(arguments.stats);
  const Stopwatch watch;
  const int status = arguments.command(arguments, run);
  if (!arguments.stats.empty()) writeFile(arguments.stats, statsText(run, watch.seconds()));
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

void say(const Arguments& arguments, const std::string& message) {
  if (!arguments.quiet) std::cerr << message + "\n";
}

}  // namespace tetrazoom

int main(int count, char** words) {
  using namespace tetrazoom;
  stopOnSignals();
  // With one heap, tiles that one thread frees serve the others, and a memory budget holds.
  mallopt(M_ARENA_MAX, 1);
  // What one frame frees, the next would otherwise have the kernel clear again.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  try {
    return runCommand(count, words);
  } catch (const SceneError& error) {
    return fail(kBadInput, error.what());
  } catch (const UsageError& error) {
    return fail(kBadInput, std::string("tetrazoom: ") + error.what());
  } catch (const Interrupted&) {
    return fail(kInterrupted, "tetrazoom: interrupted; no file was left half-written");
  } catch (const std::bad_alloc&) {
    return fail(kFailed, "tetrazoom: out of memory; try --memory, fewer --threads or a smaller size");
  } catch (const std::exception& error) {
    return fail(kFailed, std::string("tetrazoom: ") + error.what());
  }
}

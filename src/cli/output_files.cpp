// Where a command's outputs go, and what becomes of a file that is in their way.
#include "cli/commands.h"
#include "fractal/kernels/kernel.h"
#include "numeric/simd.h"
#include "support/json.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

void requireApart(const std::string& option, const fs::path& file, const fs::path& other) {
  if (isSameFile(file, other))
    throw UsageError(option + " would replace " + inQuotes(other.string()) +
                     ", which this command also writes; name another file");
}

bool hasContent(const fs::path& file) {
  std::error_code absent;
  return isReplaceable(file) && fs::file_size(file, absent) > 0;
}

bool holdsStats(const fs::path& file) {
  constexpr size_t kLargest = 1 << 16;
  return fs::file_size(file) < kLargest &&
         Json::parse(readFile(file, kLargest), nullptr, false).contains("frames");
}

}  // namespace

std::string outputOf(const Arguments& arguments, const Run& run, const std::string& suffix) {
  if (!arguments.output.empty()) return arguments.output;
  const std::string stem = arguments.scene == "-" ? "scene" : fs::path(arguments.scene).stem().string();
  std::string name = stem + suffix;
  if (run.inputs.contains(name)) {
    for (int number = 2; fs::exists(name); ++number)
      name = formatted("%s-%d%s", stem.c_str(), number, suffix.c_str());
  }
  requireApart("--stats", run.report, name);
  return name;
}

void writeScene(const fs::path& file, const std::string& text, const Run& run) {
  requireWritable(file);
  if (hasContent(file) && digestOfFile(file) != digestOf(text)) run.backUp(file);
  writeFile(file, text);
}

void takeFiles(const Arguments& arguments, Run& run) {
  run.report = arguments.stats;
  for (const std::string& input : arguments.scenes) run.addInput(input);
  for (const std::string& input : {arguments.scene, arguments.audio}) run.addInput(input);
  if (arguments.raw != arguments.output) requireApart("--raw", arguments.raw, arguments.output);
  for (const std::string& output : {arguments.output, arguments.raw})
    requireApart("--stats", run.report, output);
  if (!run.report.empty()) requireWritable(run.report);
}

void writeStats(const Run& run, double seconds) {
  if (run.report.empty()) return;
  const Stats& stats = run.stats;
  const Json stages = {{"sample", stats.sample.load()},   {"color", stats.color.load()},
                       {"filter", stats.filter.load()},   {"overlay", stats.overlay.load()},
                       {"convert", stats.convert.load()}, {"encode", stats.encode.load()}};
  const Json waits = {{"tiles", stats.tileWait.load()}, {"locks", stats.lockWait.load()}};
  if (hasContent(run.report) && !holdsStats(run.report)) run.backUp(run.report);
  writeFile(run.report, jsonText({{"frames", stats.frames.load()},
                                  {"seconds", seconds},
                                  {"orbits", stats.orbits.load()},
                                  {"glitches", stats.glitches.load()},
                                  {"kernels", kernelNames(stats.kernels)},
                                  {"simd", simdName()},
                                  {"threads", threadCount(run.options.threads)},
                                  {"stages", stages},
                                  {"waits", waits}}));
}

}  // namespace tetrazoom

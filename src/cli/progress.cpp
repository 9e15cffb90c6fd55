#include "cli/progress.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "cli/commands.h"
#include "cli/stream_tap.h"
#include "support/background_thread.h"

namespace tetrazoom {
namespace {

using Status = Activities::Status;

/// Seconds of silence before a bar appears, and before each plain line.
constexpr double kBeforeBar = 0.4, kBeforeLine = 1.4;
/// The name of a shorter activity would only flicker.
constexpr double kBriefest = 0.3;
constexpr std::string_view kClearLine = "\r\033[K";

bool isTerminal(int descriptor) { return isatty(descriptor) != 0; }

std::string amountOf(const Status& status) {
  const auto& [task, done, resumed, seconds] = status;
  const double rate = static_cast<double>(done - resumed) / seconds;
  const std::string left = done > resumed ? clockTime(static_cast<double>(task.total - done) / rate) + " left"
                                          : clockTime(seconds) + " so far";
  if (task.countsFrames)
    return formatted("%" PRId64 "/%" PRId64 " frames  %.1f frames/s  ", done, task.total, rate) + left;
  return task.name + formatted("  %" PRId64 "%%  ", 100 * done / task.total) + left;
}

struct Line {
  std::string text;
  /// Negative if it is unknown.
  double part = -1;
};

/// The newest activity whose amount is known, and the names of the others.
Line lineOf(const std::vector<Status>& statuses, const std::string& usual, double seconds) {
  const Status* counted = nullptr;
  std::vector<std::string> names;
  for (const Status& status : statuses) {
    if (status.task.total > 0 && (counted == nullptr || status.seconds > kBriefest)) counted = &status;
    if (status.task.total == 0 && status.seconds > kBriefest &&
        std::ranges::count(names, status.task.name) == 0)
      names.push_back(status.task.name);
  }
  const std::string label = printable(joined(names, ": "));
  if (counted == nullptr) return {(names.empty() ? usual : label) + "  " + clockTime(seconds) + " so far"};
  return {trimmed(amountOf(*counted) + "  " + label),
          static_cast<double>(counted->done) / static_cast<double>(counted->task.total)};
}

std::string barOf(Line line, double seconds) {
  constexpr int kCells = 20;
  winsize window{};
  const int columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
  size_t end = std::min<size_t>(line.text.size(), std::max(columns - kCells - 2, 0));
  while (end > 0 && (line.text[end] & 0xc0) == 0x80) --end;
  line.text.resize(end);
  std::string bar;
  for (int k = 0; k < kCells; ++k) {
    const bool isFull = line.part < 0 ? k == static_cast<int>(seconds * 10) % kCells : k < line.part * kCells;
    bar += isFull ? "█" : "░";
  }
  return "\r" + bar + " " + line.text + "\033[K";
}

}  // namespace

class Progress::Display {
 public:
  Display(const Activities& activities, std::string usual)
      : activities_(activities), usual_(std::move(usual)) {
    const auto write = [this](std::streambuf& own, std::string_view text) {
      const std::scoped_lock lock(mutex_);
      clearBar();
      silence_ = {};
      isInLine_ = text.back() != '\n';
      return own.sputn(text.data(), std::ssize(text));
    };
    errors_.emplace(std::cerr, write);
    if (isTerminal(STDOUT_FILENO)) output_.emplace(std::cout, write);
    thread_.emplace([this](const BackgroundThread::Pause& pause) { watch(pause); });
  }

 private:
  void watch(const BackgroundThread::Pause& pause) {
    while (pause(std::chrono::milliseconds(100))) {
      const std::scoped_lock lock(mutex_);
      if (isInLine_ || silence_.seconds() < (onTerminal_ ? kBeforeBar : kBeforeLine)) continue;
      const Line line = lineOf(activities_.now(), usual_, watch_.seconds());
      put(onTerminal_ ? barOf(line, watch_.seconds()) : line.text + "\n");
      hasBar_ = onTerminal_;
      if (!onTerminal_) silence_ = {};
    }
    const std::scoped_lock lock(mutex_);
    clearBar();
  }

  void put(std::string_view text) { errors_.value().own().sputn(text.data(), std::ssize(text)); }
  void clearBar() {
    if (std::exchange(hasBar_, false)) put(kClearLine);
  }

  const Activities& activities_;
  std::string usual_;
  const bool onTerminal_ = isTerminal(STDERR_FILENO);
  std::mutex mutex_;
  Stopwatch watch_, silence_;
  bool hasBar_ = false, isInLine_ = false;
  std::optional<StreamTap> errors_, output_;
  std::optional<BackgroundThread> thread_;  // Last, so that it ends before the rest.
};

Progress::Progress(const Arguments& arguments, const Run& run, std::string usual) {
  if (!arguments.quiet && !usual.empty())
    display_ = std::make_unique<Display>(run.stats.activities, std::move(usual));
}

Progress::~Progress() = default;

FrameCount::FrameCount(const Arguments& arguments, Run& run, int64_t total, int64_t resumed)
    : arguments_(arguments),
      run_(run),
      activity_(run.stats.activities,
                {"", total, [&run, resumed] { return resumed + run.stats.frames; }, true}) {}

FrameCount::~FrameCount() {
  for (const Status& status : run_.stats.activities.now()) {
    if (status.task.countsFrames && status.done > status.resumed && status.done == status.task.total &&
        !isTerminal(STDERR_FILENO))
      say(arguments_, amountOf(status));
  }
}

}  // namespace tetrazoom

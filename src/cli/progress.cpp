#include "cli/progress.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <iostream>

#include "support/text.h"

namespace tetrazoom {

Progress::Progress(int64_t total, bool quiet)
    : total_(total), quiet_(quiet), terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (terminal_ && shown_ >= 0) std::cerr << "\r\033[K";
}

void Progress::show(int64_t done, const std::string& label) {
  const double now = watch_.seconds();
  const int64_t all = std::min(resumed_ + done, total_);
  const bool due = now - shownAt_ >= (terminal_ ? 0.1 : 3) || all == total_;
  if (quiet_ || !due || (all == shown_ && (!terminal_ || all == total_))) return;
  shownAt_ = now;
  shown_ = all;
  const double rate = static_cast<double>(done) / now;
  std::string line = formatted("%ld/%ld frames  %.1f frames/s  %s left  %s", all, total_, rate,
                               done > 0 ? clockTime(static_cast<double>(total_ - all) / rate).c_str() : "?",
                               printable(label).c_str());
  if (!terminal_) {
    std::cerr << trimmed(line) + "\n";
    return;
  }
  constexpr int kBar = 20;
  winsize window{};
  const int columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
  line.resize(std::min<size_t>(line.size(), std::max(columns - kBar - 2, 0)));
  std::string bar;
  for (int k = 0; k < kBar; ++k) bar += k * total_ < all * kBar ? "█" : "░";
  std::cerr << "\r" + bar + " " + line + "\033[K";
}

}  // namespace tetrazoom

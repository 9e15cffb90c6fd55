#include "support/threads.h"

#include <tbb/collaborative_call_once.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>
#include <vector>

#include "support/stopwatch.h"

namespace tetrazoom {
namespace {

/// Gives a variable a value while it lives.
template <class Value>
class Setting {
 public:
  Setting(Value& variable, Value value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = before_; }

 private:
  Value& variable_;
  Value before_;
};

thread_local bool isInSharedWork = false;
/// For secondsOnCores().
thread_local int imaginedCores = 0;
thread_local double imaginedSaving = 0;

/// Each index goes to the core that is free first.
void runAsIfInParallel(int64_t count, const std::function<void(int64_t)>& work) {
  std::vector<double> busyUntil(imaginedCores);
  const double savedBefore = imaginedSaving;
  const Stopwatch whole;
  for (int64_t index = 0; index < count; ++index) {
    const double start = whole.seconds() - imaginedSaving;
    work(index);
    *std::ranges::min_element(busyUntil) += whole.seconds() - imaginedSaving - start;
  }
  imaginedSaving = savedBefore + whole.seconds() - std::ranges::max(busyUntil);
}

}  // namespace

int threadCount(int asked) { return asked > 0 ? asked : tbb::info::default_concurrency(); }

void withThreads(int threads, const std::function<void()>& work) {
  std::optional<tbb::global_control> moreThanCores;
  if (threads > threadCount(0)) moreThanCores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threadCount(threads)).execute(work);
}

void forEachIndex(int64_t count, const std::function<void(int64_t)>& work) {
  if (count == 1) return work(0);
  if (imaginedCores > 0) return runAsIfInParallel(count, work);
  std::atomic<int64_t> next = 0;
  const auto loop = [&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto take = [&](int /*worker*/) {
      for (int64_t index = 0; !context.is_group_execution_cancelled() && (index = next++) < count;)
        work(index);
    };
    tbb::parallel_for(0, static_cast<int>(std::min<int64_t>(tbb::this_task_arena::max_concurrency(), count)),
                      take, context);
  };
  // Isolated, so that a thread waiting here does not start a later frame and hold this one up. Shared work is
  // so already, and its helpers must be let in.
  const bool isOpen = isInSharedWork;
  const Setting nested(isInSharedWork, false);
  isOpen ? loop() : tbb::this_task_arena::isolate(loop);
}

struct SharedWork::State {
  tbb::collaborative_once_flag flag;
};

SharedWork::SharedWork() : state_(std::make_unique<State>()) {}
SharedWork::~SharedWork() = default;

void SharedWork::doOnce(const std::function<void()>& work) {
  tbb::collaborative_call_once(state_->flag, [&] {
    const Setting shared(isInSharedWork, true);
    work();
  });
}

double secondsOnCores(int cores, const std::function<void()>& work) {
  const Setting imagined(imaginedCores, cores);
  imaginedSaving = 0;
  const Stopwatch watch;
  work();
  return watch.seconds() - imaginedSaving;
}

}  // namespace tetrazoom

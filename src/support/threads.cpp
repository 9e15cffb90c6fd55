#include "support/threads.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <optional>

namespace tetrazoom {

int threadCount(int asked) { return asked > 0 ? asked : tbb::info::default_concurrency(); }

void withThreads(int threads, const std::function<void()>& work) {
  std::optional<tbb::global_control> moreThanCores;
  if (threads > threadCount(0)) moreThanCores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threadCount(threads)).execute(work);
}

void forEachIndex(int64_t count, const std::function<void(int64_t)>& work) {
  std::atomic<int64_t> next = 0;
  // Isolated, so that a thread waiting here does not start a later frame and hold this one up.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto take = [&](int /*worker*/) {
      for (int64_t index = 0; !context.is_group_execution_cancelled() && (index = next++) < count;)
        work(index);
    };
    tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), take, context);
  });
}

}  // namespace tetrazoom

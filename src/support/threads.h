// Running on a chosen number of threads.
#pragma once

#include <cstdint>
#include <functional>

namespace tetrazoom {

/// `asked`, or for 0 the number of cores that this process may use.
int threadCount(int asked);
/// Runs `work`; the parallel loops within it share `threads` threads.
void withThreads(int threads, const std::function<void()>& work);
/// Calls `work` with each index below `count`, in parallel but in rising order.
void forEachIndex(int64_t count, const std::function<void(int64_t)>& work);

}  // namespace tetrazoom

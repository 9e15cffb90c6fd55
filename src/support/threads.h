// Running on a chosen number of threads.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

namespace tetrazoom {

/// `asked`, or for 0 the number of cores that this process may use.
int threadCount(int asked);
/// Runs `work`; the parallel loops within it share `threads` threads.
void withThreads(int threads, const std::function<void()>& work);
/// Calls `work` with each index below `count`, in parallel but in rising order.
void forEachIndex(int64_t count, const std::function<void(int64_t)>& work);

/// Work that is done once. Threads that ask meanwhile help with its parallel loops, and do not just wait.
class SharedWork {
 public:
  SharedWork();
  ~SharedWork();
  /// If `work` throws, the next to ask tries again.
  void doOnce(const std::function<void()>& work);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Runs `work` on one thread, and returns how long it would take if its parallel loops had `cores` cores.
double secondsOnCores(int cores, const std::function<void()>& work);

}  // namespace tetrazoom

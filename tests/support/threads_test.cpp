#include "support/threads.h"

#include <gmock/gmock.h>

#include <atomic>
#include <stdexcept>

namespace tetrazoom {
namespace {

TEST(SharedWork, IsDoneOnceForAllWhoAsk) {
  for (const int threads : {1, 2, 9}) {
    SharedWork shared;
    std::atomic<int> starts = 0, sum = 0;
    withThreads(threads, [&] {
      forEachIndex(20, [&](int64_t /*asker*/) {
        shared.doOnce([&] {
          ++starts;
          forEachIndex(100, [&](int64_t k) { sum += static_cast<int>(k); });
        });
        EXPECT_EQ(sum, 4950);
      });
    });
    EXPECT_EQ(starts, 1);
  }
}

TEST(SharedWork, IsTriedAgainAfterItThrows) {
  SharedWork shared;
  const auto failing = [] { forEachIndex(4, [](int64_t /*index*/) { throw std::runtime_error("no"); }); };
  EXPECT_THROW(shared.doOnce(failing), std::runtime_error);
  int done = 0;
  for (int turn = 0; turn < 2; ++turn) shared.doOnce([&] { ++done; });
  EXPECT_EQ(done, 1);
}

}  // namespace
}  // namespace tetrazoom

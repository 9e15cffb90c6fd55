#include "support/memory_budget.h"

#include "helpers.h"

namespace tetrazoom {
namespace {

class MemoryBudget : public testing::Test {
  void SetUp() override { setMemoryBudget(kProgramBytes + claimedMemory() + 100 * kMebibyte); }
  void TearDown() override { setMemoryBudget(0); }
};

TEST_F(MemoryBudget, AVectorStopsShortOfItAndGivesAllBack) {
  {
    BudgetedVector<char> bytes(60 * kMebibyte);
    EXPECT_THROW(bytes.resize(61 * kMebibyte), OverBudget);
    EXPECT_EQ(bytes.size(), 60 * kMebibyte);
  }
  EXPECT_EQ(unclaimedMemory(), 100 * kMebibyte);
}

TEST_F(MemoryBudget, AStoreGivesWayToAClaim) {
  Stats stats;
  TileStore store(50 * kMebibyte, stats);
  const CacheShrinker shrinker([&] { return store.shrinkTo(unclaimedMemory()); });
  int made = 0;
  const auto touchAll = [&] {
    for (int64_t k = 0; k < 1000; ++k)
      store.get({{}, {k, 0}}, true, [&] { return ++made, Tile{Tile::Words(Tile::kTexels)}; });
  };
  touchAll();
  touchAll();
  EXPECT_EQ(made, 1000);
  const MemoryClaim claim(95 * kMebibyte);
  touchAll();
  EXPECT_EQ(made, 2000);
}

}  // namespace
}  // namespace tetrazoom

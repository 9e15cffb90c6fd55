// The process's memory budget. Whatever may be large claims its bytes before it allocates them, and caches
// make do with the rest.
#pragma once

#include <functional>
#include <list>
#include <vector>

#include "tetrazoom/errors.h"

namespace tetrazoom {

inline constexpr size_t kMebibyte = 1 << 20;
/// The program with its libraries and small allocations, which nothing claims.
inline constexpr size_t kProgramBytes = 80 * kMebibyte;

class OverBudget : public UsageError {
 public:
  /// `why` continues "is too small".
  explicit OverBudget(const std::string& why);
};

/// In bytes; 0 for none.
void setMemoryBudget(size_t bytes);
size_t memoryBudget();
size_t claimedMemory();
/// SIZE_MAX without a budget.
size_t unclaimedMemory();

/// Throws OverBudget, and then claims nothing.
void claimMemory(size_t bytes);
void releaseMemory(size_t bytes);

class MemoryClaim {
 public:
  explicit MemoryClaim(size_t bytes) : bytes_(bytes) { claimMemory(bytes); }
  MemoryClaim(const MemoryClaim&) = delete;
  MemoryClaim& operator=(const MemoryClaim&) = delete;
  ~MemoryClaim() { releaseMemory(bytes_); }

 private:
  size_t bytes_;
};

/// While it lives, `shrink` is called whenever a claim leaves less for caches. It returns whether it freed
/// any.
class CacheShrinker {
 public:
  explicit CacheShrinker(std::function<bool()> shrink);
  CacheShrinker(const CacheShrinker&) = delete;
  CacheShrinker& operator=(const CacheShrinker&) = delete;
  ~CacheShrinker();

 private:
  std::list<std::function<bool()>>::iterator place_;
};

/// For containers whose size shows only as they are filled.
template <class Item>
struct BudgetedAllocator {
  using value_type = Item;
  BudgetedAllocator() = default;
  template <class Other>
  explicit BudgetedAllocator(const BudgetedAllocator<Other>& /*other*/) {}

  Item* allocate(size_t count) {
    claimMemory(bytesOf(count));
    try {
      return std::allocator<Item>().allocate(count);
    } catch (const std::bad_alloc&) {
      releaseMemory(bytesOf(count));
      throw;
    }
  }
  void deallocate(Item* items, size_t count) {
    std::allocator<Item>().deallocate(items, count);
    releaseMemory(bytesOf(count));
  }
  friend bool operator==(const BudgetedAllocator&, const BudgetedAllocator&) = default;

 private:
  /// With the heap's own header.
  // NOLINTNEXTLINE(bugprone-sizeof-expression): an item may be a pointer
  static size_t bytesOf(size_t count) { return count * sizeof(Item) + 16; }
};

template <class Item>
using BudgetedVector = std::vector<Item, BudgetedAllocator<Item>>;

}  // namespace tetrazoom

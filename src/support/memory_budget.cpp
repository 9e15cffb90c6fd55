#include "support/memory_budget.h"

#include <atomic>
#include <mutex>

#include "support/platform.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Even a budget that the program itself outgrows has this much, so that its refusal can name what is needed.
constexpr size_t kLeastClaimable = 16 * kMebibyte;

std::atomic<size_t> budgetBytes = 0, claimedBytes = 0;
std::mutex shrinkersMutex;
std::list<std::function<bool()>> shrinkers;

size_t claimable() { return std::max<size_t>(budgetBytes, kProgramBytes + kLeastClaimable) - kProgramBytes; }

void shrinkCaches() {
  const std::scoped_lock lock(shrinkersMutex);
  bool freed = false;
  for (const auto& shrink : shrinkers) freed = shrink() || freed;
  // A large allocation gets new pages, so the freed ones must go back to the system.
  if (freed) platform::returnFreedMemory();
}

}  // namespace

OverBudget::OverBudget(const std::string& why)
    : UsageError("a memory budget of " + byteSize(static_cast<double>(budgetBytes)) + " is too small " +
                 why) {}

void setMemoryBudget(size_t bytes) { budgetBytes = bytes; }
size_t memoryBudget() { return budgetBytes; }
size_t claimedMemory() { return claimedBytes; }

size_t unclaimedMemory() {
  return budgetBytes == 0 ? SIZE_MAX : claimable() - std::min<size_t>(claimedBytes, claimable());
}

void claimMemory(size_t bytes) {
  const size_t before = claimedBytes.fetch_add(bytes), after = before + bytes;
  if (budgetBytes == 0) return;
  if (after > claimable()) {
    releaseMemory(bytes);
    throw OverBudget(formatted("for this scene's orbits: it needs at least %zu MiB",
                               (kProgramBytes + after) / kMebibyte + 1));
  }
  if (after / kMebibyte > before / kMebibyte) shrinkCaches();
}

void releaseMemory(size_t bytes) { claimedBytes -= bytes; }

CacheShrinker::CacheShrinker(std::function<bool()> shrink) {
  const std::scoped_lock lock(shrinkersMutex);
  place_ = shrinkers.insert(shrinkers.end(), std::move(shrink));
}

CacheShrinker::~CacheShrinker() {
  const std::scoped_lock lock(shrinkersMutex);
  shrinkers.erase(place_);
}

}  // namespace tetrazoom

#include "fractal/inverse_iteration.h"

#include <random>
#include <unordered_map>
#include <vector>

#include "support/memory_budget.h"

namespace tetrazoom {
namespace {

struct Range {
  double usual, greatest;
};
/// In the order of Method.
constexpr Range kLimits[] = {{0, 0}, {2e6, 1e9}, {20, 30}, {4, 255}, {2e4, 1e6}};

/// Near a neutral point or a critical one, neither cut-off would ever end a branch.
constexpr int kGreatestDepth = 2000;
constexpr uint64_t kMostPoints = uint64_t{1} << 31;

struct Branch {
  Complex z;
  int depth;
  double derivative;
};

uint64_t cellOf(Complex z, double size) {
  const auto index = [&](double x) {
    return static_cast<uint64_t>(std::llround(std::clamp(x / size, -1e18, 1e18)));
  };
  return (index(z.real()) * 0x9e3779b97f4a7c15) ^ index(z.imag()) ^ std::bit_cast<uint64_t>(size);
}

}  // namespace

double InverseIteration::defaultLimit() const { return kLimits[static_cast<size_t>(method)].usual; }
double InverseIteration::greatestLimit() const { return kLimits[static_cast<size_t>(method)].greatest; }

void InverseIteration::trace(Complex c, const std::function<double(Complex)>& cellSize,
                             const std::function<void(Complex)>& plot, const Cancel& cancel) const {
  const Complex beta = 0.5 + std::sqrt(0.25 - c);
  plot(beta);
  std::mt19937_64 random(seed);
  std::unordered_map<uint64_t, uint8_t, std::hash<uint64_t>, std::equal_to<>,
                     BudgetedAllocator<std::pair<const uint64_t, uint8_t>>>
      hits;
  std::vector<Branch> branches = {{-beta, 0, 1}};
  for (uint64_t count = 1; !branches.empty() && count < kMostPoints; ++count) {
    if (count % 65536 == 0) cancel.check();
    const auto [z, depth, derivative] = branches.back();
    branches.pop_back();
    plot(z);
    const Complex root = std::sqrt(z - c);
    if (method == Method::Random) {
      if (static_cast<double>(count) < limit) branches.push_back({random() % 2 == 0 ? root : -root, 0, 1});
      continue;
    }
    if (depth >= (method == Method::Tree ? limit : kGreatestDepth)) continue;
    if (method == Method::Derivative && derivative > limit) continue;
    if (method == Method::Hits) {
      uint8_t& cell = hits[cellOf(z, cellSize(z))];
      if (cell >= limit) continue;
      ++cell;
    }
    for (const Complex next : {root, -root})
      branches.push_back({next, depth + 1, derivative * 2 * std::sqrt(squaredSize(root))});
  }
}

}  // namespace tetrazoom

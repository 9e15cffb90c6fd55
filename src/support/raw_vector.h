#pragma once

#include <vector>

namespace tetrazoom {

template <class Item>
struct RawAllocator : std::allocator<Item> {
  RawAllocator() = default;
  template <class Other>
  explicit RawAllocator(const RawAllocator<Other>& /*other*/) {}

  void construct(Item* /*item*/) {}
};

/// A vector of plain items whose new ones are left unset, since all are about to be written.
template <class Item>
using RawVector = std::vector<Item, RawAllocator<Item>>;

}  // namespace tetrazoom

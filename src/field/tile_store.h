// Keeps the most recently used tiles within a budget. A tile is a function of its key, so what the
// store holds changes only the time that a frame takes.
#pragma once

#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "field/tile.h"

namespace tetrazoom {

/// What tells one lattice of a scene from another.
struct LatticeName {
  int64_t anchor = 0, mip = 0;
  int64_t iterations = 0;
  Sweep::Range bailouts;
  /// A bit for each of Style::shownLayers.
  uint64_t layers = 0;
  friend bool operator==(const LatticeName&, const LatticeName&) = default;
};

class TileStore {
 public:
  struct Key {
    LatticeName lattice;
    TileIndex index;
    friend bool operator==(const Key&, const Key&) = default;
  };

  explicit TileStore(size_t budget) : budget_(budget) { entries_.max_load_factor(0.25); }

  /// The tile, from `make` if need be. While another thread makes it, this waits or else returns null.
  std::shared_ptr<const Tile> get(const Key& key, bool wait, const std::function<Tile()>& make);
  /// Lowers the budget to `bytes`, if that is less. Returns whether any tile had to go.
  bool shrinkTo(size_t bytes);
  /// The greatest part of the budget that has been in use, from 0 to 1.
  [[nodiscard]] double fullness();

 private:
  struct Entry {
    std::atomic<bool> made = false;
    Tile tile;
    std::mutex making;
    // The rest is guarded by the store's mutex.
    std::list<Key>::iterator place;
    size_t bytes = 0, movedAt = 0;
    bool listed = true;
  };
  struct Hash {
    size_t operator()(const Key& key) const {
      const auto lattice = static_cast<size_t>(key.lattice.anchor * 131071 + key.lattice.mip);
      return (lattice * 1000003 + static_cast<size_t>(key.index.row)) * 8191 +
             static_cast<size_t>(key.index.column);
    }
  };

  std::shared_ptr<Entry> touch(const Key& key);
  void charge(Entry& entry);
  void evict();

  std::mutex mutex_;
  std::list<Key> recent_;  // Newest first.
  std::unordered_map<Key, std::shared_ptr<Entry>, Hash> entries_;
  size_t budget_, used_ = 0, everCharged_ = 0;
};

}  // namespace tetrazoom

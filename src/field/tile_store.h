// Keeps the most recently used tiles within a budget. A tile is a function of its key, so what the
// store holds changes only the time that a frame takes.
#pragma once

#include "numeric/skew.h"

#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "field/tile.h"
#include "support/stats.h"

namespace tetrazoom {

/// What tells one lattice of a scene from another.
struct LatticeName {
  int64_t anchor = 0, mip = 0;
  int64_t iterations = 0;
  double density = 0;
  Sweep::Range bailouts;
  /// A bit for each of Style::shownLayers.
  uint64_t layers = 0;
  Skew stretch;
  friend bool operator==(const LatticeName&, const LatticeName&) = default;
};

class TileStore {
 public:
  struct Key {
    LatticeName lattice;
    TileIndex index;
    friend bool operator==(const Key&, const Key&) = default;
  };

  TileStore(size_t budget, Stats& stats);

  /// The tile, from `make` if need be. While another thread makes it, this waits or else returns null.
  std::shared_ptr<const Tile> get(const Key& key, bool wait, const std::function<Tile()>& make);
  /// The tile if it is there, or else null.
  std::shared_ptr<const Tile> find(const Key& key);
  /// Lowers the budget to `bytes`, if that is less. Returns whether any tile had to go.
  bool shrinkTo(size_t bytes);
  /// From now on it keeps only so much, or its budget if that is less.
  void aimAt(size_t bytes) { aim_ = bytes; }
  /// The greatest part of the budget that has been in use, from 0 to 1.
  [[nodiscard]] double fullness();

 private:
  struct Entry {
    std::atomic<bool> made = false;
    Tile tile;
    std::mutex making;
    // The rest is guarded by the shelf's mutex.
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
  /// An equal part of the store with a lock of its own, so that many threads seldom meet.
  struct alignas(64) Shelf {
    std::mutex mutex;
    std::list<Key> recent;  // Newest first.
    std::unordered_map<Key, std::shared_ptr<Entry>, Hash> entries;
    size_t used = 0, mostUsed = 0, everCharged = 0;
  };

  [[nodiscard]] size_t roomOfShelf() const { return std::min<size_t>(budget_, aim_) / shelves_.size(); }
  Shelf& shelfOf(const Key& key) { return shelves_[Hash()(key) % shelves_.size()]; }
  std::unique_lock<std::mutex> lock(Shelf& shelf);
  std::shared_ptr<Entry> touch(Shelf& shelf, const Key& key);
  void charge(Shelf& shelf, Entry& entry);
  /// Returns what has to go, which is best freed without the lock.
  std::vector<std::shared_ptr<Entry>> evict(Shelf& shelf) const;

  std::vector<Shelf> shelves_;
  std::atomic<size_t> budget_, aim_ = SIZE_MAX;
  Stats& stats_;
};

}  // namespace tetrazoom

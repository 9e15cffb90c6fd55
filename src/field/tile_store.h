// Keeps the most recently used tiles within a budget. A tile is a function of its key, so what the
// store holds changes only the time that a frame takes.
#pragma once

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "field/tile.h"

namespace tetrazoom {

class TileStore {
 public:
  struct Key {
    int64_t lattice;
    TileIndex index;
    friend bool operator==(const Key&, const Key&) = default;
  };

  explicit TileStore(size_t budget) : budget_(budget) {}

  /// The tile, from `make` if need be. While another thread makes it, this waits or else returns null.
  std::shared_ptr<const Tile> get(const Key& key, bool wait, const std::function<Tile()>& make);

 private:
  struct Entry {
    Key key{};
    std::mutex making;
    std::shared_ptr<const Tile> tile;  // Guarded by `making`.
    size_t bytes = 0;                  // This and the next by the store's mutex.
    bool listed = true;
  };
  struct Hash {
    size_t operator()(const Key& key) const {
      return (static_cast<size_t>(key.lattice) * 1000003 + static_cast<size_t>(key.index.row)) * 8191 + static_cast<size_t>(key.index.column);
    }
  };
  using Entries = std::list<std::shared_ptr<Entry>>;

  std::shared_ptr<Entry> touch(const Key& key);
  void charge(Entry& entry);

  std::mutex mutex_;
  Entries recent_;  // Newest first.
  std::unordered_map<Key, Entries::iterator, Hash> places_;
  size_t budget_, used_ = 0;
};

}  // namespace tetrazoom

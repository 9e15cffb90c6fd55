#include "field/tile_store.h"

#include "support/assert.h"
#include "support/stopwatch.h"

namespace tetrazoom {

TileStore::TileStore(size_t budget, Stats& stats)
    : shelves_(std::clamp<size_t>(budget >> 25, 1, 32)), budget_(budget), stats_(stats) {
  for (Shelf& shelf : shelves_) shelf.entries.max_load_factor(0.25);
}

std::shared_ptr<const Tile> TileStore::get(const Key& key, bool wait, const std::function<Tile()>& make) {
  Shelf& shelf = shelfOf(key);
  std::shared_ptr<Entry> entry = touch(shelf, key);
  if (!entry->made) {
    std::unique_lock making(entry->making, std::try_to_lock);
    if (!making && !wait) return nullptr;
    if (!making) {
      const StageTimer timer(stats_.tileWait);
      making.lock();
    }
    if (!entry->made) {
      entry->tile = make();
      entry->made = true;
      charge(shelf, *entry);
    }
  }
  const Tile* const tile = &entry->tile;
  return {std::move(entry), tile};
}

std::shared_ptr<const Tile> TileStore::find(const Key& key) {
  std::shared_ptr<Entry> entry = touch(shelfOf(key), key);
  return entry->made ? std::shared_ptr<const Tile>(entry, &entry->tile) : nullptr;
}

double TileStore::fullness() {
  size_t most = 0;
  for (Shelf& shelf : shelves_) {
    const auto held = lock(shelf);
    most += shelf.mostUsed;
  }
  return most < budget_ ? static_cast<double>(most) / static_cast<double>(budget_) : 1;
}

std::unique_lock<std::mutex> TileStore::lock(Shelf& shelf) {
  std::unique_lock held(shelf.mutex, std::try_to_lock);
  if (!held) {
    const StageTimer timer(stats_.lockWait);
    held.lock();
  }
  return held;
}

std::shared_ptr<TileStore::Entry> TileStore::touch(Shelf& shelf, const Key& key) {
  const auto held = lock(shelf);
  std::shared_ptr<Entry>& entry = shelf.entries[key];
  if (!entry) {
    entry = std::make_shared<Entry>();
    entry->place = shelf.recent.insert(shelf.recent.begin(), key);
    entry->movedAt = shelf.everCharged;
  } else if (shelf.everCharged - entry->movedAt > roomOfShelf() / 16) {
    // Moving costs cache misses, so it waits until enough has come in to matter.
    shelf.recent.splice(shelf.recent.begin(), shelf.recent, entry->place);
    entry->movedAt = shelf.everCharged;
  }
  return entry;
}

void TileStore::charge(Shelf& shelf, Entry& entry) {
  std::vector<std::shared_ptr<Entry>> gone;
  const auto held = lock(shelf);
  if (!entry.listed) return;
  entry.bytes = entry.tile.bytes();
  shelf.everCharged += entry.bytes;
  shelf.used += entry.bytes;
  gone = evict(shelf);
  shelf.mostUsed = std::max(shelf.mostUsed, shelf.used);
}

bool TileStore::shrinkTo(size_t bytes) {
  budget_ = std::min<size_t>(budget_, bytes);
  bool hasShrunk = false;
  for (Shelf& shelf : shelves_) {
    const auto held = lock(shelf);
    hasShrunk = !evict(shelf).empty() || hasShrunk;
  }
  return hasShrunk;
}

std::vector<std::shared_ptr<TileStore::Entry>> TileStore::evict(Shelf& shelf) const {
  std::vector<std::shared_ptr<Entry>> gone;
  for (; shelf.used > roomOfShelf(); shelf.recent.pop_back()) {
    const auto oldest = shelf.entries.extract(shelf.recent.back());
    TETRAZOOM_ASSERT(!oldest.empty() && oldest.mapped()->bytes <= shelf.used);
    shelf.used -= oldest.mapped()->bytes;
    oldest.mapped()->listed = false;
    gone.push_back(std::move(oldest.mapped()));
  }
  return gone;
}

}  // namespace tetrazoom

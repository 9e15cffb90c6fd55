#include "field/tile_store.h"

#include "support/assert.h"

namespace tetrazoom {

std::shared_ptr<const Tile> TileStore::get(const Key& key, bool wait, const std::function<Tile()>& make) {
  const std::shared_ptr<Entry> entry = touch(key);
  if (!entry->made) {
    std::unique_lock lock(entry->making, std::try_to_lock);
    if (!lock && !wait) return nullptr;
    if (!lock) lock.lock();
    if (!entry->made) {
      entry->tile = make();
      entry->made = true;
      charge(*entry);
    }
  }
  return {entry, &entry->tile};
}

double TileStore::fullness() {
  const std::scoped_lock lock(mutex_);
  return everCharged_ < budget_ ? static_cast<double>(everCharged_) / static_cast<double>(budget_) : 1;
}

std::shared_ptr<TileStore::Entry> TileStore::touch(const Key& key) {
  const std::scoped_lock lock(mutex_);
  std::shared_ptr<Entry>& entry = entries_[key];
  if (!entry) {
    entry = std::make_shared<Entry>();
    entry->place = recent_.insert(recent_.begin(), key);
    entry->movedAt = everCharged_;
  } else if (everCharged_ - entry->movedAt > budget_ / 16) {
    // Moving costs cache misses, so it waits until enough has come in to matter.
    recent_.splice(recent_.begin(), recent_, entry->place);
    entry->movedAt = everCharged_;
  }
  return entry;
}

void TileStore::charge(Entry& entry) {
  const std::scoped_lock lock(mutex_);
  if (!entry.listed) return;
  entry.bytes = entry.tile.bytes();
  everCharged_ += entry.bytes;
  used_ += entry.bytes;
  evict();
}

bool TileStore::shrinkTo(size_t bytes) {
  const std::scoped_lock lock(mutex_);
  budget_ = std::min(budget_, bytes);
  const bool isOver = used_ > budget_;
  evict();
  return isOver;
}

void TileStore::evict() {
  for (; used_ > budget_; recent_.pop_back()) {
    const auto oldest = entries_.extract(recent_.back());
    TETRAZOOM_ASSERT(!oldest.empty() && oldest.mapped()->bytes <= used_);
    used_ -= oldest.mapped()->bytes;
    oldest.mapped()->listed = false;
  }
}

}  // namespace tetrazoom

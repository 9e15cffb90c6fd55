#include "field/tile_store.h"

namespace tetrazoom {

std::shared_ptr<const Tile> TileStore::get(const Key& key, bool wait, const std::function<Tile()>& make) {
  const std::shared_ptr<Entry> entry = touch(key);
  std::unique_lock lock(entry->making, std::try_to_lock);
  if (!lock) {
    if (!wait) return nullptr;
    lock.lock();
  }
  if (!entry->tile) {
    entry->tile = std::make_shared<const Tile>(make());
    charge(*entry);
  }
  return entry->tile;
}

std::shared_ptr<TileStore::Entry> TileStore::touch(const Key& key) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = places_.find(key); found != places_.end()) {
    recent_.splice(recent_.begin(), recent_, found->second);
  } else {
    recent_.push_front(std::make_shared<Entry>());
    recent_.front()->key = key;
    places_.emplace(key, recent_.begin());
  }
  return recent_.front();
}

void TileStore::charge(Entry& entry) {
  const std::scoped_lock lock(mutex_);
  if (!entry.listed) return;
  entry.bytes = entry.tile->bytes();
  for (used_ += entry.bytes; used_ > budget_; recent_.pop_back()) {
    Entry& oldest = *recent_.back();
    used_ -= oldest.bytes;
    oldest.listed = false;
    places_.erase(oldest.key);
  }
}

}  // namespace tetrazoom

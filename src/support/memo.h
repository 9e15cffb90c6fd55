#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>

namespace tetrazoom {

/// Computes each key's value once, however many threads ask. It forgets everything when it gets large.
template <class Key, class Value>
class Memo {
 public:
  template <class Compute>
  Value get(const Key& key, const Compute& compute) {
    const std::shared_ptr<Entry> entry = entryFor(key);
    const std::scoped_lock lock(entry->mutex);
    if (!entry->value) entry->value = compute();
    return entry->value.value();
  }

 private:
  static constexpr size_t kMostEntries = 4096;
  struct Entry {
    std::mutex mutex;
    std::optional<Value> value;
  };

  std::shared_ptr<Entry> entryFor(const Key& key) {
    const std::scoped_lock lock(mutex_);
    if (entries_.size() >= kMostEntries && !entries_.contains(key)) entries_.clear();
    std::shared_ptr<Entry>& entry = entries_[key];
    if (!entry) entry = std::make_shared<Entry>();
    return entry;
  }

  std::mutex mutex_;
  std::map<Key, std::shared_ptr<Entry>> entries_;
};

}  // namespace tetrazoom

#include "support/activity.h"

namespace tetrazoom {

std::vector<Activities::Status> Activities::now() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Status> statuses;
  for (const auto& [task, resumed, watch] : entries_)
    statuses.push_back({task, task.done ? std::min(task.done(), task.total) : 0, resumed, watch.seconds()});
  return statuses;
}

Activity::Activity(Activities& activities, Activities::Task task) : activities_(activities) {
  const int64_t resumed = task.done ? task.done() : 0;
  const std::scoped_lock lock(activities.mutex_);
  place_ = activities.entries_.insert(activities.entries_.end(), {std::move(task), resumed, {}});
}

Activity::~Activity() {
  const std::scoped_lock lock(activities_.mutex_);
  activities_.entries_.erase(place_);
}

}  // namespace tetrazoom

// A program's planners for the last few choices of inputs that are single values.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

namespace formula77 {

// Any thread may use it.
template <class Entry>
class PlannerCache {
 public:
  // Where there is no entry for `single` yet, makes one from all the arguments.
  template <class... Rest>
  std::shared_ptr<Entry> find(std::vector<bool> single, const Rest&... rest) {
    constexpr std::size_t kMostEntries = 4;
    const std::lock_guard lock(mutex_);
    const auto matches = [&](const auto& entry) { return entry->single == single; };
    const auto found = std::find_if(entries_.begin(), entries_.end(), matches);
    if (found != entries_.end()) {
      std::rotate(found, found + 1, entries_.end());
    } else {
      if (entries_.size() == kMostEntries) entries_.erase(entries_.begin());
      entries_.push_back(std::make_shared<Entry>(std::move(single), rest...));
    }
    return entries_.back();
  }

  bool has_generated_code() const {
    const std::lock_guard lock(mutex_);
    const auto has_code = [](const auto& entry) { return entry->has_generated_code(); };
    return std::any_of(entries_.begin(), entries_.end(), has_code);
  }

 private:
  mutable std::mutex mutex_;
  // The most recently used comes last.
  std::vector<std::shared_ptr<Entry>> entries_;
};

}  // namespace formula77

// Counts the rows in which each check failed.
#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "engine/job.h"

namespace formula77 {

class Tallies {
 public:
  void add(const Tally& more) {
    Tally& tally = by_check_.try_emplace(more.check, Tally{more.check, 0, more.row}).first->second;
    tally.count += more.count;
    tally.row = std::min(tally.row, more.row);
  }

  void add(const Tallies& more) {
    for (const auto& entry : more.by_check_) add(entry.second);
  }

  std::vector<Tally> in_order() const {
    std::vector<Tally> tallies;
    for (const auto& entry : by_check_) tallies.push_back(entry.second);
    return tallies;
  }

 private:
  std::map<std::uint32_t, Tally> by_check_;
};

}  // namespace formula77

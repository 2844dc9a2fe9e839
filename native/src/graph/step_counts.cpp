#include "graph/step_counts.h"

#include <algorithm>

namespace formula77 {

void StepCounts::reset() {
  base_ = 0;
  bound_ = 0;
  own_parts_.clear();
}

std::uint64_t* StepCounts::own_parts() {
  if (own_parts_.empty()) own_parts_.resize(round_up(task_.lanes, kGranule));
  return own_parts_.data();
}

void StepCounts::add(const LaneSet& lanes, std::uint64_t amount) {
  std::uint64_t* parts = own_parts();
  if (task_.kernels.count(lanes.words(), LaneSet::words_for(task_.lanes)) < task_.lanes / 16) {
    lanes.for_each([=](std::size_t lane) { parts[lane] += amount; });
  } else {
    task_.kernels.add(parts, lanes.words(), amount, own_parts_.size());
  }
}

LaneSet StepCounts::find_excess(const LaneSet& running) {
  const std::uint64_t* parts = own_parts();
  LaneSet excess;
  bound_ = 0;
  running.for_each([&](std::size_t lane) {
    const std::uint64_t count = base_ + parts[lane];
    if (count > limit_) {
      excess.add(lane);
    } else {
      bound_ = std::max(bound_, count);
    }
  });
  return excess;
}

void StepCounts::take_rows(StepCounts& source, const Migration& rows) {
  if (source.bound_ == 0 && bound_ == 0 && base_ == 0 && own_parts_.empty()) return;
  const std::uint64_t* from = source.own_parts();
  std::uint64_t* to = own_parts();
  for (std::size_t i = 0; i < rows.count; i++) {
    const std::uint64_t count = source.base_ + from[rows.from[i]];
    to[rows.to[i]] = count - base_;
    bound_ = std::max(bound_, count);
  }
}

}  // namespace formula77

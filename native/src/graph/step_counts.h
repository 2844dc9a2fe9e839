// One of the two counts that bound a row's loops, for each row of a strip.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/lane_set.h"
#include "graph/memory.h"

namespace formula77 {

// Rows are rarely near the limit. So it keeps a bound on every count, and looks at the rows only when that
// passes the limit.
class StepCounts {
 public:
  StepCounts(const GraphTask& task, Counter counter) : task_(task), limit_(task.graph.most_counts[counter]) {}

  // For new rows.
  void reset();

  // How many times every row can add `amount` and keep within the limit, at least.
  std::uint64_t safe_turns(std::uint64_t amount) const { return (limit_ - bound_) / amount; }

  // After adding in any of these ways, call `raise_bound` with the most that was added to one row.
  void add_to_all(std::uint64_t amount) { base_ += amount; }
  void add(const LaneSet& lanes, std::uint64_t amount);
  std::uint64_t* own_parts();

  // Gives false if the bound has passed the limit. Then call `find_excess`.
  bool raise_bound(std::uint64_t amount) { return (bound_ += amount) <= limit_; }

  // Gives those of the rows still running that are past the limit, and lowers the bound to that of the rest.
  LaneSet find_excess(const LaneSet& running);

  void take_rows(StepCounts& source, const Migration& rows);

 private:
  const GraphTask& task_;
  const std::uint64_t limit_;
  // A row's count is the base plus its own part, modulo 2^64.
  std::uint64_t base_ = 0;
  // Empty where they are all 0.
  std::vector<std::uint64_t> own_parts_;
  std::uint64_t bound_ = 0;
};

}  // namespace formula77

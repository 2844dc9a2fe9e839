// The state of the rows that run through a graph side by side, one in each lane.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "graph/lane_set.h"
#include "graph/memory.h"
#include "graph/step_counts.h"

namespace formula77 {

struct GraphStrip {
  GraphStrip(const GraphTask& task, ColumnPool& pool)
      : memory(task, pool), counts{StepCounts(task, kSteps), StepCounts(task, kJumps)} {}

  // The rows that wait at one node.
  struct Queue {
    LaneSet lanes;
    // Set while they are too few to be worth running, until more come.
    bool is_set_aside = false;
  };

  std::size_t row_of(std::size_t lane) const { return rows.empty() ? first_row + lane : rows[lane]; }

  // No lane from here on holds a row.
  std::size_t span = 0;
  // The place in the job of the row in lane 0, or else of that in each lane.
  std::size_t first_row = 0;
  std::vector<std::size_t> rows;

  Memory memory;
  // By Counter.
  std::array<StepCounts, 2> counts;
  std::map<NodeId, Queue> waiting;
  // The rows that have not ended.
  LaneSet running;
  LaneSet abandoned;
};

}  // namespace formula77

// Moves the rows of a strip through the graph. It always runs the earliest node that any row waits at, so
// rows that have parted meet again.
#pragma once

#include "graph/fault_log.h"
#include "graph/strip.h"
#include "graph/visit.h"

namespace formula77 {

class Scheduler {
 public:
  Scheduler(const GraphTask& task, ColumnPool& pool, FaultLog& faults)
      : task_(task), faults_(faults), visitor_(task, pool, faults) {}

  // Runs every row to its end. The exception is a loop that goes on turning with no more than `few_rows`: its
  // rows are left waiting.
  void run(GraphStrip& strip, std::size_t few_rows);

 private:
  void follow(GraphStrip& strip, const Exit& exit);
  LaneSet count_steps(GraphStrip& strip, const Edge& edge, const LaneSet& lanes) const;
  void drop_rows_from(GraphStrip& strip, std::size_t end_row) const;

  const GraphTask& task_;
  FaultLog& faults_;
  Visitor visitor_;
};

}  // namespace formula77

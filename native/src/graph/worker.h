// One thread's part in a graph's job.
#pragma once

#include <optional>

#include "engine/float_state.h"
#include "graph/fault_log.h"
#include "graph/scheduler.h"

namespace formula77 {

// Runs consecutive rows a strip at a time. The few rows of a strip that stay long in a loop are stragglers:
// they move to a second strip, and run there once it has filled.
class GraphWorker {
 public:
  explicit GraphWorker(GraphTask& task);

  // Runs a piece of the job to its end.
  PlaceTallies run(Range piece);

 private:
  std::size_t count(const LaneSet& lanes) const;
  void run_strip(Range rows, bool is_last);
  void take_stragglers();
  void run_stragglers(std::size_t few_rows);

  const FloatState float_state_;
  GraphTask& task_;
  ColumnPool pool_;
  FaultLog faults_;
  Scheduler scheduler_;
  GraphStrip strip_;
  std::optional<GraphStrip> stragglers_;
};

}  // namespace formula77

// What the threads that share a graph's job have in common.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/job.h"
#include "engine/planner.h"
#include "graph/graph.h"
#include "kernels/lane_kernels.h"

namespace formula77 {

// The planners of a graph's nodes, for one choice of the inputs that are single values. Those of a node are
// made when a row first reaches it. Any thread may use it.
class GraphPlanners {
 public:
  GraphPlanners(std::vector<bool> single_inputs, const Graph& graph, Settings settings);

  Planners& of(NodeId id);
  bool has_generated_code() const;

  const std::vector<bool> single;
  // For each cell, whether it is one value for every row, and so has no column.
  const std::vector<bool> single_cells;
  // The other cells that start from an input.
  const std::vector<CellId> loaded_cells;

 private:
  const Graph& graph_;
  const Settings settings_;
  mutable std::mutex mutex_;
  std::vector<std::unique_ptr<Planners>> by_node_;
};

struct GraphTask {
  const Job& job;
  const Graph& graph;
  GraphPlanners& planners;
  const LaneKernels& kernels;
  // The most rows in a strip.
  std::size_t lanes;
  // Where the job stops at a fault: the lowest row that is known to have a fatal one.
  std::atomic<std::size_t> stop_row = SIZE_MAX;

  // The rows from this one on need not be run any further.
  std::size_t end_row() const {
    if (job.is_cancelled && job.is_cancelled->load(std::memory_order_relaxed)) return 0;
    return stop_row.load(std::memory_order_relaxed);
  }

  const ValueKernels& kernels_for(Kind kind) const {
    return lane_bytes(kind) == 8 ? kernels.wide : kernels.narrow;
  }

  const ArrayKernels& array_kernels_for(Kind kind) const {
    return kind == Kind::kBool ? kernels.bool_arrays : kernels_for(kind).arrays;
  }
};

}  // namespace formula77

// Cuts a graph's body into stages, and gives a slot to each value that passes from one to another.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/graph.h"

namespace formula77 {

// One pass over a strip of rows: a fused loop, or one node on its kernel.
struct Stage {
  std::span<const Node> nodes;
  bool is_fused;
};

// A stage for each node.
std::vector<Stage> kernel_stages(const Graph& graph);

// Reorders the body so that nodes that can be fused come in long runs, and makes a stage of each run.
std::vector<Stage> fused_stages(Graph& graph);

// Slots are used again once their value is dead, but never by a result of the stage that last reads it.
// Gives the number of slots.
std::size_t assign_slots(std::span<const Stage> stages, std::vector<Value>& values);

}  // namespace formula77

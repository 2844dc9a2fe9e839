// Cuts a dataflow's body into phases, and gives a slot to each value that passes from one to another.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/dataflow.h"

namespace formula77 {

// One pass over a tile of rows: a fused loop, or one action on its kernel.
struct Phase {
  std::span<const Action> actions;
  bool is_fused;
};

// A phase for each action.
std::vector<Phase> kernel_phases(const Dataflow& dataflow);

// Reorders the body so that actions that can be fused come in long runs, and makes a phase of each run.
std::vector<Phase> fused_phases(Dataflow& dataflow);

// Slots are used again once their value is dead, but never by a result of the phase that last reads it.
// Gives the number of slots.
std::size_t assign_slots(std::span<const Phase> phases, std::vector<Value>& values);

}  // namespace formula77

// Copies rows between the caller's columns and a strip's cells.
#pragma once

#include <span>

#include "graph/lane_set.h"
#include "graph/memory.h"

namespace formula77 {

// Lane 0 gets the first row, and so on.
void load_inputs(const GraphTask& task, Memory& memory, Range rows);
void store_outputs(const GraphTask& task, Memory& memory, Range rows);

// `rows` has the row of each lane.
void scatter_outputs(const GraphTask& task, Memory& memory, const LaneSet& lanes,
                     std::span<const std::size_t> rows);

// For a row that was abandoned.
void store_blanks(const GraphTask& task, std::size_t row);

}  // namespace formula77

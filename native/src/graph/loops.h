// Rewrites a node that leads back to itself, so that rows can leave its loop without leaving their lanes.
#pragma once

#include "graph/graph.h"

namespace formula77 {

// While a row is in the loop, its count of turns has the sign bit set.
inline constexpr std::int32_t kNoTurnsYet = INT32_MIN;

// The node gets one more input and output, which count the turns of each row. A row whose count has no sign
// has left: every write then repeats what its cell held. The loop's edge becomes the first.
void predicate_loops(Graph& graph);

}  // namespace formula77

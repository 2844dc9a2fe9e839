// Works out what the engine needs to know about each node of a graph.
#pragma once

#include "graph/graph.h"

namespace formula77 {

void find_traits(Graph& graph);

}  // namespace formula77

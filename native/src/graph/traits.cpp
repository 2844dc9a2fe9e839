#include "graph/traits.h"

#include <algorithm>

#include "engine/division.h"

namespace formula77 {
namespace {

// For each cell, the last node that reads it. The outputs count as coming after every node.
std::vector<NodeId> last_readers(const Graph& graph) {
  std::vector<NodeId> last(graph.cells.size());
  for (NodeId id = 0; id < graph.nodes.size(); id++) {
    for (const CellId cell : graph.nodes[id].reads) last[cell] = id;
  }
  for (const GraphOutput& output : graph.output_cells) {
    for (const CellId cell : output.cells) last[cell] = kFinish;
  }
  return last;
}

bool has_slow_path(const Opcode& op) {
  if (op.family == Family::kRem) return op.kind != Kind::kI32;
  return op.elementary || op.family == Family::kPowi || op.family == Family::kCpowi;
}

void measure(GraphNode& node) {
  const Tape& tape = node.screening ? *node.screening : node.exact;
  NodeTraits& traits = node.traits;
  traits.array_accesses = node.stores.size();
  for (const Instruction& instruction : tape.instructions) {
    if (instruction.op->family == Family::kFetch) traits.array_accesses++;
    if (has_slow_path(*instruction.op)) traits.has_slow_paths = true;
  }
  traits.nanoseconds_per_row = estimate_nanoseconds_per_row(tape);
  traits.watched_flags = flags_of_doubts(tape);
}

}  // namespace

void find_traits(Graph& graph) {
  const std::vector<NodeId> last_reader = last_readers(graph);
  // The earliest target of the edges seen so far, leaving out each node's loop edge.
  NodeId earliest_target = kFinish;
  bool has_seen_steps = false;
  for (auto id = static_cast<NodeId>(graph.nodes.size()); id-- > 0;) {
    GraphNode& node = graph.nodes[id];
    for (const Edge& edge : node.edges) {
      if (edge.to <= id) graph.nodes[edge.to].traits.starts_loop = true;
      const bool is_loop_edge = node.loop && &edge == &node.edges.front();
      if (is_loop_edge) continue;
      earliest_target = std::min(earliest_target, edge.to);
      if (edge.amount > 0) has_seen_steps = true;
    }
    node.traits.has_later_steps = has_seen_steps;
    if (node.loop) has_seen_steps = true;
    const bool may_come_back = earliest_target <= id;
    for (const CellId cell : node.writes) {
      node.traits.is_needed_later.push_back(may_come_back || last_reader[cell] > id);
    }
    measure(node);
  }
}

}  // namespace formula77

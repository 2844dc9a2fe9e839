#include "graph/traits.h"

#include <algorithm>
#include <unordered_map>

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

std::vector<Carried> carried_cells(const GraphNode& node) {
  std::unordered_map<CellId, std::uint32_t> reads;
  for (std::uint32_t read = 0; read < node.reads.size(); read++) reads[node.reads[read]] = read;
  std::vector<Carried> carried;
  for (std::uint32_t write = 0; write < node.writes.size(); write++) {
    const auto found = reads.find(node.writes[write]);
    if (found != reads.end()) carried.push_back({found->second, write});
  }
  return carried;
}

void measure(GraphNode& node) {
  const Tape& tape = node.screening ? *node.screening : node.exact;
  const auto is_fetch = [](const Instruction& instruction) {
    return instruction.op->family == Family::kFetch;
  };
  const auto fetches = std::count_if(tape.instructions.begin(), tape.instructions.end(), is_fetch);
  node.traits.array_accesses = static_cast<std::size_t>(fetches) + node.stores.size();
  node.traits.nanoseconds_per_row = estimate_nanoseconds_per_row(tape);
  node.traits.watched_flags = flags_of_doubts(tape);
}

}  // namespace

void find_traits(Graph& graph) {
  const std::vector<NodeId> last_reader = last_readers(graph);
  // The earliest target of the edges seen so far, leaving out each node's loop edge.
  NodeId earliest_target = kFinish;
  for (auto id = static_cast<NodeId>(graph.nodes.size()); id-- > 0;) {
    GraphNode& node = graph.nodes[id];
    NodeTraits& traits = node.traits;
    for (std::uint32_t index = 0; index < node.edges.size(); index++) {
      const NodeId to = node.edges[index].to;
      if (to <= id) graph.nodes[to].traits.starts_loop = true;
      if (to == id && !traits.loop_edge && !node.selector) {
        traits.loop_edge = index;
      } else {
        earliest_target = std::min(earliest_target, to);
      }
    }
    const bool may_come_back = earliest_target <= id;
    for (const CellId cell : node.writes)
      traits.is_needed_later.push_back(may_come_back || last_reader[cell] > id);
    if (traits.loop_edge) traits.carried = carried_cells(node);
    measure(node);
  }
}

}  // namespace formula77

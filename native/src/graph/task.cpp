#include "graph/task.h"

#include <algorithm>

namespace formula77 {
namespace {

std::vector<bool> find_single_cells(const Graph& graph, const std::vector<bool>& single_inputs) {
  std::vector<bool> single;
  for (const Cell& cell : graph.cells) single.push_back(cell.port && single_inputs[*cell.port]);
  for (const GraphNode& node : graph.nodes) {
    for (const CellId cell : node.writes) single[cell] = false;
  }
  for (const GraphOutput& output : graph.output_cells) {
    for (const CellId cell : output.cells) single[cell] = false;
  }
  return single;
}

std::vector<CellId> find_loaded_cells(const Graph& graph, const std::vector<bool>& single_cells) {
  std::vector<CellId> loaded;
  for (CellId cell = 0; cell < graph.cells.size(); cell++) {
    if (graph.cells[cell].port && !single_cells[cell]) loaded.push_back(cell);
  }
  return loaded;
}

}  // namespace

GraphPlanners::GraphPlanners(std::vector<bool> single_inputs, const Graph& graph, Settings settings)
    : single(std::move(single_inputs)),
      single_cells(find_single_cells(graph, single)),
      loaded_cells(find_loaded_cells(graph, single_cells)),
      graph_(graph),
      settings_(settings),
      by_node_(graph.nodes.size()) {}

Planners& GraphPlanners::of(NodeId id) {
  const std::lock_guard lock(mutex_);
  if (!by_node_[id]) {
    const GraphNode& node = graph_.nodes[id];
    std::vector<bool> single_reads;
    for (const CellId cell : node.reads) single_reads.push_back(single_cells[cell]);
    const Tape& screening = node.screening ? *node.screening : node.exact;
    by_node_[id] = std::make_unique<Planners>(std::move(single_reads), node.exact, screening, settings_);
  }
  return *by_node_[id];
}

bool GraphPlanners::has_generated_code() const {
  const std::lock_guard lock(mutex_);
  return std::any_of(by_node_.begin(), by_node_.end(), [](const auto& planners) {
    return planners && (planners->fast.has_generated_code() || planners->exact.has_generated_code());
  });
}

}  // namespace formula77

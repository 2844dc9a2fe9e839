#include "graph/node_runner.h"

#include <algorithm>

namespace formula77 {
namespace {

constexpr unsigned kTurnsToSkip = 7;
constexpr unsigned kTurnsToShield = 64;

// For each read that is single, where the job has its value.
std::vector<Column> find_single_values(const GraphTask& task, const GraphNode& node,
                                       const std::vector<bool>& single) {
  std::vector<Column> values;
  for (std::size_t read = 0; read < node.reads.size(); read++) {
    if (!single[read]) continue;
    const Cell& cell = task.graph.cells[node.reads[read]];
    values.resize(node.reads.size());
    values[read] = {cell.kind, task.job.inputs[*cell.port].data + cell.part * element_bytes(cell.kind), 1};
  }
  return values;
}

}  // namespace

NodeRunner::Passes::Passes(const GraphTask& task, NodeId id, Planners& planners, Workspace& workspace)
    : node(task.graph.nodes[id]),
      single(planners.single),
      single_values(find_single_values(task, node, single)),
      fast(planners.fast, single_values, workspace),
      careful(planners.careful, single_values, workspace),
      exact(planners.exact, single_values, workspace) {}

NodeRunner::NodeRunner(const GraphTask& task, Cohort& cohort, FaultLog& faults)
    : task_(task),
      cohort_(cohort),
      faults_(faults),
      workspace_{task.job.tables, *this},
      by_node_(task.graph.nodes.size()) {}

void NodeRunner::choose(NodeId id) {
  if (!by_node_[id]) by_node_[id] = std::make_unique<Passes>(task_, id, task_.planners.of(id), workspace_);
  passes_ = by_node_[id].get();
}

void NodeRunner::run() {
  if (!passes_->node.screening || passes_->exact_turns > 0) {
    if (passes_->exact_turns > 0) passes_->exact_turns--;
    run_pass(passes_->exact, {0, cohort_.span()});
  } else if (screen()) {
    const LaneSet doubted = cohort_.plane(0) & cohort_.active();
    if (!doubted.is_empty()) settle(doubted);
  }
}

unsigned NodeRunner::run_pass(Pass& pass, Range lanes) {
  pass.expect(lanes.size());
  if (pass.writes_marks()) cohort_.plane(0) = LaneSet();
  return pass.run({.columns = cohort_.columns(), .rows = lanes.end, .wanted = cohort_.active().bytes()},
                  lanes.begin);
}

// Gives whether it raised none of the watched flags.
bool NodeRunner::run_fast() {
  if (passes_->shielded_turns > 0) {
    passes_->shielded_turns--;
    if (cohort_.has_unshielded_lanes()) cohort_.shield();
  }
  if (!(run_pass(passes_->fast, {0, cohort_.span()}) & passes_->node.traits.watched_flags)) return true;
  if (!cohort_.has_unshielded_lanes()) return false;
  passes_->shielded_turns = kTurnsToShield;
  return run_fast();
}

// Gives whether any row may be in doubt.
bool NodeRunner::screen() {
  const unsigned watched = passes_->node.traits.watched_flags;
  const Range lanes = {0, cohort_.span()};
  if (passes_->careful_turns == 0) {
    if (run_fast()) return passes_->fast.writes_marks();
  } else {
    passes_->careful_turns--;
    if (cohort_.has_unshielded_lanes()) cohort_.shield();
  }
  if (run_pass(passes_->careful, lanes) & watched) passes_->careful_turns = kTurnsToSkip;
  return passes_->careful.writes_marks();
}

// Runs the exact plan on each run of words of the mask that have a doubt.
void NodeRunner::settle(const LaneSet& doubted) {
  const LaneBits* words = doubted.words();
  const LaneBits* last = words + LaneSet::words_for(cohort_.span());
  const auto lane_at = [&](const LaneBits* word) {
    return std::min(static_cast<std::size_t>(word - words) * LaneSet::kWordLanes, cohort_.span());
  };
  std::size_t settled = 0;
  for (const LaneBits* end = words; end != last;) {
    const LaneBits* begin = std::find_if(end, last, [](LaneBits word) { return word != 0; });
    end = std::find(begin, last, LaneBits{0});
    const Range lanes = {lane_at(begin), lane_at(end)};
    if (lanes.size() > 0) run_pass(passes_->exact, lanes);
    settled += lanes.size();
  }
  if (settled > cohort_.span() / 2) passes_->exact_turns = kTurnsToSkip;
}

void NodeRunner::run(const Call& call, Operands& operands, const Strip&, std::size_t lane) {
  if (call.family == Family::kFetch) return cohort_.fetch(operands, lane);
  LaneSet failed;
  task_.kernels.both(failed.words(), operands.args[0], operands.args[1], operands.count);
  if (failed.is_empty()) return;
  failed.for_each([&](std::size_t at) {
    if (cohort_.active().has(lane + at)) faults_.add(call.immediate, cohort_.row_of(lane + at));
  });
}

}  // namespace formula77

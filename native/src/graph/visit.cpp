#include "graph/visit.h"

#include <algorithm>
#include <bit>

namespace formula77 {

bool Patience::allows_turn(std::size_t rows) {
  if (rows > few_rows_) {
    renew();
    return true;
  }
  // Waiting may mean a move to another strip, and a turn costs about as much as moving this many values.
  constexpr std::size_t kValuesPerTurn = 64;
  constexpr std::size_t kLeastTurns = 3;
  return thin_turns_++ < kLeastTurns + rows * strip_.memory.values_per_row() / kValuesPerTurn;
}

const std::vector<Exit>& Visitor::visit(GraphStrip& strip, NodeId id, const LaneSet& homes,
                                        Patience& patience) {
  node_ = &task_.graph.nodes[id];
  runner_.choose(id);
  cohort_.enter(strip, *node_, runner_.single_reads(), homes);
  exits_.clear();
  if (node_->selector) {
    run_turn();
    route_by_selector();
  } else {
    for (const Edge& edge : node_->edges) exits_.push_back({&edge, {}});
    default_exit_ = exits_.size() - 1;
    if (node_->loop) {
      run_loop(strip, patience);
    } else {
      run_turn();
      route_by_conditions(cohort_.active(), 0);
    }
  }
  cohort_.leave();
  finish_exits(homes);
  return exits_;
}

void Visitor::run_turn() {
  runner_.run();
  cohort_.make_stores();
}

// The turns are bounded here, whatever the plans compute. Rows that are cut short leave by the loop edge.
void Visitor::run_loop(GraphStrip& strip, Patience& patience) {
  constexpr std::uint64_t kMostTurns = 4096;
  const Edge& loop = node_->edges.front();
  StepCounts& counts = strip.counts[loop.counter];
  const std::uint64_t most_turns = std::min(kMostTurns, counts.safe_turns(loop.amount));
  const std::size_t end_row = task_.end_row();
  std::uint64_t turns = 0;
  for (;; turns++) {
    run_turn();
    const LaneSet& stays = cohort_.plane(loop.plane);
    if (default_exit_ > 1) route_by_conditions(cohort_.active() - stays, 1);
    cohort_.carry(stays);
    if (cohort_.count() == 0 || has_endless_rows(turns) || turns == most_turns) break;
    if (task_.end_row() != end_row || !patience.allows_turn(cohort_.count())) break;
    cohort_.pack_if_worthwhile();
  }
  if (cohort_.count() > 0) cohort_.add_homes(exits_.front().homes, cohort_.active());
  counts.raise_bound(turns * loop.amount);
}

// A turn that changes nothing will be repeated for ever, as when a NaN never passes a test of convergence.
// This looks for such rows now and then, and gives them an exit.
bool Visitor::has_endless_rows(std::uint64_t turns) {
  constexpr std::uint64_t kFirstLook = 32;
  if (turns < kFirstLook || !std::has_single_bit(turns) || !node_->stores.empty()) return false;
  const LaneSet endless = cohort_.find_unchanged();
  if (endless.is_empty()) return false;
  exits_.push_back({&node_->edges.front(), {}, true});
  cohort_.add_homes(exits_.back().homes, endless);
  return true;
}

void Visitor::route_by_conditions(LaneSet lanes, std::size_t first_edge) {
  for (std::size_t edge = first_edge; edge < default_exit_; edge++) {
    const LaneSet taking = lanes & cohort_.plane(node_->edges[edge].plane);
    if (taking.is_empty()) continue;
    cohort_.add_homes(exits_[edge].homes, taking);
    lanes -= taking;
  }
}

// There may be very many edges, so this makes an exit only for each value that some row has.
void Visitor::route_by_selector() {
  const auto* values = reinterpret_cast<const std::int32_t*>(cohort_.output(*node_->selector));
  const std::size_t last = node_->edges.size() - 1;
  for (LaneSet lanes = cohort_.active(); !lanes.is_empty();) {
    const std::int32_t value = values[lanes.first()];
    LaneSet chosen;
    task_.kernels.equal(chosen.words(), values, value, round_up(cohort_.span(), kGranule));
    chosen &= lanes;
    lanes -= chosen;
    default_exit_ = exits_.size();
    exits_.push_back({&node_->edges[std::min<std::size_t>(static_cast<std::uint32_t>(value), last)], {}});
    if (!lanes.is_empty()) cohort_.add_homes(exits_.back().homes, chosen);
  }
}

void Visitor::finish_exits(const LaneSet& homes) {
  LaneSet rest = homes;
  for (const Exit& exit : exits_) rest -= exit.homes;
  exits_[default_exit_].homes = rest;
  if (exits_.back().is_endless) exits_.front().homes -= exits_.back().homes;
}

}  // namespace formula77

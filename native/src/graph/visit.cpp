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
    cohort_.save(cohort_.active(), 0, false);
  } else {
    for (const Edge& edge : node_->edges) exits_.push_back({&edge, {}});
    default_exit_ = exits_.size() - 1;
    if (default_exit_ > 0 && node_->traits.loop_edge == default_exit_) default_exit_--;
    if (node_->traits.loop_edge) {
      run_loop(strip, patience);
    } else {
      run_turn();
      route_by_conditions(cohort_.active());
      cohort_.save(cohort_.active(), 0, false);
    }
  }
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
  const Edge& loop = node_->edges[*node_->traits.loop_edge];
  StepCounts& counts = strip.counts[loop.counter];
  const std::uint64_t most_turns = std::min(kMostTurns, counts.safe_turns(loop.amount));
  const std::size_t end_row = task_.end_row();
  for (std::uint64_t turns = 0;; turns++) {
    run_turn();
    const LaneSet leaving = find_leaving();
    const std::size_t leavers = task_.kernels.count(leaving.words(), LaneSet::words_for(cohort_.span()));
    const std::size_t stayers = cohort_.count() - leavers;
    if (stayers == 0 || has_endless_rows(turns, leaving) || turns == most_turns ||
        task_.end_row() != end_row || !patience.allows_turn(stayers)) {
      route_by_conditions(cohort_.active());
      cohort_.save(cohort_.active(), turns, stayers > 0);
      counts.raise_bound(turns * loop.amount);
      return;
    }
    if (leavers > 0) {
      route_by_conditions(leaving);
      cohort_.save(leaving, turns, false);
    }
    cohort_.carry();
    if (leavers > 0) {
      cohort_.drop(leaving);
    } else {
      cohort_.pack_if_worthwhile();
    }
  }
}

// The active lanes that do not take the loop edge.
LaneSet Visitor::find_leaving() {
  const std::size_t loop_edge = *node_->traits.loop_edge;
  const std::uint32_t loop_plane = node_->edges[loop_edge].plane;
  LaneSet leaving;
  LaneBits* words = leaving.words();
  for (std::size_t word = 0; word < LaneSet::words_for(cohort_.span()); word++) {
    LaneBits bits = loop_plane == kNoPlane ? 0 : ~cohort_.plane(loop_plane).words()[word];
    for (std::size_t edge = 0; edge < loop_edge; edge++)
      bits |= cohort_.plane(node_->edges[edge].plane).words()[word];
    words[word] = bits & cohort_.active().words()[word];
  }
  return leaving;
}

// A turn that changes nothing will be repeated for ever, as when a NaN never passes a test of convergence.
// This looks for such rows now and then, and gives them an exit.
bool Visitor::has_endless_rows(std::uint64_t turns, const LaneSet& leaving) {
  constexpr std::uint64_t kFirstLook = 32;
  if (turns < kFirstLook || !std::has_single_bit(turns) || !node_->stores.empty()) return false;
  const LaneSet endless = cohort_.find_unchanged() - leaving;
  if (endless.is_empty()) return false;
  exits_.push_back({&node_->edges[*node_->traits.loop_edge], {}, true});
  cohort_.add_homes(exits_.back().homes, endless);
  return true;
}

void Visitor::route_by_conditions(LaneSet lanes) {
  const std::size_t last = node_->edges.size() - 1;
  for (std::size_t edge = 0; edge < last; edge++) {
    const LaneSet& holds = cohort_.plane(node_->edges[edge].plane);
    if (edge != default_exit_) cohort_.add_homes(exits_[edge].homes, lanes & holds);
    lanes -= holds;
  }
  if (last != default_exit_) cohort_.add_homes(exits_[last].homes, lanes);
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
  if (exits_.back().is_endless) exits_[*node_->traits.loop_edge].homes -= exits_.back().homes;
}

}  // namespace formula77

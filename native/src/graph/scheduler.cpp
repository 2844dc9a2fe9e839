#include "graph/scheduler.h"

#include <algorithm>

namespace formula77 {

void Scheduler::run(GraphStrip& strip, std::size_t few_rows) {
  Patience patience(strip, few_rows);
  std::size_t end_row = SIZE_MAX;
  for (auto& entry : strip.waiting) entry.second.is_set_aside = false;
  for (;;) {
    if (task_.end_row() < end_row) drop_rows_from(strip, end_row = task_.end_row());
    const auto is_ready = [](const auto& entry) { return !entry.second.is_set_aside; };
    const auto next = std::find_if(strip.waiting.begin(), strip.waiting.end(), is_ready);
    if (next == strip.waiting.end()) return;
    const NodeId id = next->first;
    const LaneSet lanes = next->second.lanes;
    if (task_.graph.nodes[id].traits.starts_loop &&
        !patience.allows_turn(task_.kernels.count(lanes.words(), LaneSet::words_for(strip.span)))) {
      next->second.is_set_aside = true;
      patience.renew();
      continue;
    }
    strip.waiting.erase(next);
    for (const Exit& exit : visitor_.visit(strip, id, lanes, patience)) follow(strip, exit);
  }
}

void Scheduler::follow(GraphStrip& strip, const Exit& exit) {
  if (exit.homes.is_empty()) return;
  const Edge& edge = *exit.edge;
  LaneSet lanes = exit.homes;
  if (edge.amount > 0) {
    const LaneSet past_limit = exit.is_endless ? lanes : count_steps(strip, edge, lanes);
    if (!past_limit.is_empty()) {
      past_limit.for_each([&](std::size_t lane) { faults_.add(edge.check, strip.row_of(lane)); });
      strip.abandoned |= past_limit;
      strip.running -= past_limit;
      if ((lanes -= past_limit).is_empty()) return;
    }
  }
  if (edge.to == kAbandon) strip.abandoned |= lanes;
  if (edge.to == kAbandon || edge.to == kFinish) {
    strip.running -= lanes;
    return;
  }
  GraphStrip::Queue& queue = strip.waiting[edge.to];
  queue.lanes |= lanes;
  queue.is_set_aside = false;
}

// Gives the lanes that the edge takes past the limit.
LaneSet Scheduler::count_steps(GraphStrip& strip, const Edge& edge, const LaneSet& lanes) const {
  StepCounts& counts = strip.counts[edge.counter];
  if ((strip.running - lanes).is_empty()) {
    counts.add_to_all(edge.amount);
  } else {
    counts.add(lanes, edge.amount);
  }
  return counts.raise_bound(edge.amount) ? LaneSet() : counts.find_excess(strip.running);
}

void Scheduler::drop_rows_from(GraphStrip& strip, std::size_t end_row) const {
  LaneSet dropped;
  strip.running.for_each([&](std::size_t lane) {
    if (strip.row_of(lane) >= end_row) dropped.add(lane);
  });
  strip.running -= dropped;
  for (auto& entry : strip.waiting) entry.second.lanes -= dropped;
  std::erase_if(strip.waiting, [](const auto& entry) { return entry.second.lanes.is_empty(); });
}

}  // namespace formula77

#include "graph/worker.h"

#include <algorithm>

#include "graph/transfer.h"

namespace formula77 {
namespace {

// A loop is thin where it has no more than one row in this many of a full strip.
constexpr std::size_t kThin = 8;

}  // namespace

GraphWorker::GraphWorker(GraphTask& task)
    : task_(task), pool_(task.lanes), faults_(task), scheduler_(task, pool_, faults_), strip_(task, pool_) {}

std::size_t GraphWorker::count(const LaneSet& lanes) const {
  return task_.kernels.count(lanes.words(), LaneSet::words_for(task_.lanes));
}

PlaceTallies GraphWorker::run(Range piece) {
  faults_.start(piece);
  for (std::size_t first = piece.begin; first < std::min(piece.end, task_.end_row()); first += task_.lanes) {
    const std::size_t end = std::min(first + task_.lanes, piece.end);
    run_strip({first, end}, end == piece.end);
  }
  if (stragglers_) run_stragglers(0);
  return faults_.finish();
}

void GraphWorker::run_strip(Range rows, bool is_last) {
  strip_.first_row = rows.begin;
  strip_.span = rows.size();
  strip_.memory.reset();
  for (StepCounts& counts : strip_.counts) counts.reset();
  strip_.running = LaneSet::below(rows.size());
  strip_.abandoned = {};
  strip_.waiting[0] = {strip_.running};
  load_inputs(task_, strip_.memory, rows);

  const bool has_company = !is_last || (stragglers_ && !stragglers_->running.is_empty());
  scheduler_.run(strip_, has_company ? task_.lanes / kThin : 0);
  // A straggler's outputs are not ready. They are stored again when it ends.
  store_outputs(task_, strip_.memory, rows);
  strip_.abandoned.for_each([&](std::size_t lane) { store_blanks(task_, strip_.row_of(lane)); });
  if (!strip_.waiting.empty()) take_stragglers();
}

void GraphWorker::take_stragglers() {
  if (!stragglers_) stragglers_.emplace(task_, pool_).rows.resize(task_.lanes);
  GraphStrip& stragglers = *stragglers_;
  while (count(stragglers.running) + count(strip_.running) > task_.lanes) run_stragglers(task_.lanes / kThin);

  const std::size_t words = LaneSet::words_for(task_.lanes);
  LaneList from;
  LaneList to;
  task_.kernels.list(to.data(), (LaneSet::below(task_.lanes) - stragglers.running).words(), words);
  std::size_t moved = 0;
  for (const auto& [id, queue] : strip_.waiting) {
    LaneSet& lanes = stragglers.waiting[id].lanes;
    const std::size_t end = moved + task_.kernels.list(&from[moved], queue.lanes.words(), words);
    for (; moved < end; moved++) {
      const auto lane = static_cast<std::size_t>(to[moved]);
      lanes.add(lane);
      stragglers.rows[lane] = strip_.row_of(static_cast<std::size_t>(from[moved]));
      stragglers.span = std::max(stragglers.span, lane + 1);
    }
    stragglers.running |= lanes;
  }
  strip_.waiting.clear();
  const Migration migration = {from.data(), to.data(), moved};
  stragglers.memory.take_rows(strip_.memory, migration);
  for (const Counter counter : {kSteps, kJumps})
    stragglers.counts[counter].take_rows(strip_.counts[counter], migration);
}

void GraphWorker::run_stragglers(std::size_t few_rows) {
  GraphStrip& stragglers = *stragglers_;
  const LaneSet before = stragglers.running;
  scheduler_.run(stragglers, few_rows);
  scatter_outputs(task_, stragglers.memory, before - stragglers.running - stragglers.abandoned,
                  stragglers.rows);
  stragglers.abandoned.for_each([&](std::size_t lane) { store_blanks(task_, stragglers.row_of(lane)); });
  stragglers.abandoned = {};
  if (stragglers.running.is_empty()) stragglers.span = 0;
}

}  // namespace formula77

// Takes the rows that wait at a node through it, and through more turns for as long as they loop back to it.
#pragma once

#include <vector>

#include "graph/cohort.h"
#include "graph/node_runner.h"

namespace formula77 {

// Tells when a loop has turned for so long with so few rows that they had better wait for more.
class Patience {
 public:
  // A loop with no more than `few_rows` is thin. With 0, none is.
  Patience(const GraphStrip& strip, std::size_t few_rows) : strip_(strip), few_rows_(few_rows) {}

  // Counts a turn that `rows` are about to take, and gives whether they should.
  bool allows_turn(std::size_t rows);
  void renew() { thin_turns_ = 0; }

 private:
  const GraphStrip& strip_;
  const std::size_t few_rows_;
  std::size_t thin_turns_ = 0;
};

// Where rows go from a node.
struct Exit {
  const Edge* edge;
  LaneSet homes;
  // Set for rows that would take the edge for ever.
  bool is_endless = false;
};

class Visitor {
 public:
  Visitor(const GraphTask& task, ColumnPool& pool, FaultLog& faults)
      : task_(task), cohort_(task, pool), runner_(task, cohort_, faults) {}

  // Gives the edge by which each row leaves, in a list that lasts until the next call. The turns of a loop
  // are counted here, and the steps of that last edge by the caller.
  const std::vector<Exit>& visit(GraphStrip& strip, NodeId id, const LaneSet& homes, Patience& patience);

 private:
  void run_turn();
  void run_loop(GraphStrip& strip, Patience& patience);
  bool has_endless_rows(std::uint64_t turns);
  void route_by_conditions(LaneSet lanes, std::size_t first_edge);
  void route_by_selector();
  void finish_exits(const LaneSet& homes);

  const GraphTask& task_;
  Cohort cohort_;
  NodeRunner runner_;
  const GraphNode* node_ = nullptr;
  std::vector<Exit> exits_;
  // The exit of all the rows that take no other. Its homes are found at the end, with no work for each row.
  std::size_t default_exit_ = 0;
};

}  // namespace formula77

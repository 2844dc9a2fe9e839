// The entrance for graphs: a checked graph, and the plans made for its nodes so far.
#pragma once

#include "engine/job.h"
#include "engine/planner_cache.h"
#include "graph/task.h"

namespace formula77 {

class GraphProgram final : public Program {
 public:
  // Throws BadInput.
  GraphProgram(Words words, Settings settings);

  const Ports& ports() const override { return graph_; }
  std::vector<Tally> run(const Job& job) override;
  bool has_generated_code() const override { return planners_.has_generated_code(); }

 private:
  const Graph graph_;
  const Settings settings_;
  // The most rows in a strip.
  const std::size_t lanes_;
  PlannerCache<GraphPlanners> planners_;
};

}  // namespace formula77

// Computes one node for the rows of a cohort, on the quickest of its plans that gives every row's faults.
#pragma once

#include <memory>
#include <vector>

#include "engine/pass.h"
#include "graph/cohort.h"
#include "graph/fault_log.h"

namespace formula77 {

class NodeRunner final : Delegate {
 public:
  NodeRunner(const GraphTask& task, Cohort& cohort, FaultLog& faults);

  // Comes before the other two.
  void choose(NodeId id);
  // Which of the node's reads are one value for every row.
  const std::vector<bool>& single_reads() const { return passes_->single; }

  // Writes the cohort's outputs and marks, and logs the faults.
  void run();

 private:
  // This thread's use of one node during the job.
  struct Passes {
    Passes(const GraphTask& task, NodeId id, Planners& planners, Workspace& workspace);

    const GraphNode& node;
    const std::vector<bool>& single;
    const std::vector<Column> single_values;
    Pass fast;
    Pass careful;
    Pass exact;
    // Faults come in runs, so the next few turns skip a plan that has just proved futile.
    unsigned careful_turns = 0;
    unsigned exact_turns = 0;
    unsigned shielded_turns = 0;
  };

  unsigned run_pass(Pass& pass, Range lanes);
  bool run_fast();
  bool screen();
  void settle(const LaneSet& doubted);
  void run(const Call& call, Operands& operands, const Strip& strip, std::size_t lane) override;

  const GraphTask& task_;
  Cohort& cohort_;
  FaultLog& faults_;
  Workspace workspace_;
  std::vector<std::unique_ptr<Passes>> by_node_;
  Passes* passes_ = nullptr;
};

}  // namespace formula77

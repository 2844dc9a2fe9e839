// Runs a plan over a strip of rows.
#pragma once

#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/job.h"
#include "engine/planner.h"
#include "engine/tallies.h"

namespace formula77 {

// Rows to compute. Every column has room for `rows` rounded up to the granule.
struct Strip {
  // In the order of ColumnLayout.
  std::byte* const* columns;
  std::size_t rows;
  // The place of the first row in the job, or else of each.
  std::size_t first = 0;
  const std::size_t* places = nullptr;

  std::size_t place(std::size_t row) const { return places ? places[row] : first + row; }
};

// One thread's use of one planner during one job: the plan, its scalars and its scratch memory.
class Pass {
 public:
  Pass(Planner& planner, const Tape& tape, const Job& job) : planner_(planner), tape_(tape), job_(job) {}

  // Counts rows that the planner has not been told of, and takes a better plan if they pay for one.
  void expect(std::size_t rows);

  // Writes the outputs, and adds to the marks. Gives the status flags raised, the prelude's too.
  unsigned run(const Strip& strip, Tallies& tallies);

  bool writes_marks() const { return plan_ && plan_->writes_marks; }

 private:
  void adopt(const Plan& plan);
  void run_prelude_call(const Call& call);
  void run_kernel(const Call& call, const Strip& strip, std::size_t row, std::size_t count, Tallies& tallies);
  std::byte* doubts_of(const Strip& strip, std::size_t row) const;
  Operands operands_of(const Call& call, std::size_t count) const;

  Planner& planner_;
  const Tape& tape_;
  const Job& job_;
  const Plan* plan_ = nullptr;
  // The plan's own where it has no prelude, and else a copy that the prelude completes.
  const Scalar* scalars_ = nullptr;
  std::vector<Scalar> own_scalars_;
  unsigned prelude_flags_ = 0;
  Buffer scratch_;
};

}  // namespace formula77

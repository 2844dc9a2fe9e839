// Runs a plan over a strip of rows.
#pragma once

#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/job.h"
#include "engine/planner.h"

namespace formula77 {

// Rows to compute. Every column has room for `rows` rounded up to the granule.
struct Strip {
  // In the order of ColumnLayout.
  std::span<std::byte* const> columns;
  std::size_t rows;
  // The place of the first row in the job, or else of each.
  std::size_t first = 0;
  const std::size_t* places = nullptr;
  // A bit for each row whose results matter, or null where all do.
  const std::byte* wanted = nullptr;

  std::byte* marks() const { return columns.back(); }
  std::size_t place(std::size_t row) const { return places ? places[row] : first + row; }
};

// Runs the calls that need more than columns: the checks, and a node's fetches.
class Delegate {
 public:
  // The operands start at `row` of the strip.
  virtual void run(const Call& call, Operands& operands, const Strip& strip, std::size_t row) = 0;

 protected:
  ~Delegate() = default;
};

// What the passes of one thread share.
struct Workspace {
  std::span<const Column> tables;
  Delegate& delegate;
  Buffer scratch = {};
  std::size_t scratch_bytes = 0;
};

// One thread's use of one planner during one job: the plan and its scalars.
class Pass {
 public:
  // Of `inputs`, it reads only those that the planner takes for single values.
  Pass(Planner& planner, std::span<const Column> inputs, Workspace& workspace)
      : planner_(planner), inputs_(inputs), workspace_(workspace) {}

  // Counts rows that the planner has not been told of, and takes a better plan if they pay for one.
  void expect(std::size_t rows);

  // Writes the outputs, and adds to the marks, from the row `begin` on, which starts a granule. Gives the
  // status flags raised, the prelude's too.
  unsigned run(const Strip& strip, std::size_t begin = 0);

  bool writes_marks() const { return plan_ && plan_->writes_marks; }

 private:
  void adopt(const Plan& plan);
  void run_prelude_call(const Call& call);
  void run_kernel(const Call& call, const Strip& strip, std::size_t row, std::size_t count);
  Operands operands_of(const Call& call, std::size_t count) const;

  Planner& planner_;
  const std::span<const Column> inputs_;
  Workspace& workspace_;
  const Plan* plan_ = nullptr;
  // The plan's own where it has no prelude, and else a copy that the prelude completes.
  const Scalar* scalars_ = nullptr;
  std::vector<Scalar> own_scalars_;
  unsigned prelude_flags_ = 0;
};

}  // namespace formula77

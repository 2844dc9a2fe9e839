// One thread's part in a job: screens rows, and settles those in doubt on the exact tape.
#pragma once

#include <optional>

#include "engine/cursor.h"
#include "engine/float_state.h"
#include "engine/gathering.h"
#include "engine/pass.h"
#include "engine/tallies.h"
#include "engine/task.h"

namespace formula77 {

class Worker final : Delegate {
 public:
  explicit Worker(const Task& task);

  // Runs the rows before and after those that fill whole granules: fewer than a granule each.
  void run_ends(Range head, Range tail);

  // Runs whole granules. Ranges must come in rising order.
  void run(Range range);

  // Settles the rows still in doubt.
  const Tallies& finish();

 private:
  void run(const Call& check, Operands& operands, const Strip& strip, std::size_t row) override;
  void run_strip(const Strip& strip);
  // Gives whether any row may have been marked.
  bool screen(const Strip& strip);
  void settle_marked(const Strip& strip);
  void settle_in_place(const Strip& strip);
  void settle(Gathering& gathering);

  const FloatState float_state_;
  const Task& task_;
  Workspace workspace_;
  Pass fast_;
  Pass careful_;
  Pass exact_;
  Cursor cursor_;
  std::optional<Gathering> doubted_;
  Tallies tallies_;
  // Faults come in runs, so the next few strips skip a way of running that has just proved futile.
  unsigned careful_strips_;
  unsigned exact_strips_ = 0;
};

}  // namespace formula77

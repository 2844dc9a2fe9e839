// What the threads that share a job have in common.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/job.h"
#include "engine/planner.h"

namespace formula77 {

struct Task {
  const Job& job;
  // The exact tape.
  const Tape& tape;
  Planners& planners;
  // The status flags after which the fast plan's results cannot be trusted.
  unsigned watched_flags;
  bool reads_row_numbers;
  // Inputs that an output lies on.
  std::vector<std::size_t> overwritten;
};

}  // namespace formula77

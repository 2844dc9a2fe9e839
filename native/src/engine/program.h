// The engine's entrance: a checked tape with its screening tape, and the plans made for them so far.
#pragma once

#include <vector>

#include "engine/job.h"
#include "engine/planner.h"
#include "engine/planner_cache.h"
#include "engine/settings.h"

namespace formula77 {

// Throws BadInput for a tape with doubts.
void require_exact(const Tape& tape);

// Throws BadInput unless the second could be the first's screening tape.
void require_screening(const Tape& exact, const Tape& screening);

class TapeProgram final : public Program {
 public:
  // Throws BadInput.
  TapeProgram(Words exact, Words screening, Settings settings);

  const Ports& ports() const override { return exact_; }
  std::vector<Tally> run(const Job& job) override;
  bool has_generated_code() const override { return planners_.has_generated_code(); }

 private:
  const Tape exact_;
  const Tape screening_;
  const Settings settings_;
  const unsigned watched_flags_;
  const bool reads_row_numbers_;
  const double nanoseconds_per_row_;
  PlannerCache<Planners> planners_;
};

}  // namespace formula77

// The engine's entrance: a checked tape with its screening tape, and the plans made for them so far.
#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/job.h"
#include "engine/planner.h"
#include "engine/settings.h"

namespace formula77 {

// Throws BadInput for a tape with doubts.
void require_exact(const Tape& tape);

// Any number of threads may run one program at once.
class Program {
 public:
  // Throws BadInput.
  Program(std::span<const std::uint32_t> exact, std::span<const std::uint32_t> screening, Settings settings);

  const Tape& tape() const { return exact_; }

  // Computes every row, and gives a tally for each check that failed. Throws BadInput.
  std::vector<Tally> run(const Job& job);

  bool has_generated_code() const;

 private:
  std::shared_ptr<Planners> planners_for(std::vector<bool> single);

  const Tape exact_;
  const Tape screening_;
  const Settings settings_;
  const unsigned watched_flags_;
  const bool reads_row_numbers_;
  const double nanoseconds_per_row_;

  mutable std::mutex mutex_;
  // The most recently used comes last.
  std::vector<std::shared_ptr<Planners>> planners_;
};

}  // namespace formula77

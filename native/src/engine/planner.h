// Makes each plan when it is first needed, and generates code for it once that will pay back.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/plan.h"

namespace formula77 {

// Plans one way of running one tape. Any thread may use it.
class Planner {
 public:
  // The tape and `single` must outlive it.
  Planner(const Tape& tape, const std::vector<bool>& single, FlagDoubts flag_doubts, Settings settings)
      : tape_(tape), single_(single), flag_doubts_(flag_doubts), settings_(settings) {}

  // Counts rows that are about to be run.
  void expect(std::size_t rows);

  // The best plan for the rows counted so far. It lasts as long as the planner.
  const Plan& plan();

  bool has_generated_code() const;

 private:
  bool should_fuse() const;

  const Tape& tape_;
  const std::vector<bool>& single_;
  const FlagDoubts flag_doubts_;
  const Settings settings_;
  std::atomic<std::size_t> rows_ = 0;

  mutable std::mutex mutex_;
  std::unique_ptr<const Plan> on_kernels_;
  std::unique_ptr<const Plan> fused_;
  bool was_refused_ = false;
};

// The three ways of running a tape, for one choice of the inputs that are single values.
struct Planners {
  Planners(std::vector<bool> single_inputs, const Tape& exact_tape, const Tape& screening_tape,
           Settings settings)
      : single(std::move(single_inputs)),
        fast(screening_tape, single, FlagDoubts::kLeaveToFlags, settings),
        careful(screening_tape, single, FlagDoubts::kCompute, settings),
        exact(exact_tape, single, FlagDoubts::kCompute, settings) {}

  bool has_generated_code() const { return fast.has_generated_code(); }

  const std::vector<bool> single;
  Planner fast;
  Planner careful;
  Planner exact;
  // Whether the last job ended amid rows that raise status flags. If so, the next is likely to have them too.
  std::atomic<bool> has_met_flags = false;
};

}  // namespace formula77

// Divides a job's rows into ragged ends and pieces of whole granules, which threads claim in turn.
#pragma once

#include <atomic>
#include <optional>

#include "engine/task.h"

namespace formula77 {

// Good to a factor of a few, which is enough to tell whether another thread will pay.
double estimate_nanoseconds_per_row(const Tape& tape);

class Division {
 public:
  Division(const Task& task, double nanoseconds_per_row, When split);

  unsigned threads() const { return threads_; }
  Range head() const { return {0, middle_.begin}; }
  Range tail() const { return {middle_.end, rows_}; }

  // True for the first caller only.
  bool claim_ends() { return !are_ends_claimed_.exchange(true, std::memory_order_relaxed); }

  std::optional<Range> claim_piece();

 private:
  std::size_t rows_;
  Range middle_;
  unsigned threads_ = 1;
  std::size_t piece_rows_;
  std::atomic<bool> are_ends_claimed_ = false;
  std::atomic<std::size_t> next_row_;
};

}  // namespace formula77

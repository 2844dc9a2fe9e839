// Rows copied out of the caller's columns, so that they lie side by side and fill whole vectors.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/pass.h"
#include "engine/task.h"

namespace formula77 {

class Gathering {
 public:
  // Holds as many of `wanted_rows` as fit in a modest buffer, and two granules at least.
  Gathering(const Task& task, std::size_t wanted_rows);

  std::size_t rows() const { return rows_; }
  std::size_t room() const { return capacity_ - rows_; }

  // Copies the inputs of some of a strip's rows. They must come in the job's order, and have room.
  void gather(const Strip& from, std::span<const std::uint16_t> rows);

  // Fills the last vector with copies of the last row, which raise no flag of their own, and clears the
  // marks.
  Strip strip();

  // Copies the outputs and the status to their places in the job, and lets go of the rows.
  void scatter();

 private:
  const Task& task_;
  const ColumnLayout layout_;
  std::size_t capacity_;
  std::size_t rows_ = 0;
  Buffer buffer_;
  std::vector<std::byte*> columns_;
  std::size_t* places_;
};

}  // namespace formula77

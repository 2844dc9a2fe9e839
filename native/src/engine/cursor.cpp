#include "engine/cursor.h"

#include <algorithm>
#include <cstring>

namespace formula77 {
namespace {

// Copies are read back at once, so they should stay in the first-level cache.
std::size_t rows_at_once(std::size_t copied_row_bytes) {
  constexpr std::size_t kCacheBytes = 8 << 10;
  constexpr std::size_t kFewRows = 256;
  if (copied_row_bytes == 0) return Cursor::kMostRows;
  return std::max(round_down(kCacheBytes / copied_row_bytes, kCacheLine), kFewRows);
}

}  // namespace

Cursor::Cursor(const Task& task) : task_(task), layout_(task.tape), columns_(layout_.size()) {
  const std::size_t number_bytes = task.reads_row_numbers ? sizeof(double) : 0;
  std::size_t copied_bytes = number_bytes;
  for (const std::size_t input : task.overwritten) copied_bytes += task.tape.inputs[input].row_bytes();
  capacity_ = std::min(rows_at_once(copied_bytes), round_up(task.job.rows, kGranule));
  const std::size_t mark_bytes = round_up(capacity_, kCacheLine);
  buffer_ = Buffer(mark_bytes + capacity_ * copied_bytes);

  columns_[layout_.marks()] = buffer_.data();
  columns_[layout_.row_numbers()] = buffer_.data() + mark_bytes;
  copies_ = buffer_.data() + mark_bytes + capacity_ * number_bytes;
  std::memset(marks(), 0, mark_bytes);
}

Strip Cursor::move_to(std::size_t first, std::size_t rows) {
  const Job& job = task_.job;
  const Tape& tape = task_.tape;
  for (std::size_t i = 0; i < layout_.inputs; i++) {
    if (!task_.planners.single[i]) columns_[i] = job.inputs[i].data + first * tape.inputs[i].row_bytes();
  }
  for (std::size_t i = 0; i < layout_.outputs; i++) {
    columns_[layout_.output(i)] = job.outputs[i].data + first * tape.outputs[i].row_bytes();
  }
  std::byte* copy = copies_;
  for (const std::size_t input : task_.overwritten) {
    const std::size_t row_bytes = tape.inputs[input].row_bytes();
    std::memcpy(copy, columns_[input], rows * row_bytes);
    columns_[input] = copy;
    copy += capacity_ * row_bytes;
  }
  if (task_.reads_row_numbers) {
    auto* numbers = reinterpret_cast<double*>(columns_[layout_.row_numbers()]);
    const auto start = static_cast<double>(first);
    for (int row = 0; row < static_cast<int>(rows); row++) numbers[row] = job.first_row + (start + row);
  }
  return {.columns = columns_, .rows = rows, .first = first};
}

}  // namespace formula77

// A strip of consecutive rows, read and written where they lie in the caller's columns.
#pragma once

#include <vector>

#include "engine/pass.h"
#include "engine/task.h"

namespace formula77 {

class Cursor {
 public:
  // Rows within a strip are numbered in 16 bits.
  static constexpr std::size_t kMostRows = 8192;

  explicit Cursor(const Task& task);

  // The most rows at once: a multiple of the granule.
  std::size_t capacity() const { return capacity_; }

  // An input that an output lies on is copied first, so that its rows can be run again.
  Strip move_to(std::size_t first, std::size_t rows);

  // All zeros at first. Whoever sets a mark clears it before the cursor moves.
  std::uint8_t* marks() const { return reinterpret_cast<std::uint8_t*>(columns_[layout_.marks()]); }

 private:
  const Task& task_;
  const ColumnLayout layout_;
  std::size_t capacity_;
  Buffer buffer_;
  std::byte* copies_;
  std::vector<std::byte*> columns_;
};

}  // namespace formula77

// The cells and arrays of the rows of a strip. Each gets its memory when a row first uses it.
#pragma once

#include <span>
#include <vector>

#include "engine/buffer.h"
#include "graph/task.h"

namespace formula77 {

// Owns columns of one size, so that any two of them may change places.
class ColumnPool {
 public:
  explicit ColumnPool(std::size_t lanes);

  // All zeros, with room for a value of any kind in each lane, up to a whole granule.
  std::byte* make();

 private:
  const std::size_t column_bytes_;
  std::vector<Buffer> buffers_;
  std::size_t made_ = 0;
  std::size_t left_in_buffer_ = 0;
};

// Rows that move from one strip to another: lane from[i] becomes lane to[i].
struct Migration {
  const Lane* from;
  const Lane* to;
  std::size_t count;
};

class Memory {
 public:
  Memory(const GraphTask& task, ColumnPool& pool);

  // The caller may put another of the pool's columns in its place.
  std::byte*& cell(CellId id) {
    if (!cells_[id]) add_cell(id);
    return cells_[id];
  }

  const ArrayLanes& array(std::uint32_t index) {
    if (!arrays_[index].is_started) start_array(index);
    return arrays_[index].lanes;
  }

  // For new rows: each array is as it starts.
  void reset();

  // How many values it takes to move a row.
  std::size_t values_per_row() const { return used_cells_.size() + started_words_; }

  void take_rows(Memory& source, const Migration& rows);

 private:
  struct Array {
    Buffer buffer;
    ArrayLanes lanes = {};
    bool is_started = false;
  };

  void add_cell(CellId id);
  void allocate_array(std::uint32_t index);
  void start_array(std::uint32_t index);

  const GraphTask& task_;
  ColumnPool& pool_;
  std::vector<std::byte*> cells_;
  std::vector<CellId> used_cells_;
  std::vector<Array> arrays_;
  std::size_t started_words_ = 0;
};

}  // namespace formula77

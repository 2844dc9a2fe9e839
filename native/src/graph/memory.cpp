#include "graph/memory.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "graph/moves.h"

namespace formula77 {
namespace {

// Long columns that lay a power of two apart would compete for a few sets of the cache.
std::size_t with_gap(std::size_t lanes, std::size_t gap) {
  return lanes > 2 * kGranule ? lanes + gap : lanes;
}

std::byte* word_column(const ArrayLanes& lanes, Kind kind, std::size_t word) {
  return static_cast<std::byte*>(lanes.data) +
         word * static_cast<std::size_t>(lanes.stride) * lane_bytes(kind);
}

Scalar word_of(const Column& table, std::size_t word) {
  if (table.kind != Kind::kBool) return table.scalar_at(word);
  const std::size_t first = word * kBoolsPerWord;
  Scalar bits = 0;
  for (std::size_t at = first; at < std::min(first + kBoolsPerWord, table.length); at++) {
    bits |= (table.scalar_at(at) & 1) << (at - first);
  }
  return bits;
}

}  // namespace

ColumnPool::ColumnPool(std::size_t lanes)
    : column_bytes_(with_gap(round_up(lanes, kGranule), 40) * sizeof(double)) {}

std::byte* ColumnPool::make() {
  if (left_in_buffer_ == 0) {
    left_in_buffer_ = std::max<std::size_t>(made_ / 2, 8);
    buffers_.emplace_back(left_in_buffer_ * column_bytes_);
  }
  made_++;
  std::byte* column = buffers_.back().data() + --left_in_buffer_ * column_bytes_;
  std::memset(column, 0, column_bytes_);
  return column;
}

Memory::Memory(const GraphTask& task, ColumnPool& pool)
    : task_(task), pool_(pool), cells_(task.graph.cells.size()), arrays_(task.graph.arrays.size()) {}

void Memory::add_cell(CellId id) {
  cells_[id] = pool_.make();
  used_cells_.push_back(id);
}

void Memory::allocate_array(std::uint32_t index) {
  const RowArray& shape = task_.graph.arrays[index];
  Array& array = arrays_[index];
  const std::size_t stride = with_gap(task_.lanes, 16);
  const std::size_t outside = shape.words() * stride + kGranule;
  array.buffer = Buffer((outside + 1) * lane_bytes(shape.kind));
  array.lanes = {array.buffer.data(), static_cast<std::int32_t>(shape.size),
                 static_cast<std::int32_t>(stride), static_cast<std::int32_t>(outside)};
  std::memset(array.buffer.data(), 0, outside * lane_bytes(shape.kind));
  const bool is_float = shape.kind == Kind::kF32 || shape.kind == Kind::kF64;
  const Scalar missing = is_float ? scalar_of(shape.kind, NAN) : 0;
  fill_lanes(shape.kind, array.buffer.data(), outside, outside + 1, &missing);
}

void Memory::start_array(std::uint32_t index) {
  const RowArray& shape = task_.graph.arrays[index];
  Array& array = arrays_[index];
  if (!array.lanes.data) allocate_array(index);
  array.is_started = true;
  started_words_ += shape.words();
  if (!shape.table) return;
  const Column& table = task_.job.tables[*shape.table];
  for (std::size_t word = 0; word < shape.words(); word++) {
    const Scalar value = word_of(table, word);
    fill_lanes(shape.kind, word_column(array.lanes, shape.kind, word), 0, task_.lanes, &value);
  }
}

void Memory::reset() {
  for (Array& array : arrays_) array.is_started = false;
  started_words_ = 0;
}

void Memory::take_rows(Memory& source, const Migration& rows) {
  for (const CellId id : source.used_cells_) {
    move_lanes(task_.graph.cells[id].kind, cell(id), rows.to, source.cells_[id], rows.from, rows.count);
  }
  for (std::uint32_t index = 0; index < arrays_.size(); index++) {
    const RowArray& shape = task_.graph.arrays[index];
    // Where the lanes here may hold an earlier row's elements, they need the table's again.
    if (!source.arrays_[index].is_started && !(arrays_[index].is_started && shape.table)) continue;
    const ArrayLanes& from = source.array(index);
    const ArrayLanes& to = array(index);
    for (std::size_t word = 0; word < shape.words(); word++) {
      move_lanes(shape.kind, word_column(to, shape.kind, word), rows.to, word_column(from, shape.kind, word),
                 rows.from, rows.count);
    }
  }
}

}  // namespace formula77

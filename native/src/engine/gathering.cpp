#include "engine/gathering.h"

#include <algorithm>
#include <cstring>

namespace formula77 {
namespace {

template <std::size_t kRowBytes, class To, class From>
void copy_sized(std::byte* target, To to, const std::byte* source, From from, std::size_t count) {
  for (std::size_t i = 0; i < count; i++) {
    std::memcpy(target + to(i) * kRowBytes, source + from(i) * kRowBytes, kRowBytes);
  }
}

// Copies row from(i) of the source to row to(i) of the target, for each i below the count.
template <class To, class From>
void copy_rows(std::size_t row_bytes, std::byte* target, To to, const std::byte* source, From from,
               std::size_t count) {
  switch (row_bytes) {
    case 1:
      return copy_sized<1>(target, to, source, from, count);
    case 4:
      return copy_sized<4>(target, to, source, from, count);
    case 8:
      return copy_sized<8>(target, to, source, from, count);
    default:
      return copy_sized<16>(target, to, source, from, count);
  }
}

// 0 for a column that is not in use.
std::size_t row_bytes_of(const Task& task, std::size_t column) {
  const ColumnLayout layout(task.tape);
  if (column < layout.inputs) return task.planners.single[column] ? 0 : task.tape.inputs[column].row_bytes();
  if (column == layout.row_numbers()) return task.reads_row_numbers ? sizeof(double) : 0;
  return column == layout.marks() ? 1 : task.tape.outputs[column - layout.output(0)].row_bytes();
}

}  // namespace

Gathering::Gathering(const Task& task, std::size_t wanted_rows)
    : task_(task), layout_(task.tape), columns_(layout_.size()) {
  constexpr std::size_t kModestBytes = 1 << 20;
  std::size_t row_bytes = sizeof(*places_);
  for (std::size_t column = 0; column < columns_.size(); column++) row_bytes += row_bytes_of(task, column);
  capacity_ = std::max(2 * kGranule, round_up(std::min(wanted_rows, kModestBytes / row_bytes), kGranule));
  buffer_ = Buffer(capacity_ * row_bytes);

  places_ = reinterpret_cast<std::size_t*>(buffer_.data());
  std::byte* next = buffer_.data() + capacity_ * sizeof(*places_);
  for (std::size_t column = 0; column < columns_.size(); column++) {
    columns_[column] = next;
    next += capacity_ * row_bytes_of(task, column);
  }
}

void Gathering::gather(const Strip& from, std::span<const std::uint16_t> rows) {
  const auto appended = [start = rows_](std::size_t i) { return start + i; };
  const auto listed = [rows](std::size_t i) -> std::size_t { return rows[i]; };
  for (std::size_t column = 0; column <= layout_.row_numbers(); column++) {
    const std::size_t row_bytes = row_bytes_of(task_, column);
    if (row_bytes)
      copy_rows(row_bytes, columns_[column], appended, from.columns[column], listed, rows.size());
  }
  for (const std::uint16_t row : rows) places_[rows_++] = from.place(row);
}

Strip Gathering::strip() {
  const std::size_t padding = round_up(rows_, kGranule) - rows_;
  const auto appended = [start = rows_](std::size_t i) { return start + i; };
  const auto last = [row = rows_ - 1](std::size_t) { return row; };
  for (std::size_t column = 0; column <= layout_.row_numbers(); column++) {
    const std::size_t row_bytes = row_bytes_of(task_, column);
    if (row_bytes) copy_rows(row_bytes, columns_[column], appended, columns_[column], last, padding);
  }
  std::memset(columns_[layout_.marks()], 0, rows_ + padding);
  return {.columns = columns_, .rows = rows_, .places = places_};
}

void Gathering::scatter() {
  const Job& job = task_.job;
  const auto placed = [places = places_](std::size_t i) { return places[i]; };
  const auto in_turn = [](std::size_t i) { return i; };
  for (std::size_t i = 0; i < job.outputs.size(); i++) {
    const std::size_t row_bytes = task_.tape.outputs[i].row_bytes();
    copy_rows(row_bytes, job.outputs[i].data, placed, columns_[layout_.output(i)], in_turn, rows_);
  }
  if (job.status) copy_rows(1, job.status->data, placed, columns_[layout_.marks()], in_turn, rows_);
  rows_ = 0;
}

}  // namespace formula77

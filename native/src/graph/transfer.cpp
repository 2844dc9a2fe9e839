#include "graph/transfer.h"

#include <cstring>

#include "graph/moves.h"

namespace formula77 {
namespace {

// The lanes of one part of a complex column.
struct EveryOther {
  std::size_t operator[](std::size_t i) const { return 2 * i; }
};

void load_column(std::byte* cell, Port port, const std::byte* source, std::size_t count) {
  if (port.kind == Kind::kBool) {
    auto* words = reinterpret_cast<std::int32_t*>(cell);
    for (std::size_t i = 0; i < count; i++) words[i] = source[i] != std::byte{0} ? -1 : 0;
  } else if (port.width == 2) {
    move_lanes(port.kind, cell, InTurn{}, source, EveryOther{}, count);
  } else {
    std::memcpy(cell, source, count * port.row_bytes());
  }
}

void store_column(std::byte* target, Port port, const std::byte* cell, std::size_t count) {
  if (port.kind == Kind::kBool) {
    for (std::size_t i = 0; i < count; i++) target[i] = cell[i * lane_bytes(Kind::kBool)] & std::byte{1};
  } else if (port.width == 2) {
    move_lanes(port.kind, target, EveryOther{}, cell, InTurn{}, count);
  } else {
    std::memcpy(target, cell, count * port.row_bytes());
  }
}

std::byte* element_at(const Column& column, Port port, std::size_t row, std::size_t part) {
  return column.data + row * port.row_bytes() + part * element_bytes(port.kind);
}

// Stores `count` rows from `row` on. `source` gives the values of one part of an output.
template <class Source>
void store_rows(const GraphTask& task, std::size_t row, std::size_t count, const Source& source) {
  for (std::size_t index = 0; index < task.graph.outputs.size(); index++) {
    const Port port = task.graph.outputs[index];
    for (std::size_t part = 0; part < port.width; part++) {
      const std::byte* values = source(task.graph.output_cells[index], part);
      store_column(element_at(task.job.outputs[index], port, row, part), port, values, count);
    }
  }
}

void store_lanes(const GraphTask& task, Memory& memory, std::size_t lane, std::size_t row,
                 std::size_t count) {
  store_rows(task, row, count, [&](const GraphOutput& output, std::size_t part) {
    const CellId cell = output.cells[part];
    return memory.cell(cell) + lane * lane_bytes(task.graph.cells[cell].kind);
  });
}

}  // namespace

void load_inputs(const GraphTask& task, Memory& memory, Range rows) {
  for (const CellId id : task.planners.loaded_cells) {
    const Cell& cell = task.graph.cells[id];
    const Column& input = task.job.inputs[*cell.port];
    const Port port = task.graph.inputs[*cell.port];
    if (task.planners.single[*cell.port]) {
      const Scalar value = input.scalar_at(cell.part);
      fill_lanes(cell.kind, memory.cell(id), 0, rows.size(), &value);
    } else {
      load_column(memory.cell(id), port, element_at(input, port, rows.begin, cell.part), rows.size());
    }
  }
  if (!task.graph.row_numbers) return;
  auto* numbers = reinterpret_cast<double*>(memory.cell(*task.graph.row_numbers));
  for (std::size_t lane = 0; lane < rows.size(); lane++) {
    numbers[lane] = task.job.first_row + static_cast<double>(rows.begin + lane);
  }
}

void store_outputs(const GraphTask& task, Memory& memory, Range rows) {
  store_lanes(task, memory, 0, rows.begin, rows.size());
}

void scatter_outputs(const GraphTask& task, Memory& memory, const LaneSet& lanes,
                     std::span<const std::size_t> rows) {
  lanes.for_each([&](std::size_t lane) { store_lanes(task, memory, lane, rows[lane], 1); });
}

void store_blanks(const GraphTask& task, std::size_t row) {
  store_rows(task, row, 1, [](const GraphOutput& output, std::size_t) {
    return reinterpret_cast<const std::byte*>(&output.blank);
  });
}

}  // namespace formula77

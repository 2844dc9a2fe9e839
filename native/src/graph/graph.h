// A graph as the engine holds it: see graph.ts in @formula77/tape for what it means.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/dataflow.h"
#include "engine/tape.h"
#include "kernels/lane_kernels.h"

namespace formula77 {

using CellId = std::uint32_t;
using NodeId = std::uint32_t;

inline constexpr NodeId kFinish = UINT32_MAX;
inline constexpr NodeId kAbandon = UINT32_MAX - 1;

struct Cell {
  Kind kind;
  // The input that it starts from.
  std::optional<std::uint32_t> port = std::nullopt;
  std::uint32_t part = 0;
};

struct RowArray {
  Kind kind;
  std::uint32_t size;
  std::optional<std::uint32_t> table;

  // The values that it takes in each lane.
  std::size_t words() const {
    return kind == Kind::kBool ? (std::size_t{size} + kBoolsPerWord - 1) / kBoolsPerWord : size;
  }
};

struct GraphCheck {
  std::uint8_t code;
  bool is_fatal;
  // Whether any other fault takes its place in a row's status.
  bool gives_way;
  std::uint32_t place;
};

struct GraphOutput {
  std::array<CellId, 2> cells;
  Scalar blank;
};

// An output of a node's tape, or else a constant.
struct Operand {
  std::optional<std::uint32_t> port;
  Scalar constant = 0;
};

// Planes of marks count from 1, and this stands for a condition that always holds.
inline constexpr std::uint32_t kNoPlane = 0;

struct Store {
  std::uint32_t array;
  // Without one, every element gets the value.
  std::optional<Operand> offset;
  Operand value;
  std::uint32_t guard_plane;
};

// Which of a row's two counts an edge adds to.
enum Counter : std::uint8_t { kSteps, kJumps };

struct Edge {
  NodeId to;
  std::uint32_t plane;
  Counter counter;
  // 0 where it adds nothing, and so has no check.
  std::uint64_t amount;
  std::uint32_t check;
};

// An output of a node that is one of its inputs in the next turn.
struct Carried {
  std::uint32_t read;
  std::uint32_t write;
};

// What a node that leads back to itself carries from turn to turn: see loops.h.
struct SelfLoop {
  // One for each write.
  std::vector<Carried> cells;
  Carried turns;
};

// What is worked out about a node once the whole graph is read.
struct NodeTraits {
  // For each write, whether a row can have a use for it after leaving by an edge to somewhere else.
  std::vector<bool> is_needed_later;
  // Whether a row may take a counted edge after it has left the node's loop, or the node itself.
  bool has_later_steps = false;
  // Whether an edge leads back to it.
  bool starts_loop = false;
  // Whether some arguments make it much slower.
  bool has_slow_paths = false;
  unsigned watched_flags = 0;
  double nanoseconds_per_row = 0;
  // Its fetches and stores.
  std::size_t array_accesses = 0;
};

struct GraphNode {
  // The outputs of both are the writes, then the operands of the stores and the selector.
  Tape exact;
  // Without one, the exact tape runs every row.
  std::optional<Tape> screening;
  // The cell behind each input, then that of the row numbers if a tape reads them: the order of ColumnLayout.
  std::vector<CellId> reads;
  std::vector<CellId> writes;
  std::vector<Store> stores;
  std::optional<std::uint32_t> selector;
  std::vector<Edge> edges;
  // Set where its first edge leads back to it. Rows that take that stay side by side for the next turn.
  std::optional<SelfLoop> loop;
  NodeTraits traits;
};

struct Graph : Ports {
  std::vector<Cell> cells;
  std::vector<RowArray> arrays;
  std::vector<GraphCheck> checks;
  std::vector<GraphOutput> output_cells;
  // By Counter.
  std::array<std::uint64_t, 2> most_counts;
  std::vector<GraphNode> nodes;
  // A cell that the reader adds where a node needs it.
  std::optional<CellId> row_numbers;
};

// Reads what lib/encode-graph.ts writes, and checks every index and kind. Throws BadInput.
Graph read_graph(Words words);

}  // namespace formula77

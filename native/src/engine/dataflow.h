// The work that one way of running a tape needs, with the dead instructions dropped.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/tape.h"

namespace formula77 {

enum class Space : std::uint8_t {
  // Not placed yet, or never leaves the registers of a fused loop.
  kNowhere,
  // One value for every row: a constant, a single input, or what is computed from those alone.
  kScalar,
  // A tile of rows in scratch memory.
  kSlot,
  // See ColumnLayout.
  kColumn,
};

struct Location {
  Space space = Space::kNowhere;
  // For a column.
  std::uint8_t row_bytes = 0;
  std::uint32_t index = 0;
};

// The columns that a plan works on: the inputs, the rows' numbers, the outputs, then the marks. A
// screening tape sets a bit there for each row in doubt, and an exact tape a byte for each row's first fault.
struct ColumnLayout {
  std::size_t inputs;
  std::size_t outputs;

  explicit ColumnLayout(const Tape& tape) : inputs(tape.inputs.size()), outputs(tape.outputs.size()) {}
  std::size_t row_numbers() const { return inputs; }
  std::size_t output(std::size_t index) const { return inputs + 1 + index; }
  std::size_t marks() const { return output(outputs); }
  std::size_t size() const { return marks() + 1; }
};

// A node's marks are planes, with a bit for each row, this far apart. Plane 0 collects the doubts. Each
// register in the tape's `marked` has one of the others, and a `kDoubt` action that writes it.
inline constexpr std::size_t kPlaneBytes = 256;

// A scalar sits in the low bytes of its cell. A bool is 32 equal bits, there and in a slot.
using Scalar = std::uint64_t;

Scalar scalar_of(Kind kind, double value);

// The first values are the tape's registers, under their own numbers.
using ValueId = std::uint32_t;

struct Value {
  Kind kind = Kind::kNone;
  Location home;
  bool is_constant = false;
};

// An instruction, or the store of an output. `kInput` is left only for columns that need unpacking.
struct Action {
  Family family;
  // The kind that the opcode is named after.
  Kind kind;
  bool is_elementary = false;
  std::uint8_t arg_count = 0;
  std::uint8_t result_count = 0;
  std::array<ValueId, 4> arg_ids{};
  std::array<ValueId, 2> result_ids{};
  // The column that an input reads, or that a store or a check writes.
  Location column{};
  // An input's part, a load's table, a fetch's array, a check's number, or a doubt's plane of marks.
  std::uint32_t immediate = 0;

  std::span<const ValueId> args() const { return {arg_ids.data(), arg_count}; }
  std::span<const ValueId> results() const { return {result_ids.data(), result_count}; }
};

struct Dataflow {
  std::vector<Value> values;
  // The constants, and room for the other scalars.
  std::vector<Scalar> scalars;
  // Run once for a job, on scalars.
  std::vector<Action> prelude;
  // Run for every row.
  std::vector<Action> body;
  // Set where a strip that raises one of FloatState::kExceptions will be computed again. An operation that
  // raises one may then give any result.
  bool is_void_after_exception = false;
  // See Tape.
  bool is_node = false;
};

// Adds the columns that an action reads or writes to a list, unless they are in it.
void add_columns(std::vector<Location>& columns, const Action& action, const Dataflow& dataflow);

// What becomes of `doubt_if_exception` and `doubt_if_underflow`.
enum class FlagDoubts : std::uint8_t { kCompute, kLeaveToFlags };

// `single` tells which inputs are one value for every row.
Dataflow build_dataflow(const Tape& tape, const std::vector<bool>& single, FlagDoubts flag_doubts);

// The status flags that the tape's conditional doubts depend on.
unsigned flags_of_doubts(const Tape& tape);

}  // namespace formula77

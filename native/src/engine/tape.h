// A tape as the engine holds it, and the reader that lets no malformed one in.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/opcodes.h"
#include "engine/words.h"

namespace formula77 {

using Register = std::uint32_t;

struct Instruction {
  const Opcode* op;
  // The opcode's registers, then its immediates.
  std::array<std::uint32_t, 4> fields;

  std::span<const Register> args() const { return {fields.data(), op->arg_count}; }
  std::uint32_t immediate(std::size_t index) const { return fields[op->arg_count + index]; }
};

// The size of one element in a caller's array.
constexpr std::size_t element_bytes(Kind kind) {
  if (kind == Kind::kBool) return 1;
  return kind == Kind::kF64 ? 8 : 4;
}

// The same in the engine's own memory, where a bool is 32 equal bits.
constexpr std::size_t lane_bytes(Kind kind) { return kind == Kind::kF64 ? 8 : 4; }

struct Port {
  Kind kind;
  // 2 where real and imaginary parts are interleaved.
  std::uint8_t width;

  std::size_t row_bytes() const { return element_bytes(kind) * width; }
  bool operator==(const Port&) const = default;
};

// What a job must supply.
struct Ports {
  std::vector<Port> inputs;
  std::vector<Kind> tables;
  std::vector<Port> outputs;

  bool operator==(const Ports&) const = default;
};

struct Tape : Ports {
  std::vector<double> constants;
  // For each output, the register of each part. An output of width 1 names its register twice.
  std::vector<std::array<Register, 2>> output_registers;
  // For each check, the number that it leaves in a status column.
  std::vector<std::uint8_t> fault_codes;
  std::vector<Instruction> instructions;
  // Set for a graph's node, whose columns are the engine's own. A bool is 32 equal bits in those.
  bool is_node = false;
  // Bools that a node wants as a bit for each row. Each gets a plane of marks, from 1 on.
  std::vector<Register> marked;

  bool has(Family family) const;
};

// What the tape of a graph's node may refer to, in place of lists of its own.
struct NodeScope {
  std::span<const Kind> tables;
  std::span<const Kind> arrays;
  std::size_t check_count;
};

// Names the encoding and every opcode, so that lib/load.ts can refuse an addon that would misread a tape.
std::string tape_version();

// Reads what lib/encode.ts writes. Every index and kind in the result has been checked, so nothing later
// needs to check them again. Throws BadInput.
Tape read_tape(Words words);
Tape read_node_tape(Words words, const NodeScope& scope);

// port: kind, width
Port read_port(WordReader& reader);

}  // namespace formula77

// A tape as the engine holds it, and the reader that lets no malformed one in.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/opcodes.h"

namespace formula77 {

// A tape or a job that the engine refuses.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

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

struct Port {
  Kind kind;
  // 2 where real and imaginary parts are interleaved.
  std::uint8_t width;

  std::size_t row_bytes() const { return element_bytes(kind) * width; }
  bool operator==(const Port&) const = default;
};

struct Tape {
  std::vector<double> constants;
  std::vector<Port> inputs;
  std::vector<Kind> tables;
  std::vector<Port> outputs;
  // For each output, the register of each part. An output of width 1 names its register twice.
  std::vector<std::array<Register, 2>> output_registers;
  // For each check, the number that it leaves in a status column.
  std::vector<std::uint8_t> fault_codes;
  std::vector<Instruction> instructions;
};

// Names the encoding and every opcode, so that lib/load.ts can refuse an addon that would misread a tape.
std::string tape_version();

// Reads what lib/encode.ts writes. Every index and kind in the result has been checked, so nothing later
// needs to check them again. Throws BadInput.
Tape read_tape(std::span<const std::uint32_t> words);

}  // namespace formula77

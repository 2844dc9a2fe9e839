#include "engine/tape.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>

namespace formula77 {
namespace {

class TapeReader : WordReader {
 public:
  // Only a node has a scope.
  TapeReader(Words words, const NodeScope* scope) : WordReader(words, "the tape"), scope_(scope) {}

  Tape read() {
    tape_.is_node = scope_ != nullptr;
    section("constant", 2, tape_.constants, [&] { return number(); });
    section("input", 2, tape_.inputs, [&] { return port(); });
    section("table", 1, tape_.tables, [&] { return kind(); });
    section("check", 1, tape_.fault_codes, [&] { return fault_code(); });
    section("instruction", 5, tape_.instructions, [&] { return instruction(); });
    section("output", 4, tape_.outputs, [&] { return output(); });
    require_end("output");
    return std::move(tape_);
  }

 private:
  Port port() {
    const Port result = read_port(*this);
    if (tape_.is_node && result.width != 1) refuse("has two parts, which a node's port cannot have");
    return result;
  }

  // output: port, register, register
  Port output() {
    const Port result = port();
    const std::array<Register, 2> registers = {word(), word()};
    for (const Register part : registers) require_register(part, result.kind);
    if (result.width == 1 && registers[0] != registers[1]) refuse("has more registers than parts");
    tape_.output_registers.push_back(registers);
    return result;
  }

  // instruction: opcode, a, b, c, d
  Instruction instruction() {
    const std::uint32_t code = word();
    if (code >= std::size(kOpcodes)) refuse("has an unknown opcode");
    const Instruction result = {&kOpcodes[code], {word(), word(), word(), word()}};
    const Opcode& op = *result.op;
    if (op.host_only) refuse("is " + std::string(op.name) + ", which only JavaScript can run");
    for (std::size_t i = 0; i < op.arg_count; i++) require_register(result.fields[i], op.args[i]);
    require_immediates(result);
    return result;
  }

  void require_register(Register reg, Kind expected) const {
    if (reg >= tape_.instructions.size()) refuse("reads a register that has no value yet");
    if (tape_.instructions[reg].op->result != expected) refuse("reads a register of the wrong kind");
  }

  void require_immediates(const Instruction& instruction) const {
    const Kind result = instruction.op->result;
    switch (instruction.op->family) {
      case Family::kConstant: {
        const double value = entry_of(tape_.constants, instruction.immediate(0), "a constant");
        const bool is_integer = value >= INT32_MIN && value <= INT32_MAX && value == std::trunc(value);
        if (result == Kind::kI32 && !is_integer) refuse("names a constant that is no 32-bit integer");
        break;
      }
      case Family::kInput: {
        const Port& input = entry_of(tape_.inputs, instruction.immediate(0), "an input");
        if (input.kind != result) refuse("names an input of another kind");
        if (instruction.immediate(1) >= input.width) refuse("names a part that its input lacks");
        break;
      }
      case Family::kLoad:
        if (entry_of(scope_ ? scope_->tables : tape_.tables, instruction.immediate(0), "a table") != result) {
          refuse("names a table of another kind");
        }
        break;
      case Family::kFetch:
        if (!scope_) refuse("fetches from an array, which only a graph has");
        if (entry_of(scope_->arrays, instruction.immediate(0), "an array") != result) {
          refuse("names an array of another kind");
        }
        break;
      case Family::kCheck:
        if (instruction.immediate(0) >= (scope_ ? scope_->check_count : tape_.fault_codes.size())) {
          refuse("names a check that does not exist");
        }
        break;
      case Family::kImaginary:
        if (instruction.fields[0] + 1 != tape_.instructions.size() || !tape_.instructions.back().op->pair) {
          refuse("does not follow an instruction with two results");
        }
        break;
      default:
        break;
    }
  }

  const NodeScope* scope_;
  Tape tape_;
};

}  // namespace

std::string tape_version() {
  std::string version = "2";
  for (const Opcode& op : kOpcodes)
    version.append(" ").append(op.name).append("/").append(std::to_string(op.arg_count));
  return version;
}

bool Tape::has(Family family) const {
  const auto matches = [=](const Instruction& instruction) { return instruction.op->family == family; };
  return std::any_of(instructions.begin(), instructions.end(), matches);
}

Port read_port(WordReader& reader) {
  const Kind kind = reader.kind();
  const std::uint32_t width = reader.word();
  const bool is_float = kind == Kind::kF32 || kind == Kind::kF64;
  if (width != 1 && !(width == 2 && is_float)) reader.refuse("has a width that its kind cannot have");
  return {kind, static_cast<std::uint8_t>(width)};
}

Tape read_tape(Words words) { return TapeReader(words, nullptr).read(); }

Tape read_node_tape(Words words, const NodeScope& scope) { return TapeReader(words, &scope).read(); }

}  // namespace formula77

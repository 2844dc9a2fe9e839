#include "engine/tape.h"

#include <bit>
#include <cmath>
#include <iterator>
#include <string>

namespace formula77 {
namespace {

// Keeps every index, and every count derived from one, well inside 32 bits.
constexpr std::size_t kMostWords = std::size_t{1} << 28;

class TapeReader {
 public:
  explicit TapeReader(std::span<const std::uint32_t> words) : words_(words) {}

  Tape read() {
    if (words_.size() > kMostWords) refuse("is too large");
    section("constant", 2, tape_.constants, &TapeReader::constant);
    section("input", 2, tape_.inputs, &TapeReader::port);
    section("table", 1, tape_.tables, &TapeReader::kind);
    section("check", 1, tape_.fault_codes, &TapeReader::fault_code);
    section("instruction", 5, tape_.instructions, &TapeReader::instruction);
    section("output", 4, tape_.outputs, &TapeReader::output);
    if (!words_.empty()) refuse("goes on past its last output");
    return std::move(tape_);
  }

 private:
  [[noreturn]] void refuse(const std::string& problem) const {
    const std::string entry = noun_ ? std::string(noun_) + " " + std::to_string(index_) + " of " : "";
    throw BadInput(entry + "the tape " + problem);
  }

  std::uint32_t word() {
    if (words_.empty()) refuse("is cut short");
    const std::uint32_t next = words_.front();
    words_ = words_.subspan(1);
    return next;
  }

  // section: count, then that many entries
  template <class Entry>
  void section(const char* noun, std::size_t entry_words, std::vector<Entry>& entries,
               Entry (TapeReader::*entry)()) {
    const std::size_t count = word();
    if (count > words_.size() / entry_words) refuse("is cut short");
    entries.reserve(count);
    noun_ = noun;
    for (index_ = 0; index_ < count; index_++) entries.push_back((this->*entry)());
    noun_ = nullptr;
  }

  double constant() {
    const std::uint64_t low = word();
    return std::bit_cast<double>(low | std::uint64_t{word()} << 32);
  }

  Kind kind() {
    const std::uint32_t code = word();
    if (code > static_cast<std::uint32_t>(Kind::kBool)) refuse("has a kind other than i32, f32, f64 or bool");
    return static_cast<Kind>(code);
  }

  // port: kind, width
  Port port() {
    const Kind port_kind = kind();
    const std::uint32_t width = word();
    const bool is_float = port_kind == Kind::kF32 || port_kind == Kind::kF64;
    if (width != 1 && !(width == 2 && is_float)) refuse("has a width that its kind cannot have");
    return {port_kind, static_cast<std::uint8_t>(width)};
  }

  std::uint8_t fault_code() {
    const std::uint32_t code = word();
    if (code == 0 || code > UINT8_MAX) refuse("has an unknown fault code");
    return static_cast<std::uint8_t>(code);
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

  template <class Entry>
  const Entry& require_entry(const std::vector<Entry>& entries, std::uint32_t index, const char* noun) const {
    if (index >= entries.size()) refuse("names " + std::string(noun) + " that does not exist");
    return entries[index];
  }

  void require_immediates(const Instruction& instruction) const {
    const Kind result = instruction.op->result;
    switch (instruction.op->family) {
      case Family::kConstant: {
        const double value = require_entry(tape_.constants, instruction.immediate(0), "a constant");
        const bool is_integer = value >= INT32_MIN && value <= INT32_MAX && value == std::trunc(value);
        if (result == Kind::kI32 && !is_integer) refuse("names a constant that is no 32-bit integer");
        break;
      }
      case Family::kInput: {
        const Port& input = require_entry(tape_.inputs, instruction.immediate(0), "an input");
        if (input.kind != result) refuse("names an input of another kind");
        if (instruction.immediate(1) >= input.width) refuse("names a part that its input lacks");
        break;
      }
      case Family::kLoad:
        if (require_entry(tape_.tables, instruction.immediate(0), "a table") != result) {
          refuse("names a table of another kind");
        }
        break;
      case Family::kFetch:
        refuse("fetches from an array, which only a graph has");
      case Family::kCheck:
        require_entry(tape_.fault_codes, instruction.immediate(0), "a check");
        break;
      case Family::kImaginary:
        if (instruction.fields[0] + 1 != index_ || !tape_.instructions.back().op->pair) {
          refuse("does not follow an instruction with two results");
        }
        break;
      default:
        break;
    }
  }

  std::span<const std::uint32_t> words_;
  Tape tape_;
  // The entry being read, for messages.
  const char* noun_ = nullptr;
  std::size_t index_ = 0;
};

}  // namespace

std::string tape_version() {
  std::string version = "1";
  for (const Opcode& op : kOpcodes)
    version.append(" ").append(op.name).append("/").append(std::to_string(op.arg_count));
  return version;
}

Tape read_tape(std::span<const std::uint32_t> words) { return TapeReader(words).read(); }

}  // namespace formula77

// Encodes x86-64 instructions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/settings.h"
#include "generator/forms.h"

namespace formula77::x86 {

enum General : std::uint8_t {
  kRax,
  kRcx,
  kRdx,
  kRbx,
  kRsp,
  kRbp,
  kRsi,
  kRdi,
  kR8,
  kR9,
  kR10,
  kR11,
  kR12,
  kR13,
  kR14,
  kR15
};

// As in the encoding itself, the stack pointer stands for no index.
inline constexpr General kNoIndex = kRsp;

struct Address {
  General base = kRax;
  std::int32_t displacement = 0;
  General index = kNoIndex;
  // 1, 2, 4 or 8.
  std::uint8_t scale = 1;
  // Set where the base must first be loaded with this column's address: see frame.h.
  std::optional<std::uint32_t> far_column = std::nullopt;

  Address operator+(std::size_t bytes) const {
    return {base, displacement + static_cast<std::int32_t>(bytes), index, scale, far_column};
  }
};

// What becomes of the bits that were in memory. The values are the opcodes for one byte.
enum class Write : std::uint8_t { kReplace = 0x88, kOr = 0x08 };

// Registers go by their numbers. An operand that the form lacks stays 0.
struct VectorInstruction {
  const Form* form;
  std::uint8_t result = 0;
  std::uint8_t first = 0;
  std::uint8_t second = 0;
  // In place of `second`.
  std::optional<Address> memory = std::nullopt;
  bool broadcasts = false;
  std::uint8_t selector = 0;
  std::uint8_t immediate = 0;
};

constexpr std::size_t vector_bytes(Isa isa) { return isa == Isa::kAvx512 ? 64 : 32; }

constexpr std::size_t vector_registers(Isa isa) { return isa == Isa::kAvx512 ? 32 : 16; }
inline constexpr std::size_t kMaskRegisters = 8;

// How many lanes of 32 bits a vector has.
constexpr std::size_t lane_count(Isa isa) { return vector_bytes(isa) / 4; }

// The size of an operand that is in memory.
std::size_t operand_bytes(Field field, Isa isa);

class Assembler {
 public:
  explicit Assembler(Isa isa) : isa_(isa) {}

  Isa isa() const { return isa_; }
  std::span<const std::uint8_t> code() const { return code_; }

  void emit(const VectorInstruction& instruction);

  void push(General reg);
  void pop(General reg);
  void load(General target, Address source);
  void load_address(General target, Address source);
  void clear(General reg);
  // Writes the low 1 or 2 bytes of rax.
  void write_from_rax(Write write, Address target, std::size_t bytes);
  // Jumps back to the offset `target` while a < b, both unsigned.
  void repeat_while_below(General a, General b, std::size_t target);
  // Also clears the upper halves of the vector registers, which would slow down the caller's SSE code.
  void leave();
  void align(std::size_t multiple);

 private:
  // The operands by the fields that hold them.
  struct Fields {
    std::uint8_t reg;
    std::uint8_t vvvv;
    std::uint8_t rm;
    // The bits of r/m's registers that do not fit in the ModRM and SIB bytes.
    bool x;
    bool b;
  };

  static Fields fields_of(const VectorInstruction& instruction);
  void vex_prefix(const Form& form, const Fields& fields);
  void evex_prefix(const VectorInstruction& instruction, const Fields& fields);
  void rex_prefix(bool is_wide, unsigned reg, Address address);
  void register_operand(unsigned reg, unsigned rm);
  // A displacement of one byte counts in multiples of `unit`.
  void memory_operand(unsigned reg, Address address, std::size_t unit = 1);
  void byte(unsigned value) { code_.push_back(static_cast<std::uint8_t>(value)); }
  void dword(std::int32_t value);

  Isa isa_;
  std::vector<std::uint8_t> code_;
};

}  // namespace formula77::x86

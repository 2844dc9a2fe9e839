#include "generator/assembler.h"

#include <bit>

namespace formula77::x86 {
namespace {

constexpr unsigned kRex = 0x40;
constexpr unsigned kRexW = 0x48;

unsigned bit(unsigned value, unsigned place) { return value >> place & 1; }

// The `pp` field of both prefixes.
unsigned implied_prefix(const Form& form) {
  const unsigned prefix = form.code >> 16;
  if (prefix == 0) return 0;
  return prefix == 0x66 ? 1 : 2;
}

// The `mmm` field of both prefixes.
unsigned opcode_map(const Form& form) {
  const unsigned map = form.code >> 8 & 0xff;
  if (map == 0x0f) return 1;
  return map == 0x38 ? 2 : 3;
}

}  // namespace

std::size_t operand_bytes(Field field, Isa isa) {
  switch (field) {
    case Field::kHalf:
      return vector_bytes(isa) / 2;
    case Field::kQuarter:
      return vector_bytes(isa) / 4;
    case Field::kMask:
      return 2;
    case Field::kDword:
      return 4;
    case Field::kQword:
      return 8;
    default:
      return vector_bytes(isa);
  }
}

Assembler::Fields Assembler::fields_of(const VectorInstruction& instruction) {
  const auto& [form, result, first, second, memory, broadcasts, selector, immediate] = instruction;
  Fields fields = {result, first, second, false, false};
  if (form->shape.layout == Layout::kStore) fields = {first, 0, second, false, false};
  if (form->shape.layout == Layout::kExtract) fields = {first, 0, result, false, false};
  if (form->shape.layout == Layout::kShift) fields = {form->extension, result, second, false, false};
  fields.x = memory ? bit(memory->index, 3) : bit(fields.rm, 4);
  fields.b = bit(memory ? std::uint8_t{memory->base} : fields.rm, 3);
  return fields;
}

void Assembler::emit(const VectorInstruction& instruction) {
  const Form& form = *instruction.form;
  const Fields fields = fields_of(instruction);
  const bool is_evex = isa_ == Isa::kAvx512 && form.scheme != Scheme::kMasks;
  if (is_evex) {
    evex_prefix(instruction, fields);
  } else {
    vex_prefix(form, fields);
  }
  byte(form.code);

  if (instruction.memory) {
    const Field element = form.has(kWide) ? Field::kQword : Field::kDword;
    const std::size_t bytes = operand_bytes(instruction.broadcasts ? element : form.shape.second, isa_);
    memory_operand(fields.reg, *instruction.memory, is_evex ? bytes : 1);
  } else {
    register_operand(fields.reg, fields.rm);
  }
  if (form.has(kImmediate)) byte(instruction.immediate);
  if (form.has(kSelects) && !is_evex) byte(instruction.selector << 4);
}

// C4, R X B mmmmm, W vvvv L pp; or else C5, R vvvv L pp. Register bits are stored inverted.
void Assembler::vex_prefix(const Form& form, const Fields& fields) {
  const unsigned r = !bit(fields.reg, 3);
  const unsigned last = (~fields.vvvv & 15) << 3 | !form.has(kShort) << 2 | implied_prefix(form);
  if (opcode_map(form) == 1 && !fields.x && !fields.b && !form.has(kVexW)) {
    byte(0xc5);
    byte(r << 7 | last);
    return;
  }
  byte(0xc4);
  byte(r << 7 | !fields.x << 6 | !fields.b << 5 | opcode_map(form));
  byte(form.has(kVexW) << 7 | last);
}

// 62, R X B R' 0 mmm, W vvvv 1 pp, z L'L b V' aaa. Register bits are stored inverted.
void Assembler::evex_prefix(const VectorInstruction& instruction, const Fields& fields) {
  const Form& form = *instruction.form;
  const unsigned length = form.has(kShort) ? 0 : 2;
  byte(0x62);
  byte(!bit(fields.reg, 3) << 7 | !fields.x << 6 | !fields.b << 5 | !bit(fields.reg, 4) << 4 |
       opcode_map(form));
  byte(form.has(kWide) << 7 | (~fields.vvvv & 15) << 3 | 1 << 2 | implied_prefix(form));
  byte(length << 5 | instruction.broadcasts << 4 | !bit(fields.vvvv, 4) << 3 | instruction.selector);
}

// 0100 W R X B, left out where it would say nothing.
void Assembler::rex_prefix(bool is_wide, unsigned reg, Address address) {
  const unsigned prefix =
      (is_wide ? kRexW : kRex) | bit(reg, 3) << 2 | bit(address.index, 3) << 1 | bit(address.base, 3);
  if (prefix != kRex) byte(prefix);
}

void Assembler::register_operand(unsigned reg, unsigned rm) { byte(0xc0 | (reg & 7) << 3 | (rm & 7)); }

void Assembler::memory_operand(unsigned reg, Address address, std::size_t unit) {
  const unsigned base = address.base & 7;
  const std::int32_t units = address.displacement / static_cast<std::int32_t>(unit);
  const bool is_short =
      address.displacement % static_cast<std::int32_t>(unit) == 0 && units >= -128 && units < 128;
  // With no displacement, the number of rbp means something else. So does that of rsp with no SIB byte.
  const bool has_displacement = address.displacement != 0 || base == kRbp;
  const bool has_sib = address.index != kNoIndex || base == kRsp;
  const unsigned mode = has_displacement ? (is_short ? 1 : 2) : 0;

  byte(mode << 6 | (reg & 7) << 3 | (has_sib ? unsigned{kRsp} : base));
  if (has_sib) byte(std::countr_zero(address.scale) << 6 | (address.index & 7) << 3 | base);
  if (mode == 1) byte(static_cast<unsigned>(units));
  if (mode == 2) dword(address.displacement);
}

void Assembler::dword(std::int32_t value) {
  for (unsigned place = 0; place < 32; place += 8) byte(static_cast<std::uint32_t>(value) >> place);
}

void Assembler::push(General reg) {
  rex_prefix(false, 0, {reg});
  byte(0x50 | (reg & 7));
}

void Assembler::pop(General reg) {
  rex_prefix(false, 0, {reg});
  byte(0x58 | (reg & 7));
}

void Assembler::load(General target, Address source) {
  rex_prefix(true, target, source);
  byte(0x8b);
  memory_operand(target, source);
}

void Assembler::load_address(General target, Address source) {
  rex_prefix(true, target, source);
  byte(0x8d);
  memory_operand(target, source);
}

void Assembler::clear(General reg) {
  rex_prefix(true, reg, {reg});
  byte(0x31);
  register_operand(reg, reg);
}

void Assembler::write_from_rax(Write write, Address target, std::size_t bytes) {
  if (bytes == 2) byte(0x66);
  rex_prefix(false, kRax, target);
  byte(static_cast<unsigned>(write) | (bytes == 2));
  memory_operand(kRax, target);
}

void Assembler::repeat_while_below(General a, General b, std::size_t target) {
  rex_prefix(true, b, {a});
  byte(0x39);
  register_operand(b, a);
  byte(0x0f);
  byte(0x82);
  dword(-static_cast<std::int32_t>(code_.size() + 4 - target));
}

void Assembler::leave() {
  for (const unsigned vzeroupper : {0xc5, 0xf8, 0x77}) byte(vzeroupper);
  byte(0xc3);
}

void Assembler::align(std::size_t multiple) {
  constexpr unsigned kNop = 0x90;
  while (code_.size() % multiple != 0) byte(kNop);
}

}  // namespace formula77::x86

// Assembles every form with many operands. Prints a line for each: its bytes, a tab, and what it was meant
// to be, as objdump writes Intel's syntax.
#include <cstdio>
#include <functional>
#include <string>

#include "generator/assembler.h"

using namespace formula77;
using namespace formula77::x86;

namespace {

const std::string kGenerals[] = {"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi",
                                 "r8",  "r9",  "r10", "r11", "r12", "r13", "r14", "r15"};

std::size_t printed_bytes = 0;

void print(Isa isa, const std::function<void(Assembler&)>& assemble, const std::string& text) {
  Assembler assembler(isa);
  assemble(assembler);
  for (const std::uint8_t byte : assembler.code()) std::printf("%02x", byte);
  std::printf("\t%s\n", text.c_str());
  printed_bytes += assembler.code().size();
}

std::string hex(std::size_t value) {
  char text[20];
  std::snprintf(text, sizeof text, "0x%zx", value);
  return text;
}

std::string text_of(Address address) {
  std::string text = "[" + kGenerals[address.base];
  if (address.index != kNoIndex) text += "+" + kGenerals[address.index] + "*" + std::to_string(address.scale);
  if (address.displacement != 0)
    text += (address.displacement < 0 ? "-" : "+") + hex(std::abs(address.displacement));
  return text + "]";
}

std::string size_name(std::size_t bytes) {
  if (bytes <= 8) return bytes == 2 ? "WORD" : bytes == 4 ? "DWORD" : "QWORD";
  return bytes == 16 ? "XMMWORD" : bytes == 32 ? "YMMWORD" : "ZMMWORD";
}

bool is_mask(Field field, Isa isa) {
  return field == Field::kMask || (field == Field::kTruth && isa == Isa::kAvx512);
}

std::string register_name(Field field, unsigned number, Isa isa) {
  if (field == Field::kGeneral) return "eax";
  const std::size_t bytes = operand_bytes(field, isa);
  return (is_mask(field, isa) ? "k"
          : bytes == 64       ? "zmm"
          : bytes == 32       ? "ymm"
                              : "xmm") +
         std::to_string(number);
}

std::string text_of(const VectorInstruction& instruction, Isa isa) {
  const Form& form = *instruction.form;
  std::string second = register_name(form.shape.second, instruction.second, isa);
  if (instruction.broadcasts) {
    second = size_name(form.has(kWide) ? 8 : 4) + " BCST " + text_of(*instruction.memory);
  } else if (instruction.memory) {
    second = size_name(operand_bytes(form.shape.second, isa)) + " PTR " + text_of(*instruction.memory);
  }
  const std::string first = register_name(form.shape.first, instruction.first, isa);
  const std::string selector = register_name(Field::kTruth, instruction.selector, isa);

  std::string text = std::string(form.name.substr(0, form.name.find(' '))) + " ";
  if (form.shape.layout == Layout::kStore) return text + second + "," + first;
  text += register_name(form.shape.result, instruction.result, isa);
  if (form.has(kSelects) && isa == Isa::kAvx512) text += "{" + selector + "}";
  if (form.shape.first != Field::kNone) text += "," + first;
  if (form.shape.second != Field::kNone) text += "," + second;
  if (form.has(kSelects) && isa == Isa::kAvx2) text += "," + selector;
  return form.has(kImmediate) ? text + "," + hex(instruction.immediate) : text;
}

// Every base and index, with displacements on both sides of each limit of the short form.
std::vector<Address> addresses() {
  constexpr std::int32_t kDisplacements[] = {0,    1,    8,    64,   127,   128,   -128,
                                             -129, 508,  512,  1016, 1024,  2032,  2048,
                                             4064, 4096, 8128, 8192, -8192, -8256, 1 << 30};
  std::vector<Address> all;
  for (unsigned i = 0; i < 16; i++) all.push_back({General(i)});
  for (unsigned i = 0; i < 3 * std::size(kDisplacements); i++) {
    const auto index = General(i % 3 == 0 ? unsigned{kNoIndex} : i * 7 % 16);
    const auto scale = static_cast<std::uint8_t>(index == kNoIndex ? 1 : 1 << i % 4);
    all.push_back({General(i % 16), kDisplacements[i / 3], index, scale});
  }
  return all;
}

// As `turn` goes from 0 to 31, each operand takes every number, and never that of another.
VectorInstruction sample(const Form& form, Isa isa, unsigned turn) {
  const auto number = [&](Field field, unsigned offset) -> std::uint8_t {
    if (field == Field::kNone || field == Field::kGeneral) return 0;
    return is_mask(field, isa) ? 1 + (turn + offset) % 7 : (turn + offset) % vector_registers(isa);
  };
  return {.form = &form,
          .result = number(form.shape.result, 0),
          .first = number(form.shape.first, 11),
          .second = number(form.shape.second, 22),
          .selector = number(form.has(kSelects) ? Field::kTruth : Field::kNone, 5),
          // objdump has names of its own for the comparisons below 32.
          .immediate = static_cast<std::uint8_t>(32 + turn * 7 % 224)};
}

void print_form(const Form& form, Isa isa) {
  const auto show = [&](const VectorInstruction& instruction) {
    print(
        isa, [&](Assembler& assembler) { assembler.emit(instruction); }, text_of(instruction, isa));
  };
  for (unsigned turn = 0; turn < 32 && !form.has(kInMemory); turn++) show(sample(form, isa, turn));
  if (form.has(kInRegister) || form.shape.second == Field::kNone) return;
  unsigned turn = 0;
  for (const Address address : addresses()) {
    VectorInstruction instruction = sample(form, isa, turn++);
    instruction.memory = address;
    show(instruction);
    instruction.broadcasts = true;
    if (form.has(kBroadcasts) && isa == Isa::kAvx512) show(instruction);
  }
}

void print_general_forms() {
  const auto show = [](const std::function<void(Assembler&)>& assemble, const std::string& text) {
    print(Isa::kAvx2, assemble, text);
  };
  unsigned turn = 0;
  for (const Address address : addresses()) {
    const auto reg = General(turn++ * 5 % 16);
    const std::string& name = kGenerals[reg];
    show([&](Assembler& a) { a.push(reg); }, "push " + name);
    show([&](Assembler& a) { a.pop(reg); }, "pop " + name);
    show([&](Assembler& a) { a.clear(reg); }, "xor " + name + "," + name);
    show([&](Assembler& a) { a.load(reg, address); }, "mov " + name + ",QWORD PTR " + text_of(address));
    show([&](Assembler& a) { a.load_address(reg, address); }, "lea " + name + "," + text_of(address));
    for (const Write write : {Write::kOr, Write::kReplace}) {
      const std::string mnemonic = write == Write::kOr ? "or" : "mov";
      show([&](Assembler& a) { a.write_from_rax(write, address, 1); },
           mnemonic + " BYTE PTR " + text_of(address) + ",al");
      show([&](Assembler& a) { a.write_from_rax(write, address, 2); },
           mnemonic + " WORD PTR " + text_of(address) + ",ax");
    }
    show([&](Assembler& a) { a.repeat_while_below(reg, address.base, 0); },
         "cmp " + name + "," + kGenerals[address.base] + "\tjb " + hex(printed_bytes));
  }
  show([](Assembler& a) { a.leave(), a.align(6); }, "vzeroupper\tret\tnop\tnop");
}

}  // namespace

int main() {
  for (const Form& form : table::kForms) {
    if (form.scheme == Scheme::kBoth || form.scheme == Scheme::kAvx2) print_form(form, Isa::kAvx2);
    if (form.scheme != Scheme::kAvx2) print_form(form, Isa::kAvx512);
  }
  print_general_forms();
}

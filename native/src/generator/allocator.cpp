#include "generator/allocator.h"

#include <algorithm>

#include "generator/frame.h"

namespace formula77::x86 {

Allocator::Allocator(const Listing& listing, Assembler& assembler, Address spill_area)
    : listing_(listing),
      assembler_(assembler),
      spill_area_(spill_area),
      vectors_{0, std::vector(vector_registers(assembler.isa()), kNoVirtual)},
      // As a selector, k0 means every lane.
      masks_{1, std::vector(kMaskRegisters, kNoVirtual)} {
  states_.reserve(listing.registers.size());
  for (const VirtualRegister& reg : listing.registers) states_.push_back({std::nullopt, reg.home});
  find_uses();
}

void Allocator::find_uses() {
  later_uses_.resize(listing_.operations.size());
  for (auto now = static_cast<Time>(later_uses_.size()); now-- > 0;) {
    const auto& args = listing_.operations[now].args;
    for (std::size_t i = 0; i < args.size(); i++) {
      if (args[i] != kNoVirtual) later_uses_[now][i] = states_[args[i]].next_use;
    }
    for (const Virtual arg : args) {
      if (arg != kNoVirtual) states_[arg].next_use = now;
    }
  }
}

void Allocator::emit_invariants() {
  // What it would cost to leave each in memory: a load is dearer than an operand.
  std::vector<std::size_t> costs(states_.size());
  std::vector<Virtual> invariants;
  for (const Operation& operation : listing_.operations) {
    for (std::size_t i = 0; i < operation.args.size(); i++) {
      const Virtual arg = operation.args[i];
      if (arg == kNoVirtual || !listing_.registers[arg].is_invariant) continue;
      if (costs[arg] == 0) invariants.push_back(arg);
      const bool may_be_operand = i == 1 || (i == 0 && operation.form->has(kCommutes));
      costs[arg] += may_be_operand && can_read_from_memory(*operation.form, arg) ? 1 : 2;
    }
  }
  std::stable_sort(invariants.begin(), invariants.end(),
                   [&](Virtual a, Virtual b) { return costs[a] > costs[b]; });

  // An operation may need three arguments and a result in registers at once.
  const std::size_t reserved =
      std::clamp<std::size_t>(listing_.peak_demand(false) + 1, 4, vectors_.holders.size());
  invariants.resize(std::min(invariants.size(), vectors_.holders.size() - reserved));
  for (const Virtual invariant : invariants) {
    in_register(invariant);
    states_[invariant].is_pinned = true;
  }
}

void Allocator::emit_body() {
  for (Time now = 0; now < listing_.operations.size(); now++) emit(now);
}

// An argument's next use is now, so none is evicted while another is loaded.
void Allocator::emit(Time now) {
  const Operation& operation = listing_.operations[now];
  const Form& form = *operation.form;
  auto [first, second, third] = operation.args;
  if (form.has(kCommutes) && !states_[first].reg &&
      (states_[second].reg || listing_.registers[first].is_invariant)) {
    std::swap(first, second);
  }

  const bool goes_through_rax = form.shape.result == Field::kGeneral;
  VectorInstruction instruction = {.form = &form, .immediate = operation.immediate};
  if (!goes_through_rax) instruction.memory = operation.memory;
  if (first != kNoVirtual) instruction.first = in_register(first);
  if (form.has(kSelects)) instruction.selector = in_register(third);
  if (second != kNoVirtual) place_second(instruction, second, now);
  if (form.has(kOverwrites)) instruction.result = take_over(third, operation.result, now);

  for (std::size_t i = 0; i < operation.args.size(); i++) {
    if (operation.args[i] != kNoVirtual) states_[operation.args[i]].next_use = later_uses_[now][i];
  }
  // The result may take an argument's register, but a spill that makes room must not take its cell.
  for (const Virtual arg : operation.args) {
    if (arg != kNoVirtual && states_[arg].next_use == kNever) vacate(arg);
  }
  if (operation.result != kNoVirtual && !form.has(kOverwrites))
    instruction.result = give_register(operation.result);
  encode(instruction);
  if (goes_through_rax) {
    assembler_.write_from_rax(operation.write, *operation.memory, lane_count(assembler_.isa()) / 8);
  }
  for (const Virtual arg : operation.args) release_if_dead(arg);
  release_if_dead(operation.result);
}

void Allocator::encode(const VectorInstruction& instruction) {
  if (instruction.memory) prepare(*instruction.memory);
  assembler_.emit(instruction);
  if (instruction.form->shape.result == Field::kGeneral) has_twice_row_ = false;
}

// Loads the general registers that an address needs, unless they are loaded.
void Allocator::prepare(const Address& address) {
  if (address.far_column && address.far_column != far_column_) {
    far_column_ = address.far_column;
    assembler_.load(kFarColumn, Address{kFarTable} + *far_column_ * sizeof(void*));
  }
  if (address.index == kTwiceRow && !has_twice_row_) {
    has_twice_row_ = true;
    assembler_.load_address(kTwiceRow, {kRow, 0, kRow});
  }
}

// A value in memory stays there, unless it will be needed again and there is room for it.
void Allocator::place_second(VectorInstruction& instruction, Virtual second, Time now) {
  const auto& args = listing_.operations[now].args;
  const auto place = static_cast<std::size_t>(std::find(args.begin(), args.end(), second) - args.begin());
  const bool is_worth_loading = later_uses_[now][place] != kNever &&
                                !listing_.registers[second].is_invariant && free_register(file_of(second));
  if (states_[second].reg || is_worth_loading || !can_read_from_memory(*instruction.form, second)) {
    instruction.second = in_register(second);
    return;
  }
  instruction.memory = states_[second].home;
  instruction.broadcasts = listing_.registers[second].element_bytes != 0;
}

// Gives the result a register that holds the third argument: its own if this is its last use, else a copy.
std::uint8_t Allocator::take_over(Virtual third, Virtual result, Time now) {
  const State& state = states_[third];
  if (state.reg && !state.is_pinned && later_uses_[now][2] == kNever) {
    const std::uint8_t reg = *state.reg;
    vacate(third);
    vectors_.holders[reg] = result;
    states_[result].reg = reg;
    return reg;
  }
  const std::uint8_t reg = give_register(result);
  load(reg, third);
  return reg;
}

bool Allocator::can_read_from_memory(const Form& form, Virtual value) const {
  const std::size_t element_bytes = listing_.registers[value].element_bytes;
  if (element_bytes == 0) return !form.has(kInRegister);
  return assembler_.isa() == Isa::kAvx512 && form.has(kBroadcasts) &&
         element_bytes == (form.has(kWide) ? 8 : 4);
}

std::optional<std::uint8_t> Allocator::free_register(const File& file) const {
  const auto found = std::find(file.holders.begin() + file.first, file.holders.end(), kNoVirtual);
  if (found == file.holders.end()) return std::nullopt;
  return static_cast<std::uint8_t>(found - file.holders.begin());
}

std::uint8_t Allocator::give_register(Virtual value) {
  File& file = file_of(value);
  if (!free_register(file)) {
    const auto wait = [&](Virtual holder) {
      return states_[holder].is_pinned ? 0 : std::size_t{1} + states_[holder].next_use;
    };
    const auto waits_less = [&](Virtual a, Virtual b) { return wait(a) < wait(b); };
    spill(*std::max_element(file.holders.begin() + file.first, file.holders.end(), waits_less));
  }
  const std::uint8_t reg = *free_register(file);
  file.holders[reg] = value;
  states_[value].reg = reg;
  return reg;
}

std::uint8_t Allocator::in_register(Virtual value) {
  if (states_[value].reg) return *states_[value].reg;
  const std::uint8_t reg = give_register(value);
  load(reg, value);
  return reg;
}

// Copies a value from wherever else it is.
void Allocator::load(std::uint8_t reg, Virtual value) {
  const VirtualRegister& virtual_register = listing_.registers[value];
  const State& state = states_[value];
  if (state.reg && *state.reg != reg) {
    encode({.form = &Mnemonic("vmovups").form(), .result = reg, .second = *state.reg});
    return;
  }
  Mnemonic mnemonic = virtual_register.is_mask ? Mnemonic("kmovw") : Mnemonic("vmovups");
  if (virtual_register.element_bytes == 4) mnemonic = "vbroadcastss";
  if (virtual_register.element_bytes == 8) mnemonic = "vbroadcastsd";
  encode({.form = &mnemonic.form(), .result = reg, .memory = state.home});
}

void Allocator::spill(Virtual value) {
  State& state = states_[value];
  if (!state.home) {
    if (free_cells_.empty())
      free_cells_.push_back(spill_area_ + cell_count_++ * vector_bytes(assembler_.isa()));
    state.home = free_cells_.back();
    free_cells_.pop_back();
    const Mnemonic store =
        listing_.registers[value].is_mask ? Mnemonic("kmovw store") : Mnemonic("vmovups store");
    encode({.form = &store.form(), .first = *state.reg, .memory = state.home});
  }
  vacate(value);
}

void Allocator::vacate(Virtual value) {
  State& state = states_[value];
  if (!state.reg || state.is_pinned) return;
  file_of(value).holders[*state.reg] = kNoVirtual;
  state.reg = std::nullopt;
}

void Allocator::release_if_dead(Virtual value) {
  if (value == kNoVirtual || states_[value].next_use != kNever) return;
  vacate(value);
  State& state = states_[value];
  if (state.home && !listing_.registers[value].home) free_cells_.push_back(*state.home);
  state.home = std::nullopt;
}

}  // namespace formula77::x86

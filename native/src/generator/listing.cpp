#include "generator/listing.h"

#include <algorithm>

#include "generator/frame.h"

namespace formula77::x86 {

std::size_t Listing::peak_demand(bool of_masks) const {
  std::vector<std::uint32_t> uses_left(registers.size());
  for (const Operation& operation : operations) {
    for (const Virtual arg : operation.args) {
      if (arg != kNoVirtual) uses_left[arg]++;
    }
  }
  std::vector<bool> is_live(registers.size());
  std::size_t live = 0;
  std::size_t peak = 0;
  const auto set_live = [&](Virtual value, bool now_live) {
    if (registers[value].is_mask != of_masks || registers[value].is_invariant || is_live[value] == now_live)
      return;
    is_live[value] = now_live;
    live = now_live ? live + 1 : live - 1;
    peak = std::max(peak, live);
  };
  for (const Operation& operation : operations) {
    for (const Virtual arg : operation.args) {
      if (arg != kNoVirtual) set_live(arg, true);
    }
    for (const Virtual arg : operation.args) {
      if (arg != kNoVirtual) set_live(arg, --uses_left[arg] > 0);
    }
    if (operation.result != kNoVirtual) set_live(operation.result, uses_left[operation.result] > 0);
  }
  return peak;
}

Listing Listing::interleaved(std::size_t copies, std::size_t rows_per_copy) const {
  const auto move = [&](std::optional<Address>& address, std::size_t copy) {
    if (address) address = Frame::rows_later(*address, copy * rows_per_copy);
  };
  const auto rename = [&](Virtual& value, std::size_t copy) {
    if (value != kNoVirtual && !registers[value].is_invariant)
      value += static_cast<Virtual>(copy * registers.size());
  };
  Listing result;
  for (std::size_t copy = 0; copy < copies; copy++) {
    for (const VirtualRegister& original : registers)
      move(result.registers.emplace_back(original).home, copy);
  }
  for (const Operation& original : operations) {
    for (std::size_t copy = 0; copy < copies; copy++) {
      Operation& operation = result.operations.emplace_back(original);
      rename(operation.result, copy);
      for (Virtual& arg : operation.args) rename(arg, copy);
      move(operation.memory, copy);
    }
  }
  return result;
}

}  // namespace formula77::x86

// The body of a loop before registers are allocated: straight-line code that sets each virtual register once.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "generator/assembler.h"

namespace formula77::x86 {

using Virtual = std::uint32_t;
inline constexpr Virtual kNoVirtual = UINT32_MAX;

struct VirtualRegister {
  bool is_mask = false;
  // Set where no operation computes it: it is read from here when it is needed.
  std::optional<Address> home = std::nullopt;
  // The size of the one element at its home that stands for every lane, or 0 for a whole vector.
  std::uint8_t element_bytes = 0;
  // Whether it is the same in every turn of the loop.
  bool is_invariant = false;
};

struct Operation {
  const Form* form;
  // None for a store, or where the result goes to a general register.
  Virtual result = kNoVirtual;
  std::array<Virtual, 3> args = {kNoVirtual, kNoVirtual, kNoVirtual};
  std::uint8_t immediate = 0;
  // The second argument of a form that has it in memory, or where a general register is written to.
  std::optional<Address> memory = std::nullopt;
  Write write = Write::kReplace;
};

struct Listing {
  std::vector<VirtualRegister> registers;
  std::vector<Operation> operations;

  Virtual add(const VirtualRegister& reg) {
    registers.push_back(reg);
    return static_cast<Virtual>(registers.size() - 1);
  }

  // The most masks, or else vectors, that are live at once. Invariants do not count.
  std::size_t peak_demand(bool of_masks) const;

  // The same work on several runs of rows, an operation of each in turn.
  Listing interleaved(std::size_t copies, std::size_t rows_per_copy) const;
};

}  // namespace formula77::x86

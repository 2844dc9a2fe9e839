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
  // None for a store, and for a result in a general register, which is always rax.
  Virtual result = kNoVirtual;
  std::array<Virtual, 3> args = {kNoVirtual, kNoVirtual, kNoVirtual};
  std::uint8_t immediate = 0;
  // The second argument of a form that has it in memory.
  std::optional<Address> memory = std::nullopt;
};

struct Listing {
  std::vector<VirtualRegister> registers;
  std::vector<Operation> operations;

  Virtual add(const VirtualRegister& reg) {
    registers.push_back(reg);
    return static_cast<Virtual>(registers.size() - 1);
  }
};

}  // namespace formula77::x86

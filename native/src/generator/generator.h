// Turns runs of cheap operations into loops of x86-64 machine code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/dataflow.h"
#include "engine/settings.h"
#include "generator/assembler.h"
#include "generator/frame.h"

// Generated code follows one convention everywhere, and on Windows the compiler adapts its calls.
#if defined(_WIN32) && defined(__x86_64__)
#define FORMULA77_LOOP_CONVENTION __attribute__((sysv_abi))
#else
#define FORMULA77_LOOP_CONVENTION
#endif

namespace formula77 {

// Computes the rows from `begin` up to `end`, which are whole granules, and one at least. Slots and the
// bits of `doubts` start at `begin`.
using Loop = void(FORMULA77_LOOP_CONVENTION*)(std::byte* const* columns, std::byte* scratch,
                                              std::size_t begin, std::size_t end, const Scalar* scalars,
                                              std::byte* doubts);

// A longer loop would not fit the processor's cache of decoded instructions.
inline constexpr std::size_t kMostLoopActions = 600;

constexpr bool can_generate(Isa isa) { return isa != Isa::kBaseline; }

// What cannot be fused runs on its kernel.
bool can_fuse(const Action& action);

class Generator {
 public:
  // Adds to the dataflow's scalars. Scratch memory holds `slot_count` slots, then what the loops spill.
  Generator(Dataflow& dataflow, Isa isa, std::size_t slot_bytes, std::size_t slot_count)
      : dataflow_(dataflow),
        pool_(dataflow.scalars),
        assembler_(isa),
        slot_bytes_(slot_bytes),
        slot_count_(slot_count) {}

  // Gives the offset of the loop in the code.
  std::size_t add_loop(std::span<const Action> actions);

  std::span<const std::uint8_t> code() const { return assembler_.code(); }
  std::size_t spill_bytes() const { return spill_bytes_; }

 private:
  void enter(const x86::Frame& frame);
  void end_turn(std::size_t rows, bool has_doubts, std::size_t top);
  void leave(const x86::Frame& frame);

  const Dataflow& dataflow_;
  x86::ConstantPool pool_;
  x86::Assembler assembler_;
  const std::size_t slot_bytes_;
  const std::size_t slot_count_;
  std::size_t spill_bytes_ = 0;
};

}  // namespace formula77

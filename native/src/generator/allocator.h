// Gives a listing real registers, and encodes it.
//
// With no branches, every later use is known. So when registers run out, the value whose next use is
// furthest off gives up its own (Belady's rule). Registers that the body never needs hold invariants.
#pragma once

#include <cstddef>
#include <vector>

#include "generator/listing.h"

namespace formula77::x86 {

class Allocator {
 public:
  // Values are spilled to cells from `spill_area` on.
  Allocator(const Listing& listing, Assembler& assembler, Address spill_area);

  // Goes before the loop.
  void emit_invariants();
  void emit_body();

  std::size_t spill_bytes() const { return cell_count_ * vector_bytes(assembler_.isa()); }

 private:
  // The place of an operation in the listing.
  using Time = std::uint32_t;
  static constexpr Time kNever = UINT32_MAX;

  struct State {
    std::optional<std::uint8_t> reg;
    // Where it is in memory, if it is.
    std::optional<Address> home;
    Time next_use = kNever;
    bool is_pinned = false;
  };

  // What each register of one kind holds.
  struct File {
    std::uint8_t first;
    std::vector<Virtual> holders;
  };

  void find_uses();
  void emit(Time now);
  void encode(const VectorInstruction& instruction);
  void prepare(const Address& address);
  void place_second(VectorInstruction& instruction, Virtual second, Time now);
  std::uint8_t take_over(Virtual third, Virtual result, Time now);
  bool can_read_from_memory(const Form& form, Virtual value) const;

  File& file_of(Virtual value) { return listing_.registers[value].is_mask ? masks_ : vectors_; }
  std::optional<std::uint8_t> free_register(const File& file) const;
  std::uint8_t give_register(Virtual value);
  std::uint8_t in_register(Virtual value);
  void load(std::uint8_t reg, Virtual value);
  void spill(Virtual value);
  void vacate(Virtual value);
  void release_if_dead(Virtual value);

  const Listing& listing_;
  Assembler& assembler_;
  const Address spill_area_;
  std::vector<State> states_;
  // For each argument of each operation, the next operation that reads the same value.
  std::vector<std::array<Time, 3>> later_uses_;
  File vectors_;
  File masks_;
  std::size_t cell_count_ = 0;
  std::vector<Address> free_cells_;
  // What kFarColumn holds, and whether kTwiceRow is up to date.
  std::optional<std::uint32_t> far_column_;
  bool has_twice_row_ = false;
};

}  // namespace formula77::x86

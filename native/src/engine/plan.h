// A dataflow made ready to run: a list of calls to kernels and generated loops.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "engine/dataflow.h"
#include "engine/settings.h"
#include "generator/executable_memory.h"
#include "generator/generator.h"
#include "kernels/kernel.h"

namespace formula77 {

// Calls its loop where it has one, and else its kernel.
struct Call {
  Loop loop = nullptr;
  Kernel kernel = nullptr;
  Family family{};
  std::uint8_t arg_count = 0;
  std::uint8_t result_count = 0;
  bool is_elementary = false;
  std::uint32_t immediate = 0;
  // Among these are the columns that actions read and write.
  std::array<Location, 4> args{};
  std::array<Location, 2> results{};
};

struct Plan {
  std::vector<Scalar> scalars;
  std::vector<Call> prelude;
  std::vector<Call> body;
  // The body is run over this many rows at a time, so that its slots stay in the cache.
  std::size_t tile_rows = 0;
  // The distance from one slot to the next.
  std::size_t slot_bytes = 0;
  // The slots, then the cells that generated loops spill to.
  std::size_t scratch_bytes = 0;
  // Before each elementary function, this many more rows of the next tile are fetched from these columns.
  std::size_t prefetch_rows = 0;
  std::vector<Location> prefetched;
  // Whether it has doubts or checks.
  bool writes_marks = false;
  // Whether no number of rows would earn a better one.
  bool is_final = false;
  ExecutableMemory code;
};

Plan plan_kernels(Dataflow dataflow, Isa isa);

// Throws ExecutableMemory::Refused.
Plan plan_fused(Dataflow dataflow, Isa isa);

}  // namespace formula77

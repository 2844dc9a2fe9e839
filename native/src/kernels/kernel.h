// How the engine calls a kernel. Code for every instruction set includes this, so it holds no functions:
// the linker would keep one copy of each, perhaps one that this processor cannot run.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/opcodes.h"

namespace formula77 {

// Every count of rows given to a kernel or a generated loop is a multiple of this.
inline constexpr std::size_t kGranule = 32;

// A bool is 32 equal bits here, and a byte only in the caller's columns.
struct Arg {
  const void* data;
  // Whether one value stands for every row.
  bool is_scalar;
};

// What a check is told, and what it finds.
struct Failures {
  // The rows that count: any after them are padding.
  std::size_t rows;
  std::uint8_t code;
  std::size_t count = 0;
  std::size_t first = 0;
};

// Nothing need be aligned. No result overlaps an argument.
struct Operands {
  Arg args[4];
  void* results[2];
  std::size_t count;
  std::uint32_t immediate;
  // For a load.
  const void* table;
  std::size_t table_length;
  // For a load: a bit for each row whose result matters, or null where all do.
  const void* wanted;
  // For a check.
  Failures* failures;
};

using Kernel = void (*)(const Operands&);

// `is_interleaved` describes the column of an input or a store.
namespace baseline {
Kernel find_kernel(Family family, Kind kind, bool is_interleaved);
}
namespace avx2 {
Kernel find_kernel(Family family, Kind kind, bool is_interleaved);
}
namespace avx512 {
Kernel find_kernel(Family family, Kind kind, bool is_interleaved);
}

}  // namespace formula77

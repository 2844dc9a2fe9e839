// Kernels that move a graph's values between lanes, under masks, and in and out of the rows' arrays.
// It holds no functions, for the reason that kernel.h gives.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernel.h"

namespace formula77 {

// A row's place in a strip.
using Lane = std::int32_t;

// A bit for each of 64 lanes.
using LaneBits = std::uint64_t;

// An array of every row of a strip. Element `e` of lane `l` is at `e * stride + l`. Bools are packed 32 to a
// word, and the words are laid out so.
struct ArrayLanes {
  void* data;
  std::int32_t size;
  std::int32_t stride;
  // The index of the value that is fetched from outside the array. A granule of padding comes before it.
  std::int32_t outside;
};

inline constexpr std::int32_t kBoolsPerWord = 32;

// Rows that fetch from an array or store in it.
struct ArrayAccess {
  Arg offsets;
  // Whole granules.
  std::size_t count;
  // A bit for each row that takes part.
  const void* mask;
  // Row `i` has the lane `homes[i]`, or without `homes` the lane `first + i`.
  const Lane* homes;
  Lane first;
  // Without `homes`, the rows outside the mask fetch from this lane.
  Lane leader;
};

// Each gives whether it could move whole vectors, and not one row's value at a time.
struct ArrayKernels {
  bool (*fetch)(void* to, const ArrayLanes& array, const ArrayAccess& access);
  bool (*store)(const ArrayLanes& array, const ArrayAccess& access, Arg values);
};

// For values of one size. `count` is whole granules.
struct ValueKernels {
  // `to` may be either argument.
  void (*blend)(void* to, const void* mask, Arg if_set, Arg if_clear, std::size_t count);
  // Lane `i` gets the value of the lane `lanes[i]`. `to` may be `from` where no value moves to a later lane.
  void (*gather)(void* to, const void* from, const Lane* lanes, std::size_t count);
  // Takes the lanes that differ out of the mask. Among floats, all NaNs count as one value.
  void (*keep_same)(LaneBits* mask, const void* a, const void* b, bool are_floats, std::size_t count);
  ArrayKernels arrays;
};

struct LaneKernels {
  // For 4 bytes and for 8.
  ValueKernels narrow;
  ValueKernels wide;
  ArrayKernels bool_arrays;
  std::size_t (*count)(const LaneBits* mask, std::size_t words);
  // Gives the number of lanes. It may write up to a granule past them.
  std::size_t (*list)(Lane* lanes, const LaneBits* mask, std::size_t words);
  // Where bit `i` of `bits` is set, adds the `i`th lane of `places` to `to`.
  void (*deposit)(LaneBits* to, const LaneBits* bits, const LaneBits* places, std::size_t words);
  void (*add)(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount, std::size_t count);
  // Adds the amount so many times in each lane of the mask.
  void (*add_times)(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount,
                    const std::int32_t* times, std::size_t count);
  // These two write masks.
  void (*equal)(LaneBits* mask, const std::int32_t* values, std::int32_t value, std::size_t count);
  void (*both)(LaneBits* mask, Arg a, Arg b, std::size_t count);
};

namespace baseline {
extern const LaneKernels kLaneKernels;
}
namespace avx2 {
extern const LaneKernels kLaneKernels;
}
namespace avx512 {
extern const LaneKernels kLaneKernels;
}

}  // namespace formula77

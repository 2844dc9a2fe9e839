// Kernels that move a graph's values between lanes, under masks, and in and out of the rows' arrays.
// As kernel.h, this holds no functions.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/kernel.h"

namespace formula77 {

// A row's place in a strip.
using Lane = std::int32_t;

// A bit for each of 64 lanes.
using LaneBits = std::uint64_t;

// An array of every row of a strip. Element `e` of lane `l` is at `e * stride + l`.
struct ArrayLanes {
  void* data;
  std::int32_t size;
  std::int32_t stride;
  // The index of the value that is fetched from outside the array. A granule of padding comes before it.
  std::int32_t outside;
};

// Which lane of an array each row fetches from.
struct ArrayRows {
  // Row `i` has the lane `homes[i]`, or without `homes` the lane `first + i`.
  const Lane* homes = nullptr;
  Lane first = 0;
  // Where there is a mask, which starts at lane 0, the rows outside it have the lane `leader`.
  const LaneBits* mask = nullptr;
  Lane leader = 0;
};

// For values of one size. `count` is whole granules.
struct ValueKernels {
  // `to` may be either argument.
  void (*blend)(void* to, const LaneBits* mask, Arg if_set, const void* if_clear, std::size_t count);
  // Copies the lanes of the mask, and gives the others the value of the lane `leader`. `to` may be `from`.
  void (*shield)(void* to, const LaneBits* mask, const void* from, Lane leader, std::size_t count);
  void (*fetch)(void* to, const ArrayLanes& array, Arg offsets, const ArrayRows& rows, std::size_t count);
  // Row `i` has the lane `homes[i]`, or without `homes` the lane `i`.
  void (*store)(const ArrayLanes& array, const LaneBits* mask, Arg offsets, Arg values, const Lane* homes,
                std::size_t count);
};

struct LaneKernels {
  // For 4 bytes and for 8.
  ValueKernels narrow;
  ValueKernels wide;
  std::size_t (*count)(const LaneBits* mask, std::size_t words);
  // Gives the number of lanes. It may write up to a granule past them.
  std::size_t (*list)(Lane* lanes, const LaneBits* mask, std::size_t words);
  void (*add)(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount, std::size_t count);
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

// Copies values between lanes one at a time, which is the quickest way where they are few or scattered.
#pragma once

#include <cstddef>
#include <cstring>

#include "engine/tape.h"
#include "kernels/lane_kernels.h"

namespace formula77 {

// Stand for lists of lanes: 0, 1, 2 and so on, and one lane again and again.
struct InTurn {
  std::size_t operator[](std::size_t i) const { return i; }
};

struct Repeated {
  std::size_t lane;
  std::size_t operator[](std::size_t) const { return lane; }
};

template <std::size_t kBytes, class To, class From>
void move_sized(std::byte* target, To to, const std::byte* source, From from, std::size_t count) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; i++) {
    std::memcpy(target + static_cast<std::size_t>(to[i]) * kBytes,
                source + static_cast<std::size_t>(from[i]) * kBytes, kBytes);
  }
}

// Copies lane from[i] of the source to lane to[i] of the target, for each i below the count.
template <class To, class From>
void move_lanes(Kind kind, std::byte* target, To to, const std::byte* source, From from, std::size_t count) {
  if (lane_bytes(kind) == 8) {
    move_sized<8>(target, to, source, from, count);
  } else {
    move_sized<4>(target, to, source, from, count);
  }
}

// Gives the lanes from `begin` up to `end` the value at `value`.
inline void fill_lanes(Kind kind, std::byte* column, std::size_t begin, std::size_t end, const void* value) {
  std::byte copy[8] = {};
  std::memcpy(copy, value, lane_bytes(kind) == 8 ? 8 : 4);
  move_lanes(kind, column + begin * lane_bytes(kind), InTurn{}, copy, Repeated{0}, end - begin);
}

}  // namespace formula77

// Runs a generated function over arrays: many rows at once, and then each rare row again by itself.
#pragma once

#include "lanes.h"

namespace formula77::FORMULA77_ISA::math {

using OneRow = Lanes<0>;
using TwoRegisters = Lanes<0, 1>;
using FourRegisters = Lanes<0, 1, 2, 3>;

FORMULA77_INLINE registers::Doubles load(const double* from) {
  registers::Doubles values;
  __builtin_memcpy(&values, from, sizeof values);
  return values;
}

FORMULA77_INLINE registers::Doubles load(const float* from) {
  registers::Floats values;
  __builtin_memcpy(&values, from, sizeof values);
  return registers::widen(values);
}

FORMULA77_INLINE void store(double* to, registers::Doubles values) {
  __builtin_memcpy(to, &values, sizeof values);
}

FORMULA77_INLINE void store(float* to, registers::Doubles values) {
  const registers::Floats narrowed = registers::narrow(values);
  __builtin_memcpy(to, &narrowed, sizeof narrowed);
}

// Where results go. `write` is given each column with the lanes that belong in it.
template <class T>
struct RealColumn {
  T* values;

  FORMULA77_INLINE void put(const auto& result, const auto& write) const { write(values, result); }
};

template <class T>
struct ComplexColumns {
  T* re;
  T* im;

  FORMULA77_INLINE void put(const auto& result, const auto& write) const {
    write(re, result.re);
    write(im, result.im);
  }
};

// The rows that fill the registers once.
template <class V>
struct Group;

template <std::size_t... I>
struct Group<Lanes<I...>> {
  using V = Lanes<I...>;
  static constexpr std::size_t kRows = V::kRegisters * registers::kWidth;

  // Each register's first row.
  std::size_t first[V::kRegisters];

  // A count is a multiple of 16, so registers beyond the 16th row may have none left. They repeat others.
  FORMULA77_INLINE Group(std::size_t row, std::size_t count)
      : first{row +
              (kRows > 16 && count - row < kRows ? I * registers::kWidth % 16 : I * registers::kWidth)...} {}

  FORMULA77_INLINE V read(const auto* column) const { return {load(column + first[I])...}; }
  FORMULA77_INLINE void operator()(auto* column, V lanes) const {
    (store(column + first[I], lanes.part[I]), ...);
  }
};

// Computes the rows from `first` whose bits are set, one at a time.
template <class Function, class Output, class... T>
[[gnu::noinline]] void apply_to_rare(std::size_t first, std::uint64_t bits, Output output,
                                     const T*... inputs) {
  for (; bits != 0; bits &= bits - 1) {
    const std::size_t row = first + __builtin_ctzll(bits);
    LaneBits unused = 0;
    output.put(Function{}(unused, OneRow(inputs[row])...),
               [row](auto* column, OneRow result) { column[row] = result.part[0][0]; });
  }
}

template <class V, class Function, class Output, class... T>
FORMULA77_INLINE void apply(Function function, std::size_t count, Output output, const T*... inputs) {
  for (std::size_t row = 0; row < count; row += Group<V>::kRows) {
    Group<V> group(row, count);
    LaneBits rare = 0;
    output.put(function(rare, group.read(inputs)...), group);
    if (rare != 0) [[unlikely]] {
      // Rows that are repeated are computed once.
      apply_to_rare<Function>(row, count - row == 16 ? rare & 0xffff : rare, output, inputs...);
    }
  }
}

}  // namespace formula77::FORMULA77_ISA::math

// Registers of 32-bit words. Many tests need only half of a binary64 number, and the halves of two registers
// fit in one, so that a test takes half the instructions.
#pragma once

#include <utility>

#include "registers.h"

namespace formula77::FORMULA77_ISA::math::registers {

typedef std::uint32_t Words __attribute__((vector_size(8 * kWidth)));
typedef std::int32_t SignedWords __attribute__((vector_size(8 * kWidth)));
typedef float Singles __attribute__((vector_size(8 * kWidth)));

constexpr std::uint32_t kSignWord = std::uint32_t{1} << 31;

enum Half { kLow, kHigh };

// Two words of `a`, then two of `b`, and so on: the order that takes one instruction.
template <Half kHalf, std::size_t... kLane>
FORMULA77_INLINE Words halves(Doubles a, Doubles b, std::index_sequence<kLane...>) {
  return (Words)__builtin_shufflevector(
      (Singles)a, (Singles)b, (kLane / 4 * 4 + kLane % 2 * 2 + kLane / 2 % 2 * 2 * kWidth + kHalf)...);
}

template <Half kHalf>
FORMULA77_INLINE Words halves(Doubles a, Doubles b) {
  return halves<kHalf>(a, b, std::make_index_sequence<2 * kWidth>());
}

FORMULA77_INLINE SignedWords larger(SignedWords a, SignedWords b) { return a > b ? a : b; }

FORMULA77_INLINE bool any_above(SignedWords words, std::int32_t limit) {
#if defined(__AVX512F__)
  return _mm512_cmpgt_epi32_mask((__m512i)words, _mm512_set1_epi32(limit)) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_ps((__m256)(words > limit)) != 0;
#elif defined(__x86_64__)
  return _mm_movemask_ps((__m128)(words > limit)) != 0;
#else
  const Bits above = (Bits)(words > limit);
  return (above[0] | above[1]) != 0;
#endif
}

}  // namespace formula77::FORMULA77_ISA::math::registers

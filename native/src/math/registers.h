// One register of binary64 numbers, and the operations on it that differ between instruction sets.
//
// No comparison here raises the invalid flag on a quiet NaN.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define FORMULA77_INLINE [[gnu::always_inline]] inline

namespace formula77::FORMULA77_ISA::math::registers {

#if defined(__AVX512F__)
constexpr std::size_t kWidth = 8;
#elif defined(__AVX2__)
constexpr std::size_t kWidth = 4;
#else
constexpr std::size_t kWidth = 2;
#endif

typedef double Doubles __attribute__((vector_size(8 * kWidth)));
typedef float Floats __attribute__((vector_size(4 * kWidth)));
typedef std::uint64_t Bits __attribute__((vector_size(8 * kWidth)));

constexpr std::uint64_t kSignBit = std::uint64_t{1} << 63;

// Taking zero away keeps the sign of a zero, where adding it would not.
FORMULA77_INLINE Doubles splat(double value) { return value - Doubles{}; }

}  // namespace formula77::FORMULA77_ISA::math::registers

#if defined(__AVX512F__)
#include "registers_avx512.h"
#else
#include "registers_narrow.h"
#endif

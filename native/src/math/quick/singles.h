// Four registers of binary32 numbers, for AVX2 and AVX-512.
//
// Declare no variable of them `const`. GCC would keep it in memory, and copy it in pieces that stall.
#pragma once

#include "../words.h"

namespace formula77::FORMULA77_ISA::math::quick {

template <std::size_t... I>
struct SinglesOf {
  using Singles = SinglesOf;
  using Part = registers::Singles;
  using Words = registers::Words;
  using SignedWords = registers::SignedWords;
  static constexpr std::size_t kWidth = 2 * registers::kWidth;
  static constexpr std::size_t kRows = sizeof...(I) * kWidth;

  Part part[sizeof...(I)];

  FORMULA77_INLINE SinglesOf(float value) : part{((void)I, value - Part{})...} {}
  FORMULA77_INLINE SinglesOf(decltype((void)I, Part{})... parts) : part{parts...} {}

  FORMULA77_INLINE static Singles load(const float* from) { return {load_part(from + I * kWidth)...}; }
  FORMULA77_INLINE void store(float* to) const {
    (__builtin_memcpy(to + I * kWidth, &part[I], sizeof(Part)), ...);
  }

  FORMULA77_INLINE friend Singles operator-(Singles x) { return {-x.part[I]...}; }
  FORMULA77_INLINE friend Singles operator+(Singles a, Singles b) { return {a.part[I] + b.part[I]...}; }
  FORMULA77_INLINE friend Singles operator-(Singles a, Singles b) { return {a.part[I] - b.part[I]...}; }
  FORMULA77_INLINE friend Singles operator*(Singles a, Singles b) { return {a.part[I] * b.part[I]...}; }

  // a·b + c, rounded once.
  FORMULA77_INLINE friend Singles fused(Singles a, Singles b, Singles c) {
    return {fuse(a.part[I], b.part[I], c.part[I])...};
  }

  // The entry that the last bits of the key number. A table has 8 entries with AVX2, and 32 with AVX-512.
  FORMULA77_INLINE friend Singles look_up(const float* table, Singles key) {
    return {pick(table, key.part[I])...};
  }

  // Applies a function of words to the bits of each register.
  FORMULA77_INLINE Singles map_bits(const auto& function) const {
    return {(Part)function((Words)part[I])...};
  }
  FORMULA77_INLINE Singles map_bits(Singles other, const auto& function) const {
    return {(Part)function((Words)part[I], (Words)other.part[I])...};
  }

  // Whether any lane's bits, as a signed number, are above the limit.
  FORMULA77_INLINE bool any_bits_above(std::int32_t limit) const {
    auto most = (SignedWords)part[0];
    ((most = registers::larger(most, (SignedWords)part[I])), ...);
    return registers::any_above(most, limit);
  }

  // A bit for each lane in which they differ.
  FORMULA77_INLINE friend std::uint64_t differences(Singles a, Singles b) {
    const Words any = (... | ((Words)a.part[I] ^ (Words)b.part[I]));
    if (unequal_lanes(any, Words{}) == 0) [[likely]]
      return 0;
    return (... | (unequal_lanes((Words)a.part[I], (Words)b.part[I]) << I * kWidth));
  }

#if defined(__AVX512F__)
  FORMULA77_INLINE static Part load_part(const float* from) { return _mm512_loadu_ps(from); }
  FORMULA77_INLINE static Part fuse(Part a, Part b, Part c) { return _mm512_fmadd_ps(a, b, c); }
  FORMULA77_INLINE static Part pick(const float* table, Part key) {
    return _mm512_permutex2var_ps(load_part(table), (__m512i)key, load_part(table + kWidth));
  }
  FORMULA77_INLINE static std::uint64_t unequal_lanes(Words a, Words b) {
    return _mm512_cmpneq_epi32_mask((__m512i)a, (__m512i)b);
  }
#else
  FORMULA77_INLINE static Part load_part(const float* from) { return _mm256_loadu_ps(from); }
  FORMULA77_INLINE static Part fuse(Part a, Part b, Part c) { return _mm256_fmadd_ps(a, b, c); }
  FORMULA77_INLINE static Part pick(const float* table, Part key) {
    return _mm256_permutevar8x32_ps(load_part(table), (__m256i)key);
  }
  FORMULA77_INLINE static std::uint64_t unequal_lanes(Words a, Words b) {
    return _mm256_movemask_ps((Part)(a == b)) ^ 0xff;
  }
#endif
};

using Singles = SinglesOf<0, 1, 2, 3>;

// The constant term comes first.
template <std::size_t kTerms>
FORMULA77_INLINE Singles polynomial(const float (&coefficients)[kTerms], Singles x) {
  Singles sum = coefficients[kTerms - 1];
#pragma GCC unroll 8
  for (std::size_t power = kTerms - 1; power > 0; --power) sum = fused(sum, x, coefficients[power - 1]);
  return sum;
}

struct Estimate {
  Singles result;
  // A bit for each lane whose rounding the error could change. The others are correctly rounded.
  std::uint64_t doubts;
};

}  // namespace formula77::FORMULA77_ISA::math::quick

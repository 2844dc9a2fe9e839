// Masks that hold a bit for each row.
#pragma once

#include "kernels/map.h"

namespace formula77::FORMULA77_ISA::kernels {

static_assert(kGranule == 32);

using Bools = Vector<Bool>;
constexpr std::size_t kBoolLanes = kLanesOf<Bools>;

// A bit for each row of a granule.
using GranuleBits = std::uint32_t;

// For the granule that starts at `row`.
inline GranuleBits bits_at(const void* mask, std::size_t row) {
  return load<GranuleBits>(static_cast<const char*>(mask) + row / 8);
}

template <class V>
V lane_numbers() {
  V numbers{};
  for (std::size_t lane = 0; lane < kLanesOf<V>; lane++) numbers[lane] = static_cast<Element<V>>(lane);
  return numbers;
}

// A bit for each lane of a comparison's result.
template <class M>
GranuleBits lane_bits(M mask) {
  [[maybe_unused]] constexpr bool kIsWide = sizeof(Element<M>) == 8;
#if defined(__AVX512F__)
  return kIsWide ? _mm512_movepi64_mask((__m512i)mask) : _mm512_movepi32_mask((__m512i)mask);
#elif defined(__AVX2__)
  return static_cast<unsigned>(kIsWide ? _mm256_movemask_pd((__m256d)mask)
                                       : _mm256_movemask_ps((__m256)mask));
#elif defined(__x86_64__)
  return static_cast<unsigned>(kIsWide ? _mm_movemask_pd((__m128d)mask) : _mm_movemask_ps((__m128)mask));
#else
  const M weights = mask & (splat<M>(1) << lane_numbers<M>());
  GranuleBits bits = 0;
  for (std::size_t lane = 0; lane < kLanesOf<M>; lane++) bits |= static_cast<GranuleBits>(weights[lane]);
  return bits;
#endif
}

// Chooses between two vectors of integers by the granule's bits from `lane` on.
template <class V>
[[gnu::always_inline]] inline V pick_by_bits(GranuleBits bits, unsigned lane, V if_set, V if_clear) {
#if defined(__AVX512F__)
  if constexpr (sizeof(Element<V>) == 8) {
    return (V)_mm512_mask_blend_epi64(static_cast<__mmask8>(bits >> lane), (__m512i)if_clear,
                                      (__m512i)if_set);
  } else {
    return (V)_mm512_mask_blend_epi32(static_cast<__mmask16>(bits >> lane), (__m512i)if_clear,
                                      (__m512i)if_set);
  }
#else
  // Both halves of a wide lane look at the same bit.
  using Halves = Vector<Unsigned>;
  const Halves places = lane_numbers<Halves>() / Unsigned{sizeof(Element<V>) / 4} + lane;
#if defined(__AVX2__)
  const Halves in_sign = splat<Halves>(bits) << (31 - places);
  return (V)_mm256_blendv_ps((__m256)if_clear, (__m256)if_set, (__m256)in_sign);
#else
  const Halves weights = splat<Halves>(1) << places;
  return pick(reinterpret_cast<V>((splat<Halves>(bits) & weights) == weights), if_set, if_clear);
#endif
#endif
}

// Calls `visit` with the lane at which each vector of a granule starts.
template <class T, class Visit>
[[gnu::always_inline]] inline void each_vector(const Visit& visit) {
#pragma GCC unroll 16
  for (unsigned lane = 0; lane < kGranule; lane += kLanesOf<Vector<T>>) visit(lane);
}

// `holds_at` compares the vector of T that starts at a row.
template <class T, class Condition>
[[gnu::always_inline]] inline GranuleBits granule_bits(std::size_t row, const Condition& holds_at) {
  GranuleBits bits = 0;
  each_vector<T>([&](unsigned lane) { bits |= lane_bits(holds_at(row + lane)) << lane; });
  return bits;
}

template <class T>
void blend(void* to, const void* mask, Arg if_set, Arg if_clear, std::size_t count) {
  const Reader<T> chosen(if_set);
  const Reader<T> others(if_clear);
  for (std::size_t row = 0; row < count; row += kGranule) {
    const GranuleBits bits = bits_at(mask, row);
    each_vector<T>([&](unsigned lane) {
      store(static_cast<T*>(to) + row + lane,
            pick_by_bits(bits, lane, chosen[row + lane], others[row + lane]));
    });
  }
}

inline constexpr Int kNotShared = -1;

// The offset that all the rows of the mask have, if it is below `size`. Without a mask, every row counts.
inline Int shared_offset(Arg offsets, const void* mask, std::size_t count, std::size_t size) {
  using V = Vector<Int>;
  const auto* values = static_cast<const Int*>(offsets.data);
  const auto wanted_at = [=](std::size_t row) { return mask ? bits_at(mask, row) : ~GranuleBits{0}; };
  std::size_t row = 0;
  while (row < count && wanted_at(row) == 0) row += kGranule;
  Int first = 0;
  if (row < count)
    first = load<Int>(offsets.is_scalar ? values : values + row + __builtin_ctz(wanted_at(row)));
  // Another thread may be writing a caller's column: the compiler must not read it again after the test.
  __asm__ volatile("" : "+r"(first));
  if (first < 0 || static_cast<std::size_t>(first) >= size) return kNotShared;
  if (offsets.is_scalar) return first;
  // Offsets that differ at all mostly do so at once, so this looks at the first granule alone, then at the
  // rest.
  const std::size_t ends[] = {row + kGranule, count};
  for (const std::size_t end : ends) {
    V differences{};
    for (; row < end && row < count; row += kGranule) {
      const GranuleBits wanted = wanted_at(row);
      each_vector<Int>([&](unsigned lane) {
        differences |= pick_by_bits(wanted, lane, load<V>(values + row + lane) ^ first, V{});
      });
    }
    if (any(differences)) return kNotShared;
  }
  return first;
}

}  // namespace formula77::FORMULA77_ISA::kernels

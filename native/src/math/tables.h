// Picks a table's entry for each lane.
#pragma once

#include "registers.h"

namespace formula77::FORMULA77_ISA::math {

// One of two tables of equal length. They are also stored side by side, since a function mostly wants the
// same entry of both, and one load then serves the two.
template <const auto& kFirst, const auto& kSecond, int kColumn>
struct Table {
  static constexpr const auto& kEntries = kColumn == 0 ? kFirst : kSecond;
  static constexpr std::size_t kLength = sizeof kFirst / sizeof(double);
  static_assert((kLength & (kLength - 1)) == 0, "A table's length must be a power of 2");
};

namespace registers {

typedef double Row __attribute__((vector_size(16)));

template <const auto& kFirst, const auto& kSecond>
constexpr auto kSideBySide = [] {
  struct {
    alignas(64) double entries[2 * sizeof kFirst / sizeof(double)];
  } both = {};
  for (std::size_t at = 0; at < sizeof kFirst / sizeof(double); ++at) {
    both.entries[2 * at] = kFirst[at];
    both.entries[2 * at + 1] = kSecond[at];
  }
  return both;
}();

// The row that the last bits of that lane of the key number.
template <const auto& kFirst, const auto& kSecond>
FORMULA77_INLINE Row row_of(Doubles key, std::size_t lane) {
  const Bits offsets = ((Bits)key & (sizeof kFirst / sizeof(double) - 1)) * sizeof(Row);
  Row row;
  __builtin_memcpy(&row, reinterpret_cast<const char*>(&kSideBySide<kFirst, kSecond>) + offsets[lane],
                   sizeof row);
  return row;
}

template <const auto& kFirst, const auto& kSecond, int kColumn>
FORMULA77_INLINE Doubles look_up([[maybe_unused]] Table<kFirst, kSecond, kColumn> table, Doubles key) {
#if defined(__AVX512F__)
  if constexpr (table.kLength == 16) {
    return pick_of_16(table.kEntries, key);
  } else if constexpr (table.kLength == 32) {
    return select(none_set((Bits)key, 16), pick_of_16(table.kEntries, key),
                  pick_of_16(table.kEntries + 16, key));
  } else {
    Doubles entries = {};
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kWidth; ++lane)
      entries[lane] = row_of<kFirst, kSecond>(key, lane)[kColumn];
    return entries;
  }
#elif defined(__AVX2__)
  const Doubles even = _mm256_set_m128d(row_of<kFirst, kSecond>(key, 2), row_of<kFirst, kSecond>(key, 0));
  const Doubles odd = _mm256_set_m128d(row_of<kFirst, kSecond>(key, 3), row_of<kFirst, kSecond>(key, 1));
  return kColumn == 0 ? _mm256_unpacklo_pd(even, odd) : _mm256_unpackhi_pd(even, odd);
#else
  return __builtin_shufflevector(row_of<kFirst, kSecond>(key, 0), row_of<kFirst, kSecond>(key, 1), kColumn,
                                 2 + kColumn);
#endif
}

}  // namespace registers
}  // namespace formula77::FORMULA77_ISA::math

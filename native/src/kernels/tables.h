// Kernels that look up a table, where data decides an address. Each offset is read once, then tested, then
// used.
#pragma once

#include "kernels/masks.h"

namespace formula77::FORMULA77_ISA::kernels {

// One element at a time. The instructions that gather are no quicker on most processors, and on some far
// slower.
template <class T>
void gather_granule(T* result, const T* elements, const Int* indexes) {
  // Loading each index is quicker than taking it out of a vector, as the compiler would.
  __asm__ volatile("" : : "r"(indexes) : "memory");
#pragma GCC unroll 32
  for (std::size_t lane = 0; lane < kGranule; lane++) {
    T value = load<T>(elements + static_cast<Unsigned>(indexes[lane]));
    // Keeps the compiler from joining the values into a vector, which takes longer than storing each.
    __asm__("" : "+r"(value));
    store(result + lane, value);
  }
}

template <class T>
void gather(void* to, const void* from, const Int* indexes, std::size_t count) {
  for (std::size_t row = 0; row < count; row += kGranule) {
    gather_granule(static_cast<T*>(to) + row, static_cast<const T*>(from), indexes + row);
  }
}

// Another thread may be writing a caller's column, so the compiler must not read it again after a test.
inline Vector<Int> read_once(Vector<Int> offsets) {
#if defined(__x86_64__)
  __asm__ volatile("" : "+v"(offsets));
#else
  __asm__ volatile("" : "+m"(offsets));
#endif
  return offsets;
}

// `T` is the integer as large as the elements, which are only copied.
template <class T>
struct Table {
  const T* elements;
  Unsigned length;
  // What an offset outside it gives.
  T missing;
};

#if defined(__AVX2__)
// A table that fills no more than this many vectors, with its missing value, is held in registers.
constexpr std::size_t kMostTableVectors = 4;

using Words = Vector<Unsigned>;

// One vector of the table's words, and the missing value past its end. A masked load touches nothing there.
template <class T>
Words vector_of(const Table<T>& table, std::size_t index) {
  const auto first = static_cast<Unsigned>(index * kLanesOf<Words>);
  const Bools is_inside = lane_numbers<Words>() + first < table.length * Unsigned{sizeof(T) / 4};
  const auto missing = reinterpret_cast<Bools>(splat<Vector<T>>(table.missing));
  if (!is_inside[0]) return reinterpret_cast<Words>(missing);
  const int* words = reinterpret_cast<const int*>(table.elements) + first;
#if defined(__AVX512F__)
  return (Words)_mm512_mask_loadu_epi32((__m512i)missing, static_cast<__mmask16>(lane_bits(is_inside)),
                                        words);
#else
  return (Words)pick(is_inside, (Bools)_mm256_maskload_epi32(words, (__m256i)is_inside), missing);
#endif
}

// Lane i of the result is word `indexes[i]` of the vectors.
template <std::size_t kCount>
[[gnu::always_inline]] inline Words permute(const Words* vectors, Words indexes) {
  if constexpr (kCount == 1) {
#if defined(__AVX512F__)
    return (Words)_mm512_maskz_permutexvar_epi32(0xffff, (__m512i)indexes, (__m512i)vectors[0]);
  } else if constexpr (kCount == 2) {
    return (Words)_mm512_permutex2var_epi32((__m512i)vectors[0], (__m512i)indexes, (__m512i)vectors[1]);
#else
    return (Words)_mm256_permutevar8x32_epi32((__m256i)vectors[0], (__m256i)indexes);
#endif
  } else {
    constexpr Unsigned kHalfway = kCount / 2 * kLanesOf<Words>;
    const Words early = permute<kCount / 2>(vectors, indexes);
    const Words late = permute<kCount / 2>(vectors + kCount / 2, indexes);
    return (indexes & kHalfway) == 0 ? early : late;
  }
}

template <std::size_t kCount, class T>
void look_up_in_registers(T* result, const Table<T> table, const Reader<Int>& offsets, std::size_t count) {
  Words vectors[kCount];
  for (std::size_t index = 0; index < kCount; index++) vectors[index] = vector_of(table, index);
  const Words length = splat<Words>(table.length);
  for (std::size_t row = 0; row < count; row += kLanesOf<Words>) {
    const auto given = reinterpret_cast<Words>(offsets[row]);
    const Words indexes = given < length ? given : length;
    if constexpr (sizeof(T) == 4) {
      store(result + row, permute<kCount>(vectors, indexes));
    } else {
      // Each element is two words.
      for (Unsigned lane = 0; lane < kLanesOf<Words>; lane += kLanesOf<Words> / 2) {
        const Words twice = permute<1>(&indexes, lane_numbers<Words>() / 2 + lane);
        store(result + row + lane, permute<kCount>(vectors, twice + twice + lane_numbers<Words>() % 2));
      }
    }
  }
}
#endif

template <class T>
void look_up_in_memory(T* result, const Table<T> table, const Reader<Int>& offsets, std::size_t count) {
  for (std::size_t row = 0; row < count; row += kGranule) {
    alignas(Vector<Int>) Int indexes[kGranule];
    GranuleBits outside = 0;
    each_vector<Int>([&](unsigned lane) {
      const Vector<Int> some = read_once(offsets[row + lane]);
      const Bools is_outside = reinterpret_cast<Vector<Unsigned>>(some) >= table.length;
      store(indexes + lane, some & ~is_outside);
      outside |= lane_bits(is_outside) << lane;
    });
    if (table.length > 0) gather_granule(result + row, table.elements, indexes);
    for (; outside != 0; outside &= outside - 1) store(result + row + __builtin_ctz(outside), table.missing);
  }
}

template <class T>
void look_up_each(T* result, const Table<T> table, const Reader<Int>& offsets, std::size_t count) {
#if defined(__AVX2__)
  const std::size_t vectors = table.length / kLanesOf<Vector<T>> + 1;
  if (vectors <= kMostTableVectors) {
    if (vectors == 1) return look_up_in_registers<1>(result, table, offsets, count);
    if (vectors == 2) return look_up_in_registers<2>(result, table, offsets, count);
    return look_up_in_registers<kMostTableVectors>(result, table, offsets, count);
  }
#endif
  look_up_in_memory(result, table, offsets, count);
}

template <class Value>
void look_up(const Operands& operands) {
  using T = Element<Mask<Vector<Value>>>;
  const Value missing = std::is_floating_point_v<Value> ? static_cast<Value>(__builtin_nanf("")) : 0;
  // No offset reaches further.
  constexpr std::size_t kLongest = std::size_t{1} << 31;
  const auto length =
      static_cast<Unsigned>(operands.table_length < kLongest ? operands.table_length : kLongest);
  const Table<T> table = {static_cast<const T*>(operands.table), length, __builtin_bit_cast(T, missing)};
  auto* result = static_cast<T*>(operands.results[0]);
  const std::size_t count = operands.count;
  const Int offset = shared_offset(operands.args[0], operands.wanted, count, length);
  if (offset == kNotShared) return look_up_each(result, table, Reader<Int>(operands.args[0]), count);
  const auto element = splat<Vector<T>>(load<T>(table.elements + offset));
  for (std::size_t row = 0; row < count; row += kGranule) {
    each_vector<T>([&](unsigned lane) { store(result + row + lane, element); });
  }
}

// The caller's bools are bytes.
inline void look_up_bools(const Operands& operands) {
  const Reader<Int> offsets(operands.args[0]);
  const auto* table = static_cast<const std::uint8_t*>(operands.table);
  auto* result = static_cast<Bool*>(operands.results[0]);
  for (std::size_t row = 0; row < operands.count; row += kBoolLanes) {
    const Vector<Int> some = read_once(offsets[row]);
    for (std::size_t lane = 0; lane < kBoolLanes; lane++) {
      const auto offset = static_cast<std::size_t>(some[lane]);
      result[row + lane] = offset < operands.table_length && table[offset] != 0 ? -1 : 0;
    }
  }
}

}  // namespace formula77::FORMULA77_ISA::kernels

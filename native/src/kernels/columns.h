// Kernels that read and write the caller's columns, and the rows' marks.
#pragma once

#include <utility>

#include "kernels/masks.h"

namespace formula77::FORMULA77_ISA::kernels {

using Bytes = Vector<std::int8_t, kBoolLanes>;

// Every bit of a byte is set where the bool holds.
inline Bytes narrow(Bools mask) {
#if defined(__x86_64__) && !defined(__AVX512F__)
  // Without AVX-512's narrowing instructions, GCC would move the lanes one at a time.
#if defined(__AVX2__)
  const __m128i words =
      _mm_packs_epi32(_mm256_castsi256_si128((__m256i)mask), _mm256_extracti128_si256((__m256i)mask, 1));
#else
  const __m128i words = _mm_packs_epi32((__m128i)mask, (__m128i)mask);
#endif
  const __m128i bytes = _mm_packs_epi16(words, words);
  return load<Bytes>(&bytes);
#else
  return convert<std::int8_t>(mask);
#endif
}

inline void unpack_bools(const Operands& operands) {
  const auto* __restrict column = static_cast<const std::uint8_t*>(operands.args[0].data);
  auto* __restrict result = static_cast<Bool*>(operands.results[0]);
  const std::size_t count = operands.count;
  // Compilers widen bytes better from a plain loop than from vector types.
  for (std::size_t row = 0; row < count; row += kGranule) {
    for (std::size_t lane = 0; lane < kGranule; lane++) result[row + lane] = column[row + lane] ? -1 : 0;
  }
}

inline void pack_bools(const Operands& operands) {
  const Reader<Bool> value(operands.args[0]);
  auto* column = static_cast<std::uint8_t*>(operands.results[0]);
  const std::size_t count = operands.count;
  for (std::size_t row = 0; row < count; row += kBoolLanes) store(column + row, narrow(value[row]) & 1);
}

// Writes a bit for each row in which the argument holds. Plane 0 keeps the bits that it has.
inline void doubt(const Operands& operands) {
  const Reader<Bool> condition(operands.args[0]);
  auto* marks = static_cast<std::uint8_t*>(operands.results[0]);
  const std::size_t count = operands.count;
  const GranuleBits kept = operands.immediate == 0 ? ~GranuleBits{0} : 0;
  for (std::size_t row = 0; row < count; row += kGranule) {
    const GranuleBits bits = granule_bits<Bool>(row, [&](std::size_t at) { return condition[at]; });
    store(marks + row / 8, bits | (bits_at(marks, row) & kept));
  }
}

template <std::size_t kPart, class V, std::size_t... kLane>
V part_of(V low, V high, std::index_sequence<kLane...>) {
  return __builtin_shufflevector(low, high, (2 * kLane + kPart)...);
}

template <std::size_t kHalf, class V, std::size_t... kLane>
V half_of_pairs(V re, V im, std::index_sequence<kLane...>) {
  return __builtin_shufflevector(re, im, ((kHalf * kLanesOf<V> + kLane) / 2 + kLane % 2 * kLanesOf<V>)...);
}

template <class T>
void unpack_part(const Operands& operands) {
  using V = Vector<T>;
  constexpr std::make_index_sequence<kLanesOf<V>> kEveryLane;
  const auto* column = static_cast<const T*>(operands.args[0].data);
  auto* result = static_cast<T*>(operands.results[0]);
  const std::size_t count = operands.count;
  const bool is_imaginary = operands.immediate != 0;
  for (std::size_t row = 0; row < count; row += kLanesOf<V>) {
    const V low = load<V>(column + 2 * row);
    const V high = load<V>(column + 2 * row + kLanesOf<V>);
    store(result + row, is_imaginary ? part_of<1>(low, high, kEveryLane) : part_of<0>(low, high, kEveryLane));
  }
}

template <class T>
void pack_parts(const Operands& operands) {
  using V = Vector<T>;
  constexpr std::make_index_sequence<kLanesOf<V>> kEveryLane;
  const Reader<T> re(operands.args[0]);
  const Reader<T> im(operands.args[1]);
  auto* column = static_cast<T*>(operands.results[0]);
  const std::size_t count = operands.count;
  for (std::size_t row = 0; row < count; row += kLanesOf<V>) {
    store(column + 2 * row, half_of_pairs<0>(re[row], im[row], kEveryLane));
    store(column + 2 * row + kLanesOf<V>, half_of_pairs<1>(re[row], im[row], kEveryLane));
  }
}

// Counts the rows where both arguments hold, and marks those that have no fault yet.
inline void check(const Operands& operands) {
  const Reader<Bool> condition(operands.args[0]);
  const Reader<Bool> guard(operands.args[1]);
  Bools anywhere{};
  for (std::size_t row = 0; row < operands.count; row += kBoolLanes) anywhere |= condition[row] & guard[row];
  if (!any(anywhere)) return;

  Failures& failures = *operands.failures;
  auto* marks = static_cast<std::uint8_t*>(operands.results[0]);
  const auto code = static_cast<std::int8_t>(failures.code);
  const auto rows = static_cast<Int>(failures.rows);
  Vector<Int> numbers{};
  for (std::size_t lane = 0; lane < kBoolLanes; lane++) numbers[lane] = static_cast<Int>(lane);
  Vector<Int> counts{};
  Vector<Int> firsts = splat<Vector<Int>>(rows);
  for (std::size_t row = 0; row < operands.count; row += kBoolLanes, numbers += Int{kBoolLanes}) {
    const Bools fails = condition[row] & guard[row] & (numbers < rows);
    counts -= fails;
    firsts = select(fails & (numbers < firsts), numbers, firsts);
    const Bytes before = load<Bytes>(marks + row);
    store(marks + row, before | (narrow(fails) & reinterpret_cast<Bytes>(before == 0) & code));
  }
  failures.first = failures.rows;
  for (std::size_t lane = 0; lane < kBoolLanes; lane++) {
    failures.count += static_cast<std::size_t>(counts[lane]);
    if (static_cast<std::size_t>(firsts[lane]) < failures.first)
      failures.first = static_cast<std::size_t>(firsts[lane]);
  }
}

}  // namespace formula77::FORMULA77_ISA::kernels

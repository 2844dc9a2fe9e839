// Compiled once for each instruction set. `T` is the integer as large as the values, which are only copied.
#include "kernels/lane_kernels.h"

#include "kernels/arrays.h"

namespace formula77::FORMULA77_ISA {
namespace kernels {
namespace {

constexpr std::size_t kWordLanes = 64;

void write_bits(LaneBits* mask, std::size_t row, GranuleBits bits) {
  store(reinterpret_cast<char*>(mask) + row / 8, bits);
}

std::size_t bits_set(LaneBits bits) { return static_cast<std::size_t>(__builtin_popcountll(bits)); }

// This looks at bits, since a comparison of floats could raise a flag.
template <class T>
void keep_same(LaneBits* mask, const void* a, const void* b, bool are_floats, std::size_t count) {
  using V = Vector<T>;
  constexpr T kMagnitude = sizeof(T) == 4 ? INT32_MAX : static_cast<T>(INT64_MAX);
  constexpr T kInfinity = sizeof(T) == 4 ? 0x7f80'0000 : static_cast<T>(0x7ff0'0000'0000'0000);
  const T greatest_number = are_floats ? kInfinity : kMagnitude;
  const auto is_same = [=](std::size_t row) {
    const V x = load<V>(static_cast<const T*>(a) + row);
    const V y = load<V>(static_cast<const T*>(b) + row);
    return (x == y) | (((x & kMagnitude) > greatest_number) & ((y & kMagnitude) > greatest_number));
  };
  for (std::size_t row = 0; row < count; row += kGranule) {
    if (const GranuleBits bits = bits_at(mask, row))
      write_bits(mask, row, bits & granule_bits<T>(row, is_same));
  }
}

std::size_t count_lanes(const LaneBits* mask, std::size_t words) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; word++) count += bits_set(mask[word]);
  return count;
}

#if defined(__AVX2__) && !defined(__AVX512F__)
// For each byte, the places of its set bits, a byte each.
struct PlaceLists {
  std::uint64_t of[256] = {};

  consteval PlaceLists() {
    for (unsigned bits = 0; bits < 256; bits++) {
      for (unsigned place = 8; place-- > 0;) {
        if (bits >> place & 1) of[bits] = of[bits] << 8 | place;
      }
    }
  }
};

constexpr PlaceLists kPlaceLists;
#endif

// It has no branch that depends on the bits, since the processor could not predict one.
void list_word(Lane* next, LaneBits bits, Lane first) {
#if defined(__AVX2__)
  using V = Vector<Lane>;
#pragma GCC unroll 8
  for (unsigned lane = 0; lane < kWordLanes; lane += kLanesOf<V>) {
    const LaneBits some = bits >> lane & ((1u << kLanesOf<V>)-1);
#if defined(__AVX512F__)
    const V places = (V)_mm512_maskz_compress_epi32(static_cast<__mmask16>(some), (__m512i)lane_numbers<V>());
#else
    const V places = (V)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<long long>(kPlaceLists.of[some])));
#endif
    store(next, places + (first + static_cast<Lane>(lane)));
    next += bits_set(some);
  }
#else
  constexpr LaneBits kLastBit = LaneBits{1} << 63;
  while (bits != 0) {
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++, bits &= bits - 1) *next++ = first + __builtin_ctzll(bits | kLastBit);
  }
#endif
}

std::size_t list_lanes(Lane* lanes, const LaneBits* mask, std::size_t words) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; word++) {
    const LaneBits bits = mask[word];
    if (bits != 0) list_word(lanes + count, bits, static_cast<Lane>(word * kWordLanes));
    count += bits_set(bits);
  }
  return count;
}

// Spreads the low bits of `bits` over the set bits of `places`.
LaneBits spread(LaneBits bits, LaneBits places) {
  LaneBits result = 0;
#if defined(__AVX2__)
  // `best_isa` has checked for BMI2.
  __asm__("pdep %2, %1, %0" : "=r"(result) : "r"(bits), "r"(places));
#else
  for (; places != 0; places &= places - 1, bits >>= 1) result |= places & -places & -(bits & 1);
#endif
  return result;
}

void deposit(LaneBits* to, const LaneBits* bits, const LaneBits* places, std::size_t words) {
  std::size_t used = 0;
  for (std::size_t word = 0; word < words; word++) {
    // The next 64 bits lie in one word or in two.
    const std::size_t shift = used % kWordLanes;
    const LaneBits* from = bits + used / kWordLanes;
    const LaneBits next = from[0] >> shift | (from[shift != 0] << 1) << (kWordLanes - 1 - shift);
    to[word] |= spread(next, places[word]);
    used += bits_set(places[word]);
  }
}

template <class Amount>
void add_each(std::uint64_t* totals, const LaneBits* mask, std::size_t count, const Amount& amount_at) {
  using V = Vector<std::uint64_t>;
  for (std::size_t row = 0; row < count; row += kGranule) {
    const GranuleBits bits = bits_at(mask, row);
    each_vector<std::uint64_t>([&](unsigned lane) {
      const V total = load<V>(totals + row + lane);
      store(totals + row + lane, pick_by_bits(bits, lane, total + amount_at(row + lane), total));
    });
  }
}

void add(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount, std::size_t count) {
  add_each(totals, mask, count, [=](std::size_t) { return amount; });
}

void add_times(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount, const Int* times,
               std::size_t count) {
  const auto times_at = [=](std::size_t row) {
    return convert<std::uint64_t>(load<Vector<Unsigned, kVectorBytes / 8>>(times + row));
  };
  if (amount == 1) return add_each(totals, mask, count, times_at);
  add_each(totals, mask, count, [=](std::size_t row) { return times_at(row) * amount; });
}

template <class Condition>
void write_mask(LaneBits* mask, std::size_t count, const Condition& holds_at) {
  for (std::size_t row = 0; row < count; row += kGranule)
    write_bits(mask, row, granule_bits<Int>(row, holds_at));
}

void equal(LaneBits* mask, const Int* values, Int value, std::size_t count) {
  write_mask(mask, count, [=](std::size_t row) { return load<Vector<Int>>(values + row) == value; });
}

void both(LaneBits* mask, Arg a, Arg b, std::size_t count) {
  const Reader<Bool> first(a);
  const Reader<Bool> second(b);
  write_mask(mask, count, [&](std::size_t row) { return first[row] & second[row]; });
}

template <class T>
constexpr ValueKernels kValueKernels = {blend<T>, gather<T>, keep_same<T>, {fetch<T>, store_elements<T>}};

}  // namespace
}  // namespace kernels

const LaneKernels kLaneKernels = {.narrow = kernels::kValueKernels<std::int32_t>,
                                  .wide = kernels::kValueKernels<std::int64_t>,
                                  .bool_arrays = {kernels::fetch_bools, kernels::store_bools},
                                  .count = kernels::count_lanes,
                                  .list = kernels::list_lanes,
                                  .deposit = kernels::deposit,
                                  .add = kernels::add,
                                  .add_times = kernels::add_times,
                                  .equal = kernels::equal,
                                  .both = kernels::both};

}  // namespace formula77::FORMULA77_ISA

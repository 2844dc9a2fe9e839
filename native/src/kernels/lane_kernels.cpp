// Compiled once for each instruction set. `T` is the integer as large as the values, which are only copied.
#include "kernels/lane_kernels.h"

#include "kernels/columns.h"

namespace formula77::FORMULA77_ISA {
namespace kernels {
namespace {

static_assert(kGranule == 32);

// The mask's bits for the granule that starts at `row`.
std::uint32_t bits_at(const LaneBits* mask, std::size_t row) {
  return load<std::uint32_t>(reinterpret_cast<const char*>(mask) + row / 8);
}

template <class V>
V lane_numbers() {
  V numbers{};
  for (std::size_t lane = 0; lane < kLanesOf<V>; lane++) numbers[lane] = static_cast<Element<V>>(lane);
  return numbers;
}

// For each vector of the granule that starts at `row`, calls `visit` with its row and its part of the mask.
template <class T, class Visit>
[[gnu::always_inline]] inline void each_vector(const LaneBits* mask, std::size_t row, const Visit& visit) {
  using V = Vector<T>;
  // Compared in halves of 32 bits, since SSE2 can compare no more.
  using Halves = Vector<Unsigned>;
  const Halves bits = splat<Halves>(bits_at(mask, row));
  const Halves weights = splat<Halves>(1) << lane_numbers<Halves>() / Unsigned{sizeof(T) / 4};
#pragma GCC unroll 16
  for (Unsigned lane = 0; lane < kGranule; lane += kLanesOf<V>) {
    visit(row + lane, reinterpret_cast<V>((bits & weights << lane) == weights << lane));
  }
}

template <class T>
void blend(void* to, const LaneBits* mask, Arg if_set, const void* if_clear, std::size_t count) {
  using V = Vector<T>;
  const Reader<T> chosen(if_set);
  for (std::size_t row = 0; row < count; row += kGranule) {
    each_vector<T>(mask, row, [&](std::size_t at, V is_set) {
      store(static_cast<T*>(to) + at,
            pick(is_set, chosen[at], load<V>(static_cast<const T*>(if_clear) + at)));
    });
  }
}

template <class T>
void shield(void* to, const LaneBits* mask, const void* from, Lane leader, std::size_t count) {
  using V = Vector<T>;
  const T* values = static_cast<const T*>(from);
  const V stand_in = splat<V>(load<T>(values + leader));
  for (std::size_t row = 0; row < count; row += kGranule) {
    each_vector<T>(mask, row, [&](std::size_t at, V is_set) {
      store(static_cast<T*>(to) + at, pick(is_set, load<V>(values + at), stand_in));
    });
  }
}

// The offset that all the rows of a granule have, if it lies inside the array. Else -1.
Int shared_offset(const Reader<Int>& offsets, std::size_t row, const ArrayLanes& array) {
  const Int first = offsets[row][0];
  Vector<Int> differences{};
  for (std::size_t lane = 0; lane < kGranule; lane += kBoolLanes) differences |= offsets[row + lane] ^ first;
  return !any(differences) && first >= 0 && first < array.size ? first : -1;
}

// Where the element of each row of a granule is.
void find_indexes(Int* indexes, const ArrayLanes& array, const Reader<Int>& offsets, const ArrayRows& rows,
                  std::size_t row) {
  using V = Vector<Int>;
  const std::size_t first = static_cast<std::size_t>(rows.first) + row;
  const auto find = [&](std::size_t lane, V home) {
    const V offset = offsets[row + lane];
    const V is_inside = (offset >= 0) & (offset < array.size);
    store(indexes + lane,
          pick(is_inside, (offset & is_inside) * array.stride + home, splat<V>(array.outside)));
  };
  const auto own_home = [](std::size_t lane) { return lane_numbers<V>() + static_cast<Int>(lane); };
  if (rows.mask) {
    each_vector<Int>(rows.mask, first, [&](std::size_t at, V is_set) {
      find(at - first, pick(is_set, own_home(at), splat<V>(rows.leader)));
    });
  } else {
    for (std::size_t lane = 0; lane < kGranule; lane += kBoolLanes) {
      find(lane, rows.homes ? load<V>(rows.homes + row + lane) : own_home(first + lane));
    }
  }
  // Loading each index is quicker than taking it out of a vector, as the compiler would.
  __asm__ volatile("" : : "r"(indexes) : "memory");
}

// `element` is one element of an array, in every lane.
template <class T>
void fetch_shared(T* result, const T* element, const ArrayRows& rows, std::size_t row) {
  using V = Vector<T>;
  const std::size_t first = static_cast<std::size_t>(rows.first) + row;
  if (!rows.mask) {
    for (std::size_t lane = 0; lane < kGranule; lane += kLanesOf<V>)
      store(result + lane, load<V>(element + first + lane));
    return;
  }
  const V stand_in = splat<V>(load<T>(element + rows.leader));
  each_vector<T>(rows.mask, first, [&](std::size_t at, V is_set) {
    store(result + (at - first), pick(is_set, load<V>(element + at), stand_in));
  });
}

template <class T>
void fetch(void* to, const ArrayLanes& array_given, Arg offset_arg, const ArrayRows& rows_given,
           std::size_t count) {
  // Copies, which the compiler knows that no store changes.
  const ArrayLanes array = array_given;
  const ArrayRows rows = rows_given;
  const Reader<Int> offsets(offset_arg);
  const T* elements = static_cast<const T*>(array.data);
  for (std::size_t row = 0; row < count; row += kGranule) {
    T* result = static_cast<T*>(to) + row;
    if (const Int offset = rows.homes ? -1 : shared_offset(offsets, row, array); offset >= 0) {
      fetch_shared(result, elements + offset * array.stride, rows, row);
    } else {
      Int indexes[kGranule];
      find_indexes(indexes, array, offsets, rows, row);
      gather_granule(result, elements, indexes);
    }
  }
}

template <class T>
void store_elements(const ArrayLanes& array, const LaneBits* mask, Arg offset_arg, Arg value_arg,
                    const Lane* homes, std::size_t count) {
  using V = Vector<T>;
  const Reader<Int> offsets(offset_arg);
  const Reader<T> values(value_arg);
  T* elements = static_cast<T*>(array.data);
  for (std::size_t row = 0; row < count; row += kGranule) {
    std::uint32_t bits = bits_at(mask, row);
    if (bits == 0) continue;
    if (const Int offset = homes ? -1 : shared_offset(offsets, row, array); offset >= 0) {
      T* target = elements + offset * array.stride;
      each_vector<T>(mask, row, [&](std::size_t at, V is_set) {
        store(target + at, pick(is_set, values[at], load<V>(target + at)));
      });
      continue;
    }
    Int indexes[kGranule];
    find_indexes(indexes, array, offsets, {.homes = homes}, row);
    for (; bits != 0; bits &= bits - 1) {
      const auto lane = static_cast<std::size_t>(__builtin_ctz(bits));
      const T* value = static_cast<const T*>(value_arg.data) + (value_arg.is_scalar ? 0 : row + lane);
      if (indexes[lane] != array.outside) store(elements + indexes[lane], load<T>(value));
    }
  }
}

std::size_t count_lanes(const LaneBits* mask, std::size_t words) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; word++)
    count += static_cast<std::size_t>(__builtin_popcountll(mask[word]));
  return count;
}

// Lists eight lanes at a time, whether or not a word has that many, which saves most wrong guesses of
// branches.
std::size_t list_lanes(Lane* lanes, const LaneBits* mask, std::size_t words) {
  constexpr LaneBits kLastBit = LaneBits{1} << 63;
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; word++) {
    LaneBits bits = mask[word];
    Lane* next = lanes + count;
    count += static_cast<std::size_t>(__builtin_popcountll(bits));
    while (bits != 0) {
#pragma GCC unroll 8
      for (int i = 0; i < 8; i++) {
        *next++ = static_cast<Lane>(word * 64) + __builtin_ctzll(bits | kLastBit);
        bits &= bits - 1;
      }
    }
  }
  return count;
}

void add(std::uint64_t* totals, const LaneBits* mask, std::uint64_t amount, std::size_t count) {
  using V = Vector<std::uint64_t>;
  for (std::size_t row = 0; row < count; row += kGranule) {
    each_vector<std::uint64_t>(mask, row, [&](std::size_t at, V is_set) {
      store(totals + at, load<V>(totals + at) + (is_set & amount));
    });
  }
}

template <class Condition>
void write_mask(LaneBits* mask, std::size_t count, const Condition& holds_at) {
  for (std::size_t row = 0; row < count; row += kGranule) {
    std::uint32_t bits = 0;
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < kGranule; lane += kBoolLanes)
      bits |= lane_bits(holds_at(row + lane)) << lane;
    store(reinterpret_cast<char*>(mask) + row / 8, bits);
  }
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
constexpr ValueKernels kValueKernels = {blend<T>, shield<T>, fetch<T>, store_elements<T>};

}  // namespace
}  // namespace kernels

const LaneKernels kLaneKernels = {kernels::kValueKernels<std::int32_t>,
                                  kernels::kValueKernels<std::int64_t>,
                                  kernels::count_lanes,
                                  kernels::list_lanes,
                                  kernels::add,
                                  kernels::equal,
                                  kernels::both};

}  // namespace formula77::FORMULA77_ISA

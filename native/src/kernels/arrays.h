// Kernels for the arrays that a graph keeps for each row. `T` is the integer as large as the elements.
#pragma once

#include "kernels/lane_kernels.h"
#include "kernels/tables.h"

namespace formula77::FORMULA77_ISA::kernels {

inline Int shared_offset(const ArrayLanes& array, const ArrayAccess& access) {
  return shared_offset(access.offsets, access.mask, access.count, static_cast<std::size_t>(array.size));
}

inline Bools is_inside(const ArrayLanes& array, Vector<Int> offsets) {
  return reinterpret_cast<Vector<Unsigned>>(offsets) < static_cast<Unsigned>(array.size);
}

// Where the element of each row of a granule is, or the word that holds it.
template <Int kPerWord>
[[gnu::always_inline]] inline void find_indexes(Int* indexes, const ArrayLanes& array,
                                                const ArrayAccess& access, const Reader<Int>& offsets,
                                                std::size_t row) {
  using V = Vector<Int>;
  const GranuleBits bits = bits_at(access.mask, row);
  each_vector<Int>([&](unsigned lane) {
    const V own_home = lane_numbers<V>() + (access.first + static_cast<Int>(row + lane));
    const V home = access.homes ? load<V>(access.homes + row + lane)
                                : pick_by_bits(bits, lane, own_home, splat<V>(access.leader));
    const V offset = offsets[row + lane];
    const V inside = is_inside(array, offset);
    const V word = (offset & inside) >> __builtin_ctz(kPerWord);
    store(indexes + lane, pick(inside, word * array.stride + home, splat<V>(array.outside)));
  });
}

// Calls `visit` with each row of the mask whose offset is inside the array, and with its index.
template <Int kPerWord, class Visit>
void each_element(const ArrayLanes& array, const ArrayAccess& access, const Visit& visit) {
  const Reader<Int> offsets(access.offsets);
  for (std::size_t row = 0; row < access.count; row += kGranule) {
    GranuleBits bits = bits_at(access.mask, row);
    if (bits == 0) continue;
    bits &= granule_bits<Int>(row, [&](std::size_t at) { return is_inside(array, offsets[at]); });
    alignas(Vector<Int>) Int indexes[kGranule];
    find_indexes<kPerWord>(indexes, array, access, offsets, row);
    for (; bits != 0; bits &= bits - 1) {
      const auto lane = static_cast<std::size_t>(__builtin_ctz(bits));
      visit(row + lane, indexes[lane]);
    }
  }
}

template <class T>
T value_at(Arg arg, std::size_t row) {
  return load<T>(static_cast<const T*>(arg.data) + (arg.is_scalar ? 0 : row));
}

template <class T>
void blend(void* to, const LaneBits* mask, Arg if_set, Arg if_clear, std::size_t count) {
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

template <class T>
void gather(void* to, const void* from, const Lane* lanes, std::size_t count) {
  for (std::size_t row = 0; row < count; row += kGranule) {
    gather_granule(static_cast<T*>(to) + row, static_cast<const T*>(from), lanes + row);
  }
}

// The kernels take copies of the array and the access, which the compiler then knows that no store changes.

template <class T, Int kPerWord>
void fetch_one_by_one(T* result, const ArrayLanes array, const ArrayAccess access) {
  const Reader<Int> offsets(access.offsets);
  for (std::size_t row = 0; row < access.count; row += kGranule) {
    alignas(Vector<Int>) Int indexes[kGranule];
    find_indexes<kPerWord>(indexes, array, access, offsets, row);
    gather_granule(result + row, static_cast<const T*>(array.data), indexes);
  }
}

template <class T>
bool fetch(void* to, const ArrayLanes& array, const ArrayAccess& access) {
  const Int offset = shared_offset(array, access);
  if (offset == kNotShared) {
    fetch_one_by_one<T, 1>(static_cast<T*>(to), array, access);
    return false;
  }
  const T* element = static_cast<const T*>(array.data) + offset * array.stride;
  if (access.homes) {
    gather<T>(to, element, access.homes, access.count);
    return false;
  }
  const auto* mask = static_cast<const LaneBits*>(access.mask);
  blend<T>(to, mask, {element + access.first, false}, {element + access.leader, true}, access.count);
  return true;
}

template <class T>
bool store_elements(const ArrayLanes& array_given, const ArrayAccess& access_given, Arg values) {
  const ArrayLanes array = array_given;
  const ArrayAccess access = access_given;
  T* elements = static_cast<T*>(array.data);
  const Int offset = access.homes ? kNotShared : shared_offset(array, access);
  if (offset == kNotShared) {
    each_element<1>(array, access,
                    [=](std::size_t row, Int index) { store(elements + index, value_at<T>(values, row)); });
    return false;
  }
  T* element = elements + offset * array.stride + access.first;
  blend<T>(element, static_cast<const LaneBits*>(access.mask), values, {element, false}, access.count);
  return true;
}

// Where rows differ in their offsets, going through this many words for all of them still beats finding each.
constexpr Int kFewWords = 2;

// The bit that each offset has in a word, or 0 where it lies in another word or outside the array.
inline Vector<Int> bit_in_word(const ArrayLanes& array, Vector<Int> offsets, Int word) {
  using Words = Vector<Unsigned>;
  const Int start = word * kBoolsPerWord;
  const Int held = array.size - start < kBoolsPerWord ? array.size - start : kBoolsPerWord;
  const Words place = reinterpret_cast<Words>(offsets) - static_cast<Unsigned>(start);
  const Words bit = splat<Words>(1) << place % kBoolsPerWord;
  return reinterpret_cast<Vector<Int>>(bit) & (place < static_cast<Unsigned>(held));
}

// Calls `sweep` with each word that the rows may need, in its first lane, and with a function that gives the
// rows' bits in it. Gives false, and calls nothing, where the rows had better find their words one by one.
template <class Sweep>
[[gnu::always_inline]] inline bool sweep_words(const ArrayLanes& array, const ArrayAccess& access,
                                               const Sweep& sweep) {
  if (access.homes) return false;
  const auto word_at = [&](Int word) {
    return static_cast<Int*>(array.data) + word * array.stride + access.first;
  };
  if (const Int offset = shared_offset(array, access); offset != kNotShared) {
    const auto bit = splat<Vector<Int>>(static_cast<Int>(1u << offset % kBoolsPerWord));
    sweep(word_at(offset / kBoolsPerWord), [=](std::size_t) { return bit; });
    return true;
  }
  if (array.size == 0 || array.size > kFewWords * kBoolsPerWord) return false;
  const Reader<Int> offsets(access.offsets);
  for (Int word = 0; word * kBoolsPerWord < array.size; word++) {
    sweep(word_at(word), [&](std::size_t row) { return bit_in_word(array, offsets[row], word); });
  }
  return true;
}

inline bool fetch_bools(void* to, const ArrayLanes& array_given, const ArrayAccess& access_given) {
  using V = Vector<Int>;
  const ArrayLanes array = array_given;
  const ArrayAccess access = access_given;
  auto* result = static_cast<Bool*>(to);
  bool is_first = true;
  const auto sweep = [&](const Int* words, const auto& bits_at_row) {
    for (std::size_t row = 0; row < access.count; row += kGranule) {
      each_vector<Int>([&](unsigned lane) {
        const V holds = (load<V>(words + row + lane) & bits_at_row(row + lane)) != 0;
        store(result + row + lane, is_first ? holds : holds | load<V>(result + row + lane));
      });
    }
    is_first = false;
  };
  if (sweep_words(array, access, sweep)) return true;

  fetch_one_by_one<Int, kBoolsPerWord>(result, array, access);
  const Reader<Int> offsets(access.offsets);
  for (std::size_t row = 0; row < access.count; row += kBoolLanes) {
    store(result + row, (load<V>(result + row) >> (offsets[row] & (kBoolsPerWord - 1)) & 1) != 0);
  }
  return false;
}

inline bool store_bools(const ArrayLanes& array_given, const ArrayAccess& access_given, Arg value_arg) {
  using V = Vector<Int>;
  const ArrayLanes array = array_given;
  const ArrayAccess access = access_given;
  const Reader<Bool> values(value_arg);
  const auto sweep = [&](Int* words, const auto& bits_at_row) {
    for (std::size_t row = 0; row < access.count; row += kGranule) {
      const GranuleBits storing = bits_at(access.mask, row);
      each_vector<Int>([&](unsigned lane) {
        const V old = load<V>(words + row + lane);
        const V changes = (old ^ values[row + lane]) & bits_at_row(row + lane);
        store(words + row + lane, pick_by_bits(storing, lane, old ^ changes, old));
      });
    }
  };
  if (sweep_words(array, access, sweep)) return true;

  Int* data = static_cast<Int*>(array.data);
  each_element<kBoolsPerWord>(array, access, [=](std::size_t row, Int index) {
    const auto bit = static_cast<Int>(1u << value_at<Unsigned>(access.offsets, row) % kBoolsPerWord);
    store(data + index, (load<Int>(data + index) & ~bit) | (value_at<Bool>(value_arg, row) & bit));
  });
  return false;
}

}  // namespace formula77::FORMULA77_ISA::kernels

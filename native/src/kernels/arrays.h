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

// The kernels below work on copies of the array and the access, so the compiler knows that no store changes
// them.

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
  blend<T>(to, access.mask, {element + access.first, false}, {element + access.leader, true}, access.count);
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
  blend<T>(element, access.mask, values, {element, false}, access.count);
  return true;
}

inline Int* word_lanes(const ArrayLanes& array, const ArrayAccess& access, Int word) {
  return static_cast<Int*>(array.data) + word * array.stride + access.first;
}

// The bit that each offset has in its word.
inline Vector<Int> bit_of(Vector<Int> offsets) {
  using Words = Vector<Unsigned>;
  return reinterpret_cast<Vector<Int>>(splat<Words>(1) << reinterpret_cast<Words>(offsets) % kBoolsPerWord);
}

// Rows can choose between two words in vectors, whatever their offsets.
inline bool has_two_words_at_most(const ArrayLanes& array) {
  return array.size > 0 && array.size <= 2 * kBoolsPerWord;
}

inline Int last_word(const ArrayLanes& array) { return (array.size - 1) / kBoolsPerWord; }

// Calls `visit` with the row at which each vector starts, and with which of its rows take part.
template <class Visit>
[[gnu::always_inline]] inline void each_vector_of(const ArrayAccess& access, const Visit& visit) {
  for (std::size_t row = 0; row < access.count; row += kGranule) {
    const GranuleBits bits = bits_at(access.mask, row);
    each_vector<Int>([&](unsigned lane) { visit(row + lane, pick_by_bits(bits, lane, ~Bools{}, Bools{})); });
  }
}

inline bool fetch_bools(void* to, const ArrayLanes& array_given, const ArrayAccess& access_given) {
  using V = Vector<Int>;
  const ArrayLanes array = array_given;
  const ArrayAccess access = access_given;
  auto* result = static_cast<Bool*>(to);
  if (const Int offset = access.homes ? kNotShared : shared_offset(array, access); offset != kNotShared) {
    const Int* words = word_lanes(array, access, offset / kBoolsPerWord);
    const V bit = bit_of(splat<V>(offset));
    each_vector_of(access,
                   [&](std::size_t row, Bools) { store(result + row, (load<V>(words + row) & bit) == bit); });
    return true;
  }
  const Reader<Int> offsets(access.offsets);
  if (!access.homes && has_two_words_at_most(array)) {
    const Int* first = word_lanes(array, access, 0);
    const Int* last = word_lanes(array, access, last_word(array));
    each_vector_of(access, [&](std::size_t row, Bools) {
      const V offset = offsets[row];
      const V words = pick(offset < kBoolsPerWord, load<V>(first + row), load<V>(last + row));
      store(result + row, ((words & bit_of(offset)) == bit_of(offset)) & is_inside(array, offset));
    });
    return true;
  }
  fetch_one_by_one<Int, kBoolsPerWord>(result, array, access);
  each_vector_of(access, [&](std::size_t row, Bools) {
    const V bit = bit_of(offsets[row]);
    store(result + row, (load<V>(result + row) & bit) == bit);
  });
  return false;
}

inline bool store_bools(const ArrayLanes& array_given, const ArrayAccess& access_given, Arg value_arg) {
  using V = Vector<Int>;
  const ArrayLanes array = array_given;
  const ArrayAccess access = access_given;
  const Reader<Bool> values(value_arg);
  const auto put = [&](Int* words, std::size_t row, V bit) {
    store(words + row, (load<V>(words + row) & ~bit) | (values[row] & bit));
  };
  if (const Int offset = access.homes ? kNotShared : shared_offset(array, access); offset != kNotShared) {
    Int* words = word_lanes(array, access, offset / kBoolsPerWord);
    const V bit = bit_of(splat<V>(offset));
    each_vector_of(access, [&](std::size_t row, Bools takes_part) { put(words, row, bit & takes_part); });
    return true;
  }
  if (!access.homes && has_two_words_at_most(array)) {
    const Reader<Int> offsets(access.offsets);
    each_vector_of(access, [&](std::size_t row, Bools takes_part) {
      const V offset = offsets[row];
      const V bit = bit_of(offset) & takes_part & is_inside(array, offset);
      put(word_lanes(array, access, 0), row, bit & (offset < kBoolsPerWord));
      put(word_lanes(array, access, last_word(array)), row, bit & (offset >= kBoolsPerWord));
    });
    return true;
  }
  Int* data = static_cast<Int*>(array.data);
  each_element<kBoolsPerWord>(array, access, [=](std::size_t row, Int index) {
    const auto bit = static_cast<Int>(1u << value_at<Unsigned>(access.offsets, row) % kBoolsPerWord);
    store(data + index, (load<Int>(data + index) & ~bit) | (value_at<Bool>(value_arg, row) & bit));
  });
  return false;
}

}  // namespace formula77::FORMULA77_ISA::kernels

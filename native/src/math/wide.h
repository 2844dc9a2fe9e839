// The instructions of packages/elementary/src/wide.ts, which says what each means. Only a single row uses
// them.
#pragma once

#include <cstdint>
#include <type_traits>

namespace formula77::FORMULA77_ISA::math {

// Two's complement, the least word first: `places` words of fraction, and then two of the whole part.
template <class V>
struct Wide {
  static constexpr int kMostPlaces = 1152 / 32;

  int places;
  std::uint32_t words[kMostPlaces + 2];

  static Wide zero(V least_places) { return {(static_cast<int>(least_places.part[0][0]) + 31) / 32, {}}; }

  int size() const { return places + 2; }

  // The sign goes on for ever.
  std::uint64_t word(int at) const {
    return at < size() ? words[at] : (words[size() - 1] >> 31) * std::uint32_t{0xffffffff};
  }
};

template <class V>
[[gnu::noinline]] Wide<V> wideSum(Wide<V> a, const Wide<V>& b) {
  std::uint64_t carry = 0;
  for (int at = 0; at < a.size(); ++at) {
    carry = (carry >> 32) + a.words[at] + b.words[at];
    a.words[at] = static_cast<std::uint32_t>(carry);
  }
  return a;
}

template <class V>
[[gnu::noinline]] Wide<V> wideDifference(Wide<V> a, const Wide<V>& b) {
  std::int64_t borrow = 0;
  for (int at = 0; at < a.size(); ++at) {
    borrow = (borrow >> 32) + a.words[at] - b.words[at];
    a.words[at] = static_cast<std::uint32_t>(borrow);
  }
  return a;
}

template <class V>
[[gnu::noinline]] Wide<V> wideProduct(const Wide<V>& a, const Wide<V>& b) {
  std::uint32_t full[2 * Wide<V>::kMostPlaces + 2] = {};
  const int length = a.places + a.size();
  for (int i = 0; i < length; ++i) {
    const std::uint64_t factor = a.word(i);
    std::uint64_t carry = 0;
    for (int j = 0; factor != 0 && i + j < length; ++j) {
      carry = (carry >> 32) + full[i + j] + factor * b.word(j);
      full[i + j] = static_cast<std::uint32_t>(carry);
    }
  }
  Wide<V> product = {a.places, {}};
  for (int at = 0; at < product.size(); ++at) product.words[at] = full[a.places + at];
  return product;
}

template <class V>
[[gnu::noinline]] Wide<V> wideOf(std::type_identity_t<V> x, std::type_identity_t<V> shift, V least_places) {
  constexpr std::uint64_t kHiddenBit = std::uint64_t{1} << 52;
  const auto bits = __builtin_bit_cast(std::uint64_t, double{abs(x).part[0][0]});
  const int biased = static_cast<int>(bits >> 52);
  const std::uint64_t significand = biased == 0 ? bits << 1 : bits % kHiddenBit + kHiddenBit;
  Wide<V> size = Wide<V>::zero(least_places);
  const int last_bit = biased - 1075 + static_cast<int>(shift.part[0][0]) + 32 * size.places;
  for (int at = 0; at < size.size(); ++at) {
    const int offset = 32 * at - last_bit;
    if (offset <= -32 || offset >= 64) continue;
    size.words[at] = static_cast<std::uint32_t>(offset < 0 ? significand << -offset : significand >> offset);
  }
  return x.part[0][0] < 0 ? wideDifference(Wide<V>::zero(least_places), size) : size;
}

template <class V>
[[gnu::noinline]] Wide<V> wideInverse(V n, V least_places) {
  const auto divisor = static_cast<std::uint64_t>(n.part[0][0]);
  Wide<V> inverse = Wide<V>::zero(least_places);
  std::uint64_t dividend = 1;
  for (int at = inverse.places; at >= 0; --at) {
    inverse.words[at] = static_cast<std::uint32_t>(dividend / divisor);
    dividend = dividend % divisor << 32;
  }
  return inverse;
}

template <class V>
[[gnu::noinline]] V wideValue(const Wide<V>& x) {
  const auto two_words = [&x](int at) { return x.word(at + 1) << 32 | x.word(at); };
  const auto whole = static_cast<std::int64_t>(two_words(x.places));
  return static_cast<double>(whole) + static_cast<double>(two_words(x.places - 2) >> 11) * 0x1p-53;
}

}  // namespace formula77::FORMULA77_ISA::math

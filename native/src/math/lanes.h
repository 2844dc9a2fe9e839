// The type that stands for `number` in the generated functions: several registers, worked on in turn, so that
// the processor always has an instruction whose operands are ready.
//
// Functions in camel case are those of packages/elementary/src/instructions.ts, which says what each means.
#pragma once

#include "registers.h"
#include "tables.h"
#include "wide.h"
#include "words.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double Infinity = __builtin_inf();
constexpr double NaN = __builtin_nan("");

constexpr bool tablesAreSlow() { return registers::kWidth == 4; }

// A bit for each lane of each register. A function's first parameter is one. It collects the lanes that met
// an `if` which only a single row can take, and whose results are therefore wrong.
using LaneBits = std::uint64_t;

// `I` numbers the registers, from 0.
template <std::size_t... I>
struct Lanes {
  using Doubles = registers::Doubles;
  using Bits = registers::Bits;
  static constexpr std::size_t kRegisters = sizeof...(I);

  // A lone register holds the same row in every lane, and so can take any branch.
  static constexpr bool kIsOneRow = kRegisters == 1;

  // Stands for `boolean`.
  struct Mask {
    using Part = registers::Mask;
    Part part[kRegisters];

    FORMULA77_INLINE friend Mask operator&(Mask a, Mask b) { return {Part(a.part[I] & b.part[I])...}; }
    FORMULA77_INLINE friend Mask operator|(Mask a, Mask b) { return {Part(a.part[I] | b.part[I])...}; }
    FORMULA77_INLINE friend Mask operator!(Mask a) { return {Part(~a.part[I])...}; }
    FORMULA77_INLINE friend bool anyLane(Mask mask) {
      return registers::lane_bits((... | mask.part[I])) != 0;
    }
    FORMULA77_INLINE LaneBits bits() const {
      return (... | (LaneBits{registers::lane_bits(part[I])} << I * registers::kWidth));
    }
  };

  // A condition that seldom holds, with a quick test that rules it out for most vectors. The compiler
  // computes the mask itself only where that test fails.
  struct Seldom : Mask {
    bool may_hold;

    FORMULA77_INLINE friend bool anyLane(Seldom test) {
      return __builtin_expect(test.may_hold, false) && anyLane(static_cast<Mask>(test));
    }
  };

  struct Index {
    Doubles key[kRegisters];
  };

  Doubles part[kRegisters];

  FORMULA77_INLINE Lanes(double value) : part{((void)I, registers::splat(value))...} {}
  FORMULA77_INLINE Lanes(decltype((void)I, Doubles{})... parts) : part{parts...} {}

  // Whether `measure` of that half of any lane is above the limit, as signed numbers.
  template <registers::Half kHalf>
  FORMULA77_INLINE bool any_half_above(std::int32_t limit, const auto& measure) const {
    auto most = (registers::SignedWords)measure(registers::halves<kHalf>(part[0], part[1 % kRegisters]));
#pragma GCC unroll 4
    for (std::size_t at = 2; at < kRegisters; at += 2) {
      most = registers::larger(
          most, (registers::SignedWords)measure(registers::halves<kHalf>(part[at], part[at + 1])));
    }
    return registers::any_above(most, limit);
  }

  FORMULA77_INLINE friend Lanes operator-(Lanes x) { return {-x.part[I]...}; }
  FORMULA77_INLINE friend Lanes operator+(Lanes a, Lanes b) { return {a.part[I] + b.part[I]...}; }
  FORMULA77_INLINE friend Lanes operator-(Lanes a, Lanes b) { return {a.part[I] - b.part[I]...}; }
  FORMULA77_INLINE friend Lanes operator*(Lanes a, Lanes b) { return {a.part[I] * b.part[I]...}; }
  FORMULA77_INLINE friend Lanes operator/(Lanes a, Lanes b) { return {a.part[I] / b.part[I]...}; }

  FORMULA77_INLINE friend Mask operator==(Lanes a, Lanes b) {
    return {registers::equal(a.part[I], b.part[I])...};
  }
  FORMULA77_INLINE friend Mask operator!=(Lanes a, Lanes b) { return !(a == b); }
  FORMULA77_INLINE friend Mask operator<(Lanes a, Lanes b) {
    return {registers::less(a.part[I], b.part[I])...};
  }
  FORMULA77_INLINE friend Mask operator<=(Lanes a, Lanes b) {
    return {registers::less_or_equal(a.part[I], b.part[I])...};
  }
  FORMULA77_INLINE friend Mask operator>(Lanes a, Lanes b) { return b < a; }
  FORMULA77_INLINE friend Mask operator>=(Lanes a, Lanes b) { return b <= a; }

  FORMULA77_INLINE friend Lanes select(Mask mask, Lanes a, Lanes b) {
    return {registers::select(mask.part[I], a.part[I], b.part[I])...};
  }

  FORMULA77_INLINE friend Mask isNaN(Lanes x) { return x != x; }
  FORMULA77_INLINE friend Lanes abs(Lanes x) {
    return {(Doubles)((Bits)x.part[I] & ~registers::kSignBit)...};
  }
  FORMULA77_INLINE friend Lanes sqrt(Lanes x) { return {registers::square_root(x.part[I])...}; }
  FORMULA77_INLINE friend Lanes fround(Lanes x) {
    return {registers::widen(registers::narrow(x.part[I]))...};
  }

  FORMULA77_INLINE friend Lanes mulAdd(Lanes a, Lanes b, Lanes c) {
    return {registers::mul_add(a.part[I], b.part[I], c.part[I])...};
  }
  FORMULA77_INLINE friend Lanes productError(Lanes a, Lanes b, Lanes product) {
    return {registers::product_error(a.part[I], b.part[I], product.part[I])...};
  }
  FORMULA77_INLINE friend Lanes residual(Lanes c, Lanes a, Lanes b) {
    return {registers::residual(c.part[I], a.part[I], b.part[I])...};
  }

  FORMULA77_INLINE friend Lanes scale(Lanes x, Lanes k) {
    return {registers::scale(x.part[I], k.part[I])...};
  }
  FORMULA77_INLINE friend Lanes exponentOf(Lanes x) { return {registers::exponent_of(x.part[I])...}; }
  FORMULA77_INLINE friend Lanes significandOf(Lanes x) { return {registers::significand_of(x.part[I])...}; }

  FORMULA77_INLINE friend Lanes powerBelow(Lanes x) {
    return {(Doubles)((Bits)x.part[I] & (Bits)registers::splat(Infinity))...};
  }
  FORMULA77_INLINE friend Lanes powerOfKey(Lanes key) { return {(Doubles)((Bits)key.part[I] << 52)...}; }

  FORMULA77_INLINE friend Lanes leadingFractionKey(Lanes x, int count) {
    return {(Doubles)((Bits)x.part[I] >> (52 - count))...};
  }

  // The bits beyond the table's length are dropped by `lookUp`.
  FORMULA77_INLINE friend Index tableIndex(Lanes key, double /*length*/) { return {key.part[I]...}; }
  FORMULA77_INLINE friend Lanes lookUp(auto table, Index index) {
    return {registers::look_up(table, index.key[I])...};
  }

  FORMULA77_INLINE friend Lanes timesSignOf(Lanes x, Lanes sign) {
    return {(Doubles)((Bits)x.part[I] ^ ((Bits)sign.part[I] & registers::kSignBit))...};
  }
  FORMULA77_INLINE friend Lanes negateIfSet(Lanes x, Lanes key, int bit) {
    return timesSignOf(x, {(Doubles)((Bits)key.part[I] << (63 - bit))...});
  }

  // Of two numbers with one sign, the larger has the larger bits.
  FORMULA77_INLINE friend bool allWithin(Lanes x, double limit) {
    const auto size = [](registers::Words high) { return high & ~registers::kSignWord; };
    return !x.any_half_above<registers::kHigh>((__builtin_bit_cast(std::int64_t, limit) >> 32) - 1, size);
  }
  FORMULA77_INLINE friend Seldom isBeyond(Lanes x, double limit) {
    return {abs(x) > limit, !allWithin(x, limit)};
  }

  // The sum wraps around, so that the positive normal numbers become the least of all.
  FORMULA77_INLINE friend bool allRegular(Lanes x) {
    const auto rank = [](registers::Words high) { return high + 0x7ff00000; };
    return !x.any_half_above<registers::kHigh>(INT32_MIN + 0x7fdfffff, rank);
  }
  FORMULA77_INLINE friend Seldom isIrregular(Lanes x) {
    return {{registers::is_irregular(x.part[I])...}, !allRegular(x)};
  }

  // At the top of a word, the 29 bits that binary32 drops are largest just below a tie.
  FORMULA77_INLINE friend Seldom isNearTie(Lanes x, int bits) {
    const std::uint32_t margin = 1u << bits;
    const auto rank = [margin](registers::Words low) { return (low - margin) << 3; };
    return {{registers::none_set((Bits)x.part[I] + (0x10000000 + margin), 0x20000000 - 2 * margin)...},
            x.any_half_above<registers::kLow>(INT32_MAX - (2 * margin << 3), rank)};
  }
};

// Stands for `boolean` in signatures.
template <class V>
using Mask = typename V::Mask;

FORMULA77_INLINE void markRare(LaneBits& rare, auto test) {
  if (anyLane(test)) [[unlikely]]
    rare |= test.bits();
}

}  // namespace formula77::FORMULA77_ISA::math

// The type that stands for `number` in the generated functions: several registers, worked on in turn, so that
// the processor always has an instruction whose operands are ready.
//
// Functions in camel case are those of packages/math/src/instructions.ts, which says what each means.
#pragma once

#include "registers.h"
#include "wide.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double Infinity = __builtin_inf();
constexpr double NaN = __builtin_nan("");

constexpr bool tablesAreSlow() { return registers::kWidth == 4; }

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
  };

  struct Index {
    Doubles key[kRegisters];
  };

  Doubles part[kRegisters];

  FORMULA77_INLINE Lanes(double value) : part{((void)I, registers::splat(value))...} {}
  FORMULA77_INLINE Lanes(decltype((void)I, Doubles{})... parts) : part{parts...} {}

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
  FORMULA77_INLINE friend Mask isIrregular(Lanes x) { return {registers::is_irregular(x.part[I])...}; }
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

  template <std::size_t kLength>
  FORMULA77_INLINE friend Lanes lookUp(const double (&table)[kLength], Index index) {
    return {registers::look_up(table, index.key[I])...};
  }

  FORMULA77_INLINE friend Lanes timesSignOf(Lanes x, Lanes sign) {
    return {(Doubles)((Bits)x.part[I] ^ ((Bits)sign.part[I] & registers::kSignBit))...};
  }
  FORMULA77_INLINE friend Lanes negateIfSet(Lanes x, Lanes key, int bit) {
    return timesSignOf(x, {(Doubles)((Bits)key.part[I] << (63 - bit))...});
  }

  FORMULA77_INLINE friend Mask isNearTie(Lanes x, int bits) {
    const std::uint64_t margin = std::uint64_t{1} << bits;
    return {registers::none_set((Bits)x.part[I] + (0x10000000 + margin), 0x20000000 - 2 * margin)...};
  }
};

// Stands for `boolean` in signatures. A function's first parameter is one: it collects the rare lanes, which
// met an `if` that only a single row can take, and whose results are therefore wrong.
template <class V>
using Mask = typename V::Mask;

}  // namespace formula77::FORMULA77_ISA::math

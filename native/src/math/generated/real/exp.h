// Generated from packages/elementary/src/real/exp.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Factors {
  V step;
  V exponent;
  V head;
  V tail;
};

template <class V>
struct ScaledPair {
  V hi;
  V lo;
  V exponent;
};

template <class V>
struct WholePower {
  V power;
  V fraction;
};

template <class V>
FORMULA77_INLINE Factors<V> expFactors([[maybe_unused]] LaneBits& rare, V x, V xLow) {
  auto key = x * LOG2_E + SIXTEENTHS;
  auto k = key - SIXTEENTHS;
  auto index = tableIndex(key, 16.0);
  auto head = mulAdd(k, -LN2_HI, x);
  auto rLow = lookUp(EXP2_STEP_ERRORS, index) + xLow - k * LN2_LO;
  auto r = head + rLow;
  return {.step = lookUp(EXP2_STEPS, index), .exponent = k, .head = head, .tail = rLow + r * r * expSeries<V>(rare, r)};
}

template <class V>
FORMULA77_INLINE ScaledPair<V> expScaled([[maybe_unused]] LaneBits& rare, V x, V xLow) {
  auto factors = expFactors<V>(rare, x, xLow);
  return {.hi = factors.step, .lo = factors.step * (factors.head + factors.tail), .exponent = factors.exponent};
}

template <class V>
FORMULA77_INLINE Pair<V> expm1Pair([[maybe_unused]] LaneBits& rare, V x) {
  auto factors = expFactors<V>(rare, x, NOTHING);
  auto power = scale(factors.step, factors.exponent);
  auto slope = power * factors.head;
  auto hi = power - 1.0 + slope;
  auto errors = sumError<V>(rare, power - 1.0, slope, hi) + productError(power, factors.head, slope);
  return normalised<V>(rare, {.hi = hi, .lo = errors + power * factors.tail});
}

template <class V>
FORMULA77_INLINE V expOfLarge([[maybe_unused]] LaneBits& rare, V x, V xLow) {
  auto power = expScaled<V>(rare, clamp<V>(rare, x, 800.0), select(abs(x) > 800.0, 0.0, xLow));
  return scaleFar<V>(rare, power.hi + power.lo, power.exponent);
}

template <class V>
FORMULA77_INLINE V expOfSum([[maybe_unused]] LaneBits& rare, V x, V xLow) {
  if (anyLane(isBeyond(x, 708.0))) [[unlikely]] {
    return expOfLarge<V>(rare, x, xLow);
  }
  auto power = expScaled<V>(rare, x, xLow);
  return scale(power.hi + power.lo, power.exponent);
}

template <class V>
FORMULA77_INLINE V exp([[maybe_unused]] LaneBits& rare, V x) {
  return expOfSum<V>(rare, x, NOTHING);
}

template <class V>
FORMULA77_INLINE WholePower<V> splitAtWhole([[maybe_unused]] LaneBits& rare, V a, V b) {
  auto key = mulAdd(a, b, WHOLES + 1023.0);
  return {.power = powerOfKey(key), .fraction = mulAdd(a, b, WHOLES + 1023.0 - key)};
}

template <class V>
FORMULA77_INLINE V roughExp2([[maybe_unused]] LaneBits& rare, V a, V b) {
  if constexpr (tablesAreSlow()) {
    auto whole = splitAtWhole<V>(rare, a, b);
    return whole.power * wholeExp2Series<V>(rare, whole.fraction);
  }
  auto key = mulAdd(a, b, SIXTEENTHS);
  auto k = key - SIXTEENTHS;
  auto r = mulAdd(a, b, -k);
  auto step = lookUp(EXP2_STEPS, tableIndex(key, 16.0));
  return scale(mulAdd(step * r, roughExp2Series<V>(rare, r), step), k);
}

template <class V>
FORMULA77_INLINE V roughExp2m1([[maybe_unused]] LaneBits& rare, V a, V b) {
  if constexpr (tablesAreSlow()) {
    auto whole = splitAtWhole<V>(rare, a, b);
    return mulAdd(whole.power * whole.fraction, wholeExp2m1Series<V>(rare, whole.fraction), whole.power - 1.0);
  }
  auto key = mulAdd(a, b, SIXTEENTHS);
  auto k = key - SIXTEENTHS;
  auto r = mulAdd(a, b, -k);
  auto power = scale(lookUp(EXP2_STEPS, tableIndex(key, 16.0)), k);
  return mulAdd(power * r, roughExp2m1Series<V>(rare, r), power - 1.0);
}

template <class V>
FORMULA77_INLINE V settleExp([[maybe_unused]] LaneBits& rare, V x) {
  auto power = expScaled<V>(rare, x, NOTHING);
  return scale(roundedToOdd<V>(rare, {.hi = power.hi, .lo = power.lo}), power.exponent);
}

template <class V>
FORMULA77_INLINE V expRealOfLarge([[maybe_unused]] LaneBits& rare, V x) {
  auto bounded = clamp<V>(rare, x, 110.0);
  auto estimate = roughExp2<V>(rare, bounded, LOG2_E);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, estimate), 15.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, estimate), 15.0))) {
    return settleExp<V>(rare, bounded);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V expReal([[maybe_unused]] LaneBits& rare, V x) {
  if (anyLane(isBeyond(x, 87.0))) [[unlikely]] {
    return expRealOfLarge<V>(rare, x);
  }
  auto estimate = roughExp2<V>(rare, x, LOG2_E);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 15.0));
  } else if (anyLane(isNearTie(estimate, 15.0))) {
    return settleExp<V>(rare, x);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V roundScaled([[maybe_unused]] LaneBits& rare, ScaledPair<V> x) {
  if (anyLane(isBeyond(x.exponent, 1000.0))) [[unlikely]] {
    return scaleFar<V>(rare, x.hi + x.lo, x.exponent);
  }
  return scale(x.hi + x.lo, x.exponent);
}

template <class V>
FORMULA77_INLINE V settleScaled([[maybe_unused]] LaneBits& rare, ScaledPair<V> x) {
  return scaleFar<V>(rare, roundedToOdd<V>(rare, {.hi = x.hi, .lo = x.lo}), x.exponent);
}

}  // namespace formula77::FORMULA77_ISA::math

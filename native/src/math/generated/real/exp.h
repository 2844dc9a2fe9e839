// Generated from packages/math/src/real/exp.ts by "npm run generate". Do not edit.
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
FORMULA77_INLINE Factors<V> expFactors([[maybe_unused]] Mask<V>& rare, V x, V xLow) {
  const auto key = x * LOG2_E + SIXTEENTHS;
  const auto k = key - SIXTEENTHS;
  const auto index = tableIndex(key, 16.0);
  const auto head = mulAdd(k, -LN2_HI, x);
  const auto rLow = lookUp(EXP2_STEP_ERRORS, index) + xLow - k * LN2_LO;
  const auto r = head + rLow;
  return {.step = lookUp(EXP2_STEPS, index), .exponent = k, .head = head, .tail = rLow + r * r * expSeries<V>(rare, r)};
}

template <class V>
FORMULA77_INLINE ScaledPair<V> expScaled([[maybe_unused]] Mask<V>& rare, V x, V xLow) {
  const auto factors = expFactors<V>(rare, x, xLow);
  return {.hi = factors.step, .lo = factors.step * (factors.head + factors.tail), .exponent = factors.exponent};
}

template <class V>
FORMULA77_INLINE Pair<V> expm1Pair([[maybe_unused]] Mask<V>& rare, V x) {
  const auto factors = expFactors<V>(rare, x, NOTHING);
  const auto power = scale(factors.step, factors.exponent);
  const auto slope = power * factors.head;
  const auto hi = power - 1.0 + slope;
  const auto errors = sumError<V>(rare, power - 1.0, slope, hi) + productError(power, factors.head, slope);
  return normalised<V>(rare, {.hi = hi, .lo = errors + power * factors.tail});
}

template <class V>
FORMULA77_INLINE V expOfLarge([[maybe_unused]] Mask<V>& rare, V x, V xLow) {
  const auto power = expScaled<V>(rare, clamp<V>(rare, x, 800.0), select(abs(x) > 800.0, 0.0, xLow));
  return scaleFar<V>(rare, power.hi + power.lo, power.exponent);
}

template <class V>
FORMULA77_INLINE V expOfSum([[maybe_unused]] Mask<V>& rare, V x, V xLow) {
  if (anyLane(abs(x) > 708.0)) [[unlikely]] {
    return expOfLarge<V>(rare, x, xLow);
  }
  const auto power = expScaled<V>(rare, x, xLow);
  return scale(power.hi + power.lo, power.exponent);
}

template <class V>
FORMULA77_INLINE V exp([[maybe_unused]] Mask<V>& rare, V x) {
  return expOfSum<V>(rare, x, NOTHING);
}

template <class V>
struct WholePower {
  V power;
  V fraction;
};

template <class V>
FORMULA77_INLINE WholePower<V> splitAtWhole([[maybe_unused]] Mask<V>& rare, V a, V b) {
  const auto key = mulAdd(a, b, WHOLES + 1023.0);
  return {.power = powerOfKey(key), .fraction = mulAdd(a, b, WHOLES + 1023.0 - key)};
}

template <class V>
FORMULA77_INLINE V roughExp2([[maybe_unused]] Mask<V>& rare, V a, V b) {
  if constexpr (tablesAreSlow()) {
    const auto whole = splitAtWhole<V>(rare, a, b);
    return whole.power * wholeExp2Series<V>(rare, whole.fraction);
  }
  const auto key = mulAdd(a, b, SIXTEENTHS);
  const auto k = key - SIXTEENTHS;
  const auto r = mulAdd(a, b, -k);
  const auto step = lookUp(EXP2_STEPS, tableIndex(key, 16.0));
  return scale(mulAdd(step * r, roughExp2Series<V>(rare, r), step), k);
}

template <class V>
FORMULA77_INLINE V roughExp2m1([[maybe_unused]] Mask<V>& rare, V a, V b) {
  if constexpr (tablesAreSlow()) {
    const auto whole = splitAtWhole<V>(rare, a, b);
    return mulAdd(whole.power * whole.fraction, wholeExp2m1Series<V>(rare, whole.fraction), whole.power - 1.0);
  }
  const auto key = mulAdd(a, b, SIXTEENTHS);
  const auto k = key - SIXTEENTHS;
  const auto r = mulAdd(a, b, -k);
  const auto power = scale(lookUp(EXP2_STEPS, tableIndex(key, 16.0)), k);
  return mulAdd(power * r, roughExp2m1Series<V>(rare, r), power - 1.0);
}

template <class V>
FORMULA77_INLINE V settleExp([[maybe_unused]] Mask<V>& rare, V x) {
  const auto power = expScaled<V>(rare, x, NOTHING);
  return scale(roundedToOdd<V>(rare, {.hi = power.hi, .lo = power.lo}), power.exponent);
}

template <class V>
FORMULA77_INLINE V expRealOfLarge([[maybe_unused]] Mask<V>& rare, V x) {
  const auto bounded = clamp<V>(rare, x, 110.0);
  const auto estimate = roughExp2<V>(rare, bounded, LOG2_E);
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isNearTie(asIfNormal<V>(rare, estimate), 15.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, estimate), 15.0))) {
    return settleExp<V>(rare, bounded);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V expReal([[maybe_unused]] Mask<V>& rare, V x) {
  if (anyLane(abs(x) > 87.0)) [[unlikely]] {
    return expRealOfLarge<V>(rare, x);
  }
  const auto estimate = roughExp2<V>(rare, x, LOG2_E);
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isNearTie(estimate, 15.0));
  } else if (anyLane(isNearTie(estimate, 15.0))) {
    return settleExp<V>(rare, x);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V roundScaled([[maybe_unused]] Mask<V>& rare, ScaledPair<V> x) {
  if (anyLane(abs(x.exponent) > 1000.0)) [[unlikely]] {
    return scaleFar<V>(rare, x.hi + x.lo, x.exponent);
  }
  return scale(x.hi + x.lo, x.exponent);
}

template <class V>
FORMULA77_INLINE V settleScaled([[maybe_unused]] Mask<V>& rare, ScaledPair<V> x) {
  return scaleFar<V>(rare, roundedToOdd<V>(rare, {.hi = x.hi, .lo = x.lo}), x.exponent);
}

}  // namespace formula77::FORMULA77_ISA::math

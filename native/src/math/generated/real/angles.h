// Generated from packages/elementary/src/real/angles.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/angles.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct ReducedAngle {
  V key;
  V hi;
  V lo;
};

template <class V>
struct RoughAngle {
  V key;
  V halfTurns;
};

template <class V>
FORMULA77_INLINE V digitAt([[maybe_unused]] LaneBits& rare, V place) {
  return lookUp(STEPS_PER_RADIAN_DIGITS, tableIndex(place + WHOLES, 64.0));
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> addSteps([[maybe_unused]] LaneBits& rare, ReducedAngle<V> angle, V steps) {
  auto sum = addPairs<V>(rare, {.hi = angle.hi, .lo = angle.lo}, pairOf<V>(rare, steps - 32.0 * nearestWhole<V>(rare, steps / 32.0)));
  auto whole = nearestWhole<V>(rare, sum.hi);
  auto left = exactSum<V>(rare, sum.hi - whole, sum.lo);
  return {.key = angle.key + whole, .hi = left.hi, .lo = left.lo};
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceHugeAngle([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, abs(x) == Infinity);
  } else if (anyLane(abs(x) == Infinity)) {
    return {.key = WHOLES, .hi = NaN, .lo = NaN};
  }
  auto significand = timesSignOf(significandOf(abs(x)), x);
  auto exponent = exponentOf(abs(x));
  auto first = select(exponent > 57.0, nearestWhole<V>(rare, (exponent - 57.0) / 24.0), 0.0);
  ReducedAngle<V> steps = {.key = WHOLES, .hi = 0.0, .lo = 0.0};
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V place = first; anyLane(place < first + 10.0); place = place + (1.0)) {
    auto digit = scale(digitAt<V>(rare, place), exponent - 24.0 * place);
    auto product = significand * digit;
    steps = addSteps<V>(rare, addSteps<V>(rare, steps, product), productError(significand, digit, product));
  }
  auto radians = multiplyPairs<V>(rare, {.hi = steps.hi, .lo = steps.lo}, {.hi = STEP_HI, .lo = STEP_LO});
  return {.key = steps.key, .hi = radians.hi, .lo = radians.lo};
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceAngle([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isBeyond(x, 0x1p32));
  } else if (anyLane(isBeyond(x, 0x1p32))) {
    return reduceHugeAngle<V>(rare, x);
  }
  auto key = x * STEPS_PER_RADIAN + WHOLES;
  auto steps = key - WHOLES;
  auto head = residual(x, steps, STEP_HI);
  auto middle = steps * -STEP_LO;
  auto hi = head + middle;
  auto errors = sumError<V>(rare, head, middle, hi) + productError(steps, -STEP_LO, middle);
  return {.key = key, .hi = hi, .lo = errors - steps * STEP_LOWEST};
}

template <class V>
FORMULA77_INLINE V lessWholeTurns([[maybe_unused]] LaneBits& rare, V halfTurns) {
  return halfTurns - (halfTurns + 2.0 * WHOLES - 2.0 * WHOLES);
}

template <class V>
FORMULA77_INLINE RoughAngle<V> reduceHugeReal([[maybe_unused]] LaneBits& rare, V x, V phase) {
  auto first = (exponentOf(abs(x)) - 0x1.fp3) / 24.0 + WHOLES - WHOLES;
  auto scaled = scale(x, -4.0 - 24.0 * first);
  auto leading = lessWholeTurns<V>(rare, scaled * digitAt<V>(rare, first));
  auto head = leading + lessWholeTurns<V>(rare, scaled * 0x1p-24 * digitAt<V>(rare, first + 1.0)) + phase;
  auto middle = scaled * 0x1p-48 * digitAt<V>(rare, first + 2.0);
  auto tail = scaled * 0x1p-72 * (digitAt<V>(rare, first + 3.0) + 0x1p-24 * digitAt<V>(rare, first + 4.0));
  auto key = head + middle + WHOLES;
  return {.key = key, .halfTurns = head - (key - WHOLES) + middle + tail};
}

}  // namespace formula77::FORMULA77_ISA::math

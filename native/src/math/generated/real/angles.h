// Generated from packages/math/src/real/angles.ts by "npm run generate". Do not edit.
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
FORMULA77_INLINE ReducedAngle<V> addSteps([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle, V steps) {
  const auto sum = addPairs<V>(rare, {.hi = angle.hi, .lo = angle.lo}, pairOf<V>(rare, steps - 32.0 * nearestWhole<V>(rare, steps / 32.0)));
  const auto whole = nearestWhole<V>(rare, sum.hi);
  const auto left = exactSum<V>(rare, sum.hi - whole, sum.lo);
  return {.key = angle.key + whole, .hi = left.hi, .lo = left.lo};
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceHugeAngle([[maybe_unused]] Mask<V>& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (abs(x) == Infinity);
  } else if (anyLane(abs(x) == Infinity)) {
    return {.key = WHOLES, .hi = NaN, .lo = NaN};
  }
  const auto significand = timesSignOf(significandOf(abs(x)), x);
  const auto exponent = exponentOf(abs(x));
  const auto first = select(exponent > 57.0, nearestWhole<V>(rare, (exponent - 57.0) / 24.0), 0.0);
  ReducedAngle<V> steps = {.key = WHOLES, .hi = 0.0, .lo = 0.0};
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V place = first; anyLane(place < first + 10.0); place = place + (1.0)) {
    const auto digit = scale(lookUp(STEPS_PER_RADIAN_DIGITS, tableIndex(place + WHOLES, 64.0)), exponent - 24.0 * place);
    const auto product = significand * digit;
    steps = addSteps<V>(rare, addSteps<V>(rare, steps, product), productError(significand, digit, product));
  }
  const auto radians = multiplyPairs<V>(rare, {.hi = steps.hi, .lo = steps.lo}, {.hi = STEP_HI, .lo = STEP_LO});
  return {.key = steps.key, .hi = radians.hi, .lo = radians.lo};
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceAngle([[maybe_unused]] Mask<V>& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (abs(x) > 0x1p32);
  } else if (anyLane(abs(x) > 0x1p32)) {
    return reduceHugeAngle<V>(rare, x);
  }
  const auto key = x * STEPS_PER_RADIAN + WHOLES;
  const auto steps = key - WHOLES;
  const auto head = residual(x, steps, STEP_HI);
  const auto middle = steps * -STEP_LO;
  const auto hi = head + middle;
  const auto errors = sumError<V>(rare, head, middle, hi) + productError(steps, -STEP_LO, middle);
  return {.key = key, .hi = hi, .lo = errors - steps * STEP_LOWEST};
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/math/src/real/sin.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/trigonometric.h"
#include "angles.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> sinPair([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle) {
  const auto index = tableIndex(angle.key, 16.0);
  const auto sine = lookUp(SINES_HI, index);
  const auto cosine = lookUp(COSINES_HI, index);
  const auto r = angle.hi;
  const auto square = r * r;
  const auto slope = cosine * r;
  const auto hi = sine + slope;
  const auto errors = sumError<V>(rare, sine, slope, hi) + productError(cosine, r, slope);
  const auto lowParts = lookUp(SINES_LO, index) + lookUp(COSINES_LO, index) * r + angle.lo * (cosine - sine * r);
  const auto curve = square * (sine * cosSeries<V>(rare, square) + slope * sinSeries<V>(rare, square));
  return {.hi = negateIfSet(hi, angle.key, 4.0), .lo = negateIfSet(errors + lowParts + curve, angle.key, 4.0)};
}

template <class V>
FORMULA77_INLINE Pair<V> cosPair([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle) {
  return sinPair<V>(rare, {.key = angle.key + 8.0, .hi = angle.hi, .lo = angle.lo});
}

template <class V>
FORMULA77_INLINE Pair<V> tanPair([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle) {
  return dividePairs<V>(rare, normalised<V>(rare, sinPair<V>(rare, angle)), normalised<V>(rare, cosPair<V>(rare, angle)));
}

template <class V>
FORMULA77_INLINE V sin([[maybe_unused]] Mask<V>& rare, V x) {
  return select(x == 0.0, x, rounded<V>(rare, sinPair<V>(rare, reduceAngle<V>(rare, x))));
}

template <class V>
FORMULA77_INLINE V cos([[maybe_unused]] Mask<V>& rare, V x) {
  return rounded<V>(rare, cosPair<V>(rare, reduceAngle<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE V tan([[maybe_unused]] Mask<V>& rare, V x) {
  return select(x == 0.0, x, rounded<V>(rare, tanPair<V>(rare, reduceAngle<V>(rare, x))));
}

template <class V>
FORMULA77_INLINE V roughSine([[maybe_unused]] Mask<V>& rare, V r, V key) {
  return negateIfSet(r, key, 0.0) * roughSinSeries<V>(rare, r * r);
}

constexpr double ROUGH_LIMIT = 0x1p21;

template <class V>
FORMULA77_INLINE V lessHalfTurns([[maybe_unused]] Mask<V>& rare, V x, V halfTurns) {
  return mulAdd(halfTurns, -HALF_TURN_LO, mulAdd(halfTurns, -HALF_TURN_HI, x));
}

template <class V>
FORMULA77_INLINE V withHugeAngles([[maybe_unused]] Mask<V>& rare, V x, V phase, V estimate) {
  const auto isHuge = abs(x) > ROUGH_LIMIT;
  if (anyLane(isHuge)) [[unlikely]] {
    const auto angle = reduceHugeReal<V>(rare, select(isHuge, x, ROUGH_LIMIT), phase);
    return select(isHuge, roughSine<V>(rare, angle.halfTurns * (HALF_TURN_HI + HALF_TURN_LO), angle.key), estimate);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V roughSin([[maybe_unused]] Mask<V>& rare, V x) {
  const auto key = mulAdd(x, HALF_TURNS_PER_RADIAN, WHOLES);
  return withHugeAngles<V>(rare, x, 0.0, roughSine<V>(rare, lessHalfTurns<V>(rare, x, key - WHOLES), key));
}

template <class V>
FORMULA77_INLINE V roughCos([[maybe_unused]] Mask<V>& rare, V x) {
  const auto key = mulAdd(x, HALF_TURNS_PER_RADIAN, 0x1p-1) + WHOLES;
  return withHugeAngles<V>(rare, x, 0x1p-1, roughSine<V>(rare, lessHalfTurns<V>(rare, x, key - WHOLES - 0x1p-1), key));
}

template <class V>
FORMULA77_INLINE V sinReal([[maybe_unused]] Mask<V>& rare, V x) {
  const auto estimate = roughSin<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isNearTie(estimate, 11.0));
  } else if (anyLane(isNearTie(estimate, 11.0))) {
    return roundedToOdd<V>(rare, sinPair<V>(rare, reduceAngle<V>(rare, x)));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V cosReal([[maybe_unused]] Mask<V>& rare, V x) {
  const auto estimate = roughCos<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isNearTie(estimate, 11.0));
  } else if (anyLane(isNearTie(estimate, 11.0))) {
    return roundedToOdd<V>(rare, cosPair<V>(rare, reduceAngle<V>(rare, x)));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V tanReal([[maybe_unused]] Mask<V>& rare, V x) {
  const auto estimate = roughSin<V>(rare, x) / roughCos<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isNearTie(estimate, 12.0));
  } else if (anyLane(isNearTie(estimate, 12.0))) {
    return roundedToOdd<V>(rare, tanPair<V>(rare, reduceAngle<V>(rare, x)));
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/math/src/real/sin.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/trigonometric.h"
#include "../complex/parts.h"
#include "angles.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> sineBeyond([[maybe_unused]] Mask<V>& rare, Pair<V> sine, Pair<V> cosine, ReducedAngle<V> angle) {
  const auto r = angle.hi;
  const auto square = r * r;
  const auto slope = cosine.hi * r;
  const auto hi = sine.hi + slope;
  const auto errors = sumError<V>(rare, sine.hi, slope, hi) + productError(cosine.hi, r, slope);
  const auto lowParts = sine.lo + cosine.lo * r + angle.lo * (cosine.hi - sine.hi * r);
  const auto curve = square * (sine.hi * cosSeries<V>(rare, square) + slope * sinSeries<V>(rare, square));
  return {.hi = negateIfSet(hi, angle.key, 4.0), .lo = negateIfSet(errors + lowParts + curve, angle.key, 4.0)};
}

template <class V>
FORMULA77_INLINE Pair<V> sinPair([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle) {
  const auto index = tableIndex(angle.key, 16.0);
  const Pair<V> sine = {.hi = lookUp(SINES_HI, index), .lo = lookUp(SINES_LO, index)};
  return sineBeyond<V>(rare, sine, {.hi = lookUp(COSINES_HI, index), .lo = lookUp(COSINES_LO, index)}, angle);
}

template <class V>
FORMULA77_INLINE Pair<V> cosPair([[maybe_unused]] Mask<V>& rare, ReducedAngle<V> angle) {
  const auto index = tableIndex(angle.key, 16.0);
  const Pair<V> cosine = {.hi = lookUp(COSINES_HI, index), .lo = lookUp(COSINES_LO, index)};
  return sineBeyond<V>(rare, cosine, {.hi = 0.0 - lookUp(SINES_HI, index), .lo = 0.0 - lookUp(SINES_LO, index)}, angle);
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
FORMULA77_INLINE Complex<V> cosAndSin([[maybe_unused]] Mask<V>& rare, V x) {
  const auto angle = reduceAngle<V>(rare, x);
  return {.re = rounded<V>(rare, cosPair<V>(rare, angle)), .im = select(x == 0.0, x, rounded<V>(rare, sinPair<V>(rare, angle)))};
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

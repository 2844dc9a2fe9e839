// Generated from packages/math/src/real/log-gamma.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/angles.h"
#include "../coefficients/gamma.h"
#include "log.h"
#include "pair.h"
#include "rounding.h"
#include "sin.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> tabledLogGamma([[maybe_unused]] Mask<V>& rare, V x, V shift) {
  const auto exponent = exponentOf(x + shift);
  const auto eighths = mulAdd(significandOf(x + shift), 8.0, WHOLES);
  const auto centre = scale(eighths - WHOLES, exponent - 3.0);
  return logGammaPiece<V>(rare, mulAdd(exponent, 8.0, eighths - 8.0), x - (centre - shift));
}

template <class V>
FORMULA77_INLINE Pair<V> stirlingRest([[maybe_unused]] Mask<V>& rare, V x) {
  const auto inverse = 1.0 / x;
  const auto hi = LOG_ROOT_TURN_HI - x;
  const auto low = sumError<V>(rare, -x, LOG_ROOT_TURN_HI, hi) + LOG_ROOT_TURN_LO;
  return {.hi = hi, .lo = low + inverse * stirlingSeries<V>(rare, inverse * inverse)};
}

template <class V>
FORMULA77_INLINE Pair<V> logGammaPair([[maybe_unused]] Mask<V>& rare, V x) {
  const auto isFar = x >= STIRLING_FROM;
  const auto shift = select(x < 1.0, 1.0, 0.0);
  const auto near = tabledLogGamma<V>(rare, select(isFar, 1.0, x), shift);
  const auto rest = choosePair<V>(rare, isFar, stirlingRest<V>(rare, select(isFar, x, STIRLING_FROM)), near);
  const auto logarithm = normalised<V>(rare, logPair<V>(rare, x));
  const auto factor = select(isFar, x - 0x1p-1, -shift);
  const auto product = exactProduct<V>(rare, factor, logarithm.hi);
  return normalised<V>(rare, looseSum<V>(rare, {.hi = product.hi, .lo = product.lo + factor * logarithm.lo}, rest));
}

template <class V>
FORMULA77_INLINE Pair<V> reflection([[maybe_unused]] Mask<V>& rare, V size) {
  const auto fraction = size - (size + 2.0 * WHOLES - 2.0 * WHOLES);
  const auto key = mulAdd(fraction, 16.0, WHOLES);
  const auto left = mulAdd(fraction, 16.0, WHOLES - key);
  const auto radians = exactProduct<V>(rare, left, STEP_HI);
  const auto sine = normalised<V>(rare, sinPair<V>(rare, {.key = key, .hi = radians.hi, .lo = radians.lo + left * STEP_LO}));
  return dividePairs<V>(rare, {.hi = -PI_HI, .lo = -PI_LO}, multiplyPairs<V>(rare, pairOf<V>(rare, size), sine));
}

template <class V>
FORMULA77_INLINE Pair<V> logGammaNearZero([[maybe_unused]] Mask<V>& rare, V x) {
  const auto key = floorOfSmall<V>(rare, -2.0 * x) - 4.0 + WHOLES;
  const auto excess = normalised<V>(rare, gammaZeroPiece<V>(rare, key, x - lookUp(GAMMA_ZEROS, tableIndex(key, 32.0))));
  if constexpr (!V::kIsOneRow) {
    rare = rare | (abs(excess.hi) < 0x1p-32);
  } else if (anyLane(abs(excess.hi) < 0x1p-32)) {
    return {.hi = -excess.hi, .lo = 0x1p-1 * excess.hi * excess.hi - excess.lo};
  }
  return negated<V>(rare, logOfPair<V>(rare, looseSum<V>(rare, pairOf<V>(rare, 1.0), excess)));
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/log-gamma.ts by "npm run generate". Do not edit.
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
FORMULA77_INLINE Pair<V> tabledLogGamma([[maybe_unused]] LaneBits& rare, V x, V shift) {
  auto exponent = exponentOf(x + shift);
  auto eighths = mulAdd(significandOf(x + shift), 8.0, WHOLES);
  auto centre = scale(eighths - WHOLES, exponent - 3.0);
  return logGammaPiece<V>(rare, mulAdd(exponent, 8.0, eighths - 8.0), x - (centre - shift));
}

template <class V>
FORMULA77_INLINE Pair<V> stirlingRest([[maybe_unused]] LaneBits& rare, V x) {
  auto inverse = 1.0 / x;
  auto hi = LOG_ROOT_TURN_HI - x;
  auto low = sumError<V>(rare, -x, LOG_ROOT_TURN_HI, hi) + LOG_ROOT_TURN_LO;
  return {.hi = hi, .lo = low + inverse * stirlingSeries<V>(rare, inverse * inverse)};
}

template <class V>
FORMULA77_INLINE Pair<V> logGammaPair([[maybe_unused]] LaneBits& rare, V x) {
  auto isFar = x >= STIRLING_FROM;
  auto shift = select(x < 1.0, 1.0, 0.0);
  auto near = tabledLogGamma<V>(rare, select(isFar, 1.0, x), shift);
  auto rest = choosePair<V>(rare, isFar, stirlingRest<V>(rare, select(isFar, x, STIRLING_FROM)), near);
  auto logarithm = normalised<V>(rare, logPair<V>(rare, x));
  auto factor = select(isFar, x - 0x1p-1, -shift);
  auto product = exactProduct<V>(rare, factor, logarithm.hi);
  return normalised<V>(rare, looseSum<V>(rare, {.hi = product.hi, .lo = product.lo + factor * logarithm.lo}, rest));
}

template <class V>
FORMULA77_INLINE Pair<V> reflection([[maybe_unused]] LaneBits& rare, V size) {
  auto fraction = size - (size + 2.0 * WHOLES - 2.0 * WHOLES);
  auto key = mulAdd(fraction, 16.0, WHOLES);
  auto left = mulAdd(fraction, 16.0, WHOLES - key);
  auto radians = exactProduct<V>(rare, left, STEP_HI);
  auto sine = normalised<V>(rare, sinPair<V>(rare, {.key = key, .hi = radians.hi, .lo = radians.lo + left * STEP_LO}));
  return dividePairs<V>(rare, {.hi = -PI_HI, .lo = -PI_LO}, multiplyPairs<V>(rare, pairOf<V>(rare, size), sine));
}

template <class V>
FORMULA77_INLINE Pair<V> logGammaNearZero([[maybe_unused]] LaneBits& rare, V x) {
  auto key = floorOfSmall<V>(rare, -2.0 * x) - 4.0 + WHOLES;
  auto excess = normalised<V>(rare, gammaZeroPiece<V>(rare, key, x - lookUp(GAMMA_ZEROS, tableIndex(key, 32.0))));
  if constexpr (!V::kIsOneRow) {
    markRare(rare, abs(excess.hi) < 0x1p-32);
  } else if (anyLane(abs(excess.hi) < 0x1p-32)) {
    return {.hi = -excess.hi, .lo = 0x1p-1 * excess.hi * excess.hi - excess.lo};
  }
  return negated<V>(rare, logOfPair<V>(rare, looseSum<V>(rare, pairOf<V>(rare, 1.0), excess)));
}

}  // namespace formula77::FORMULA77_ISA::math

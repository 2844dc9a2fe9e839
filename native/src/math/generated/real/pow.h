// Generated from packages/elementary/src/real/pow.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "exp.h"
#include "log.h"
#include "pair.h"
#include "precise.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Mask<V> isExtreme([[maybe_unused]] LaneBits& rare, V size) {
  return ((size == 0.0) | (size == 1.0)) | (size == Infinity);
}

template <class V>
FORMULA77_INLINE V extremePower([[maybe_unused]] LaneBits& rare, V size, V y) {
  auto inverse = select(size == 0.0, Infinity, select(size == 1.0, 1.0, 0.0));
  return select(y > 0.0, size, select(y < 0.0, inverse, y));
}

template <class V>
FORMULA77_INLINE V withSign([[maybe_unused]] LaneBits& rare, V x, V y, V magnitude) {
  auto isOdd = (isWhole<V>(rare, y)) & (!isWhole<V>(rare, y * 0x1p-1));
  auto isComplex = ((x < 0.0) & (x > (-Infinity))) & (!isWhole<V>(rare, y));
  return select(isComplex, NaN, select(isOdd, timesSignOf(magnitude, x), magnitude));
}

template <class V>
FORMULA77_INLINE V withOnes([[maybe_unused]] LaneBits& rare, V x, V y, V power) {
  return select((x == 1.0) | (y == 0.0), 1.0, power);
}

template <class V>
FORMULA77_INLINE V positiveBase([[maybe_unused]] LaneBits& rare, V x) {
  if (anyLane(isIrregular(x))) [[unlikely]] {
    return select(isExtreme<V>(rare, abs(x)), 1.0, abs(x));
  }
  return x;
}

template <class V>
FORMULA77_INLINE V finishPower([[maybe_unused]] LaneBits& rare, V x, V y, V power) {
  if (anyLane(isIrregular(x))) [[unlikely]] {
    auto size = abs(x);
    return withOnes<V>(rare, x, y, withSign<V>(rare, x, y, select(isExtreme<V>(rare, size), extremePower<V>(rare, size, y), power)));
  }
  return withOnes<V>(rare, x, y, power);
}

template <class V>
FORMULA77_INLINE V powerOfPositive([[maybe_unused]] LaneBits& rare, V x, V y) {
  auto logarithm = normalised<V>(rare, logPair<V>(rare, x));
  auto product = y * logarithm.hi;
  return expOfSum<V>(rare, product, productError(y, logarithm.hi, product) + y * logarithm.lo);
}

template <class V>
FORMULA77_INLINE V pow([[maybe_unused]] LaneBits& rare, V x, V y) {
  auto power = finishPower<V>(rare, x, y, powerOfPositive<V>(rare, positiveBase<V>(rare, x), y));
  auto base = select(y == 2.0, x, 1.0);
  return select(y == 2.0, base * base, power);
}

template <class V>
FORMULA77_INLINE Mask<V> isExactPower([[maybe_unused]] LaneBits& rare, V x, V y) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, significandOf(x) == 1.0);
  } else if (anyLane(significandOf(x) == 1.0)) {
    return isWhole<V>(rare, exponentOf(x) * y);
  }
  V root = x;
  V count = y;
  V lost = 0.0;
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V roots = 0.0; anyLane((roots < 3.0) & (!isWhole<V>(rare, count))); roots = roots + (1.0)) {
    auto next = sqrt(root);
    lost = lost + (abs(residual(root, next, next)));
    root = next;
    count = count * (2.0);
  }
  V power = root;
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V factors = 1.0; anyLane((factors < count) & (count < 16.0)); factors = factors + (1.0)) {
    lost = lost + (abs(productError(power, root, power * root)));
    power = power * (root);
  }
  return (((lost == 0.0) & (isWhole<V>(rare, count))) & (count > 0.0)) & (count < 16.0);
}

template <class V>
FORMULA77_INLINE V settlePower([[maybe_unused]] LaneBits& rare, V x, V y) {
  auto close = powerOfPositive<V>(rare, x, y);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (!isNearTie(asIfNormal<V>(rare, close), 1.0)) | (close > 0x1p128));
  } else if (anyLane((!isNearTie(asIfNormal<V>(rare, close), 1.0)) | (close > 0x1p128))) {
    return close;
  }
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isExactPower<V>(rare, x, y));
  } else if (anyLane(isExactPower<V>(rare, x, y))) {
    return close;
  }
  auto excess = subtractPairs<V>(rare, multiplyPairs<V>(rare, pairOf<V>(rare, y), preciseLog<V>(rare, x)), preciseLog<V>(rare, close));
  return roundedToOdd<V>(rare, {.hi = close, .lo = close * excess.hi});
}

template <class V>
FORMULA77_INLINE V logOfRealBase([[maybe_unused]] LaneBits& rare, V x) {
  return closeLog2<V>(rare, positiveBase<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V moderatePower([[maybe_unused]] LaneBits& rare, V x, V y, V logarithm) {
  auto estimate = roughExp2<V>(rare, y, logarithm);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(estimate, 15.0));
  } else if (anyLane(isNearTie(estimate, 15.0))) {
    return settlePower<V>(rare, x, y);
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V realPowerOfPositive([[maybe_unused]] LaneBits& rare, V x, V y, V logarithm) {
  if (anyLane(isBeyond(y * logarithm, 125.0))) [[unlikely]] {
    auto far = roughExp2<V>(rare, clamp<V>(rare, y * logarithm, 160.0), 1.0);
    if constexpr (!V::kIsOneRow) {
      markRare(rare, isNearTie(asIfNormal<V>(rare, far), 15.0));
    } else if (anyLane(isNearTie(asIfNormal<V>(rare, far), 15.0))) {
      return settlePower<V>(rare, x, y);
    }
    return far;
  }
  return moderatePower<V>(rare, x, y, logarithm);
}

template <class V>
FORMULA77_INLINE V realPowerFromLog([[maybe_unused]] LaneBits& rare, V x, V y, V logarithm) {
  if (!V::kIsOneRow && (allRegular(x))) {
    if (!V::kIsOneRow && (allWithin(y * logarithm, 125.0))) {
      return moderatePower<V>(rare, x, y, logarithm);
    }
  }
  return finishPower<V>(rare, x, y, realPowerOfPositive<V>(rare, positiveBase<V>(rare, x), y, logarithm));
}

template <class V>
FORMULA77_INLINE V powReal([[maybe_unused]] LaneBits& rare, V x, V y) {
  return realPowerFromLog<V>(rare, x, y, logOfRealBase<V>(rare, x));
}

}  // namespace formula77::FORMULA77_ISA::math

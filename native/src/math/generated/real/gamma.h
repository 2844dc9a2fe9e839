// Generated from packages/elementary/src/real/gamma.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "../coefficients/gamma.h"
#include "../coefficients/logarithm.h"
#include "exp.h"
#include "log.h"
#include "log-gamma.h"
#include "pair.h"
#include "rounding.h"
#include "sin.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double AT_POLE = 0x1p-70;

constexpr double LARGE = 0x1p51;

constexpr double OUT_OF_RANGE = 200.0;

template <class V>
struct Shifted {
  V logarithm;
  V product;
};

constexpr double REAL_OUT_OF_RANGE = 50.0;

template <class V>
FORMULA77_INLINE Mask<V> isPole([[maybe_unused]] LaneBits& rare, V x) {
  return (x <= 0.0) & (isWhole<V>(rare, x));
}

template <class V>
FORMULA77_INLINE Pair<V> reflectionAt([[maybe_unused]] LaneBits& rare, V x) {
  return reflection<V>(rare, select((x < 0.0) & (!isWhole<V>(rare, x)), -x, 0x1p-1));
}

template <class V>
FORMULA77_INLINE ScaledPair<V> gammaScaledPair([[maybe_unused]] LaneBits& rare, V x) {
  auto direct = logGammaPair<V>(rare, atMost<V>(rare, abs(x), OUT_OF_RANGE));
  if (anyLane(x < 0.0)) [[unlikely]] {
    auto logarithm = timesExactly<V>(rare, direct, select(x < 0.0, -1.0, 1.0));
    auto power = expScaled<V>(rare, logarithm.hi, logarithm.lo);
    Pair<V> unreflected = {.hi = power.hi, .lo = power.lo};
    auto value = choosePair<V>(rare, x < 0.0, multiplyPairs<V>(rare, normalised<V>(rare, unreflected), reflectionAt<V>(rare, x)), unreflected);
    return {.hi = select((x < 0.0) & (isWhole<V>(rare, x)), NaN, value.hi), .lo = value.lo, .exponent = power.exponent};
  }
  return expScaled<V>(rare, direct.hi, direct.lo);
}

template <class V>
FORMULA77_INLINE Pair<V> lgammaPair([[maybe_unused]] LaneBits& rare, V x) {
  auto direct = logGammaPair<V>(rare, atMost<V>(rare, abs(x), 2.0 * LARGE));
  if (anyLane(x < 0.0)) [[unlikely]] {
    auto factor = reflectionAt<V>(rare, x);
    auto logarithm = logOfPair<V>(rare, timesExactly<V>(rare, factor, timesSignOf(1.0, factor.hi)));
    auto reflected = looseSum<V>(rare, logarithm, negated<V>(rare, direct));
    if constexpr (!V::kIsOneRow) {
      markRare(rare, ((x < 0.0) & (abs(rounded<V>(rare, reflected)) < 0x1p-3)) & (!isWhole<V>(rare, x)));
    } else if (anyLane(((x < 0.0) & (abs(rounded<V>(rare, reflected)) < 0x1p-3)) & (!isWhole<V>(rare, x)))) {
      return logGammaNearZero<V>(rare, x);
    }
    return choosePair<V>(rare, isPole<V>(rare, x), pairOf<V>(rare, Infinity), choosePair<V>(rare, x < 0.0, reflected, direct));
  }
  return direct;
}

template <class V>
FORMULA77_INLINE Pair<V> lgammaOfVast([[maybe_unused]] LaneBits& rare, V x) {
  auto logarithm = normalised<V>(rare, logPair<V>(rare, x));
  auto product = multiplyPairs<V>(rare, pairOf<V>(rare, x * 0x1p-100), normalised<V>(rare, looseSum<V>(rare, logarithm, pairOf<V>(rare, -1.0))));
  return {.hi = product.hi, .lo = product.lo + (LOG_ROOT_TURN_HI - 0x1p-1 * logarithm.hi) * 0x1p-100};
}

template <class V>
FORMULA77_INLINE V gamma([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, abs(x) < AT_POLE);
  } else if (anyLane(abs(x) < AT_POLE)) {
    return 1.0 / x;
  }
  return roundScaled<V>(rare, gammaScaledPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V lgamma([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, abs(x) < AT_POLE);
  } else if (anyLane(abs(x) < AT_POLE)) {
    return -log<V>(rare, abs(x));
  }
  if constexpr (!V::kIsOneRow) {
    markRare(rare, x > LARGE);
  } else if (anyLane(x > LARGE)) {
    return select(x < Infinity, rounded<V>(rare, lgammaOfVast<V>(rare, x)) * 0x1p100, x);
  }
  return rounded<V>(rare, lgammaPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE Shifted<V> shiftedByFour([[maybe_unused]] LaneBits& rare, V size) {
  auto far = size + 4.0;
  auto inverse = 1.0 / far;
  auto rest = mulAdd(inverse, roughStirlingSeries<V>(rare, inverse * inverse), LOG_ROOT_TURN_HI - far);
  auto outer = size * (size + 3.0);
  return {.logarithm = mulAdd((size + 0x1.cp1) * LN2, closeLog2<V>(rare, far), rest), .product = outer * (outer + 2.0)};
}

template <class V>
FORMULA77_INLINE V roughInverseReflection([[maybe_unused]] LaneBits& rare, V size) {
  auto key = atMost<V>(rare, size, LARGE) + WHOLES;
  return size * (-1.0 / PI_HI) * roughSine<V>(rare, (atMost<V>(rare, size, LARGE) - (key - WHOLES)) * PI_HI, key);
}

template <class V>
FORMULA77_INLINE V roughGamma([[maybe_unused]] LaneBits& rare, V x) {
  auto shifted = shiftedByFour<V>(rare, atMost<V>(rare, abs(x), REAL_OUT_OF_RANGE));
  auto power = roughExp2<V>(rare, shifted.logarithm, LOG2_E);
  if (anyLane(x <= 0.0)) [[unlikely]] {
    auto divisor = select(x < 0.0, power * roughInverseReflection<V>(rare, -x), timesSignOf(shifted.product, x));
    return (select(x < 0.0, shifted.product, power)) / (select((x < 0.0) & (divisor == 0.0), NaN, divisor));
  }
  return power / shifted.product;
}

template <class V>
FORMULA77_INLINE V gammaReal([[maybe_unused]] LaneBits& rare, V x) {
  auto estimate = roughGamma<V>(rare, x);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(asIfNormal<V>(rare, abs(estimate)), 17.0));
  } else if (anyLane(isNearTie(asIfNormal<V>(rare, abs(estimate)), 17.0))) {
    return settleScaled<V>(rare, gammaScaledPair<V>(rare, x));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V roughLgamma([[maybe_unused]] LaneBits& rare, V x) {
  auto size = atMost<V>(rare, abs(x), 0x1p128);
  auto shifted = shiftedByFour<V>(rare, size);
  if (anyLane(x <= 0.0)) [[unlikely]] {
    auto inverse = select(x < 0.0, abs(roughInverseReflection<V>(rare, size)), 1.0);
    auto direct = mulAdd(closeLog2<V>(rare, select(x < 0.0, shifted.product / inverse, shifted.product)), -LN2, shifted.logarithm);
    return select((x == 0.0) | (inverse == 0.0), Infinity, select(x < 0.0, -direct, direct));
  }
  return mulAdd(closeLog2<V>(rare, shifted.product), -LN2, shifted.logarithm);
}

template <class V>
FORMULA77_INLINE V settleLgamma([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    markRare(rare, abs(x) < AT_POLE);
  } else if (anyLane(abs(x) < AT_POLE)) {
    return roundedToOdd<V>(rare, negated<V>(rare, logPair<V>(rare, abs(x))));
  }
  if constexpr (!V::kIsOneRow) {
    markRare(rare, x > LARGE);
  } else if (anyLane(x > LARGE)) {
    return roundedToOdd<V>(rare, lgammaOfVast<V>(rare, x)) * 0x1p100;
  }
  return roundedToOdd<V>(rare, lgammaPair<V>(rare, x));
}

template <class V>
FORMULA77_INLINE V lgammaReal([[maybe_unused]] LaneBits& rare, V x) {
  auto estimate = select((x == 1.0) | (x == 2.0), 0.0, roughLgamma<V>(rare, x));
  auto hasCancelled = ((abs(estimate) < (select(x < 0.0, 0x1p-5, 0x1p-8))) & (x != 1.0)) & (x != 2.0);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (hasCancelled) | (isNearTie(estimate, 16.0)));
  } else if (anyLane((hasCancelled) | (isNearTie(estimate, 16.0)))) {
    return settleLgamma<V>(rare, x);
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math

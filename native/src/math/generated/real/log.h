// Generated from packages/math/src/real/log.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "../coefficients/logarithm.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Reduced {
  V whole;
  V offset;
};

template <class V>
FORMULA77_INLINE Pair<V> logOfNormal([[maybe_unused]] Mask<V>& rare, V x, V shift) {
  const auto m = significandOf(x);
  const auto e = exponentOf(x) + shift;
  const auto index = tableIndex(m * 15.0 + WHOLES, 16.0);
  const auto centre = lookUp(LOG_CENTRES, index);
  const auto offset = m - centre;
  const auto mean = mulAdd(offset, 0x1p-1, centre);
  const auto s = dividePairs<V>(rare, pairOf<V>(rare, offset), {.hi = mean, .lo = mulAdd(offset, 0x1p-1, centre - mean)});
  const auto square = s.hi * s.hi;
  const auto curve = square * mulAdd(s.lo, 0x1p-2, s.hi * logSeries<V>(rare, square));
  const auto base = mulAdd(e, LN2_HI, lookUp(LOG_OF_CENTRES_HI, index));
  const auto baseLow = e * LN2_LO + lookUp(LOG_OF_CENTRES_LO, index);
  const auto hi = base + s.hi;
  return {.hi = hi, .lo = sumError<V>(rare, base, s.hi, hi) + (baseLow + s.lo) + curve};
}

template <class V>
FORMULA77_INLINE Pair<V> logPair([[maybe_unused]] Mask<V>& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (x < 0x1p-1022);
  } else if (anyLane(x < 0x1p-1022)) {
    return logOfNormal<V>(rare, x * 0x1p64, -64.0);
  }
  return logOfNormal<V>(rare, x, NOTHING);
}

template <class V>
FORMULA77_INLINE Pair<V> toBase10([[maybe_unused]] Mask<V>& rare, Pair<V> natural) {
  const auto hi = natural.hi * LOG10_E_HI;
  const auto error = productError(natural.hi, LOG10_E_HI, hi);
  return {.hi = hi, .lo = error + natural.hi * LOG10_E_LO + natural.lo * LOG10_E_HI};
}

template <class V>
FORMULA77_INLINE V withinDomain([[maybe_unused]] Mask<V>& rare, V x, V logarithm) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (x < 0.0);
  } else if (anyLane(x < 0.0)) {
    return NaN;
  }
  if constexpr (!V::kIsOneRow) {
    rare = rare | (x == 0.0);
  } else if (anyLane(x == 0.0)) {
    return (-Infinity);
  }
  return select(x == Infinity, x, logarithm);
}

template <class V>
FORMULA77_INLINE V log([[maybe_unused]] Mask<V>& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isIrregular(x));
  } else if (anyLane(isIrregular(x))) {
    return withinDomain<V>(rare, x, rounded<V>(rare, logPair<V>(rare, x)));
  }
  return rounded<V>(rare, logOfNormal<V>(rare, x, NOTHING));
}

template <class V>
FORMULA77_INLINE V log10([[maybe_unused]] Mask<V>& rare, V x) {
  if constexpr (!V::kIsOneRow) {
    rare = rare | (isIrregular(x));
  } else if (anyLane(isIrregular(x))) {
    return withinDomain<V>(rare, x, rounded<V>(rare, toBase10<V>(rare, logPair<V>(rare, x))));
  }
  return rounded<V>(rare, toBase10<V>(rare, logOfNormal<V>(rare, x, NOTHING)));
}

template <class V>
FORMULA77_INLINE Reduced<V> reduceReal([[maybe_unused]] Mask<V>& rare, V x) {
  const auto m = significandOf(x);
  const auto index = tableIndex(mulAdd(m, 15.0, WHOLES), 16.0);
  return {.whole = exponentOf(x) + lookUp(LOG2_OF_INVERSES, index), .offset = mulAdd(m, lookUp(LOG_INVERSES, index), -1.0)};
}

template <class V>
FORMULA77_INLINE V roughLog2([[maybe_unused]] Mask<V>& rare, V x) {
  const auto reduced = reduceReal<V>(rare, x);
  return mulAdd(reduced.offset, roughLog2Series<V>(rare, reduced.offset), reduced.whole);
}

template <class V>
FORMULA77_INLINE V closeLog2([[maybe_unused]] Mask<V>& rare, V x) {
  const auto reduced = reduceReal<V>(rare, x);
  return mulAdd(reduced.offset, closeLog2Series<V>(rare, reduced.offset), reduced.whole);
}

template <class V>
FORMULA77_INLINE V logReal([[maybe_unused]] Mask<V>& rare, V x) {
  const auto estimate = roughLog2<V>(rare, x) * LN2;
  if constexpr (!V::kIsOneRow) {
    rare = rare | ((isIrregular(x)) | (isNearTie(estimate, 16.0)));
  } else if (anyLane((isIrregular(x)) | (isNearTie(estimate, 16.0)))) {
    return withinDomain<V>(rare, x, roundedToOdd<V>(rare, logPair<V>(rare, x)));
  }
  return estimate;
}

template <class V>
FORMULA77_INLINE V log10Real([[maybe_unused]] Mask<V>& rare, V x) {
  const auto estimate = roughLog2<V>(rare, x) * LOG10_2;
  if constexpr (!V::kIsOneRow) {
    rare = rare | ((isIrregular(x)) | (isNearTie(estimate, 16.0)));
  } else if (anyLane((isIrregular(x)) | (isNearTie(estimate, 16.0)))) {
    return withinDomain<V>(rare, x, roundedToOdd<V>(rare, toBase10<V>(rare, logPair<V>(rare, x))));
  }
  return estimate;
}

}  // namespace formula77::FORMULA77_ISA::math

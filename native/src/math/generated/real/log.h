// Generated from packages/elementary/src/real/log.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/exponential.h"
#include "../coefficients/logarithm.h"
#include "pair.h"
#include "rounding.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double LEAST_NORMAL = 0x1p-1022;

template <class V>
struct Reduced {
  V whole;
  V offset;
};

template <class V>
struct Bounds {
  V lower;
  V upper;
};

template <class V>
FORMULA77_INLINE Pair<V> logPair([[maybe_unused]] LaneBits& rare, V x) {
  V m = significandOf(x);
  V e = exponentOf(x);
  if (anyLane(isIrregular(x))) [[unlikely]] {
    auto normal = x * (select(x < LEAST_NORMAL, 0x1p64, 1.0));
    m = significandOf(normal);
    e = exponentOf(normal) - (select(x < LEAST_NORMAL, 64.0, 0.0));
  }
  auto index = tableIndex(m * 15.0 + WHOLES, 16.0);
  auto centre = lookUp(LOG_CENTRES, index);
  auto offset = m - centre;
  auto mean = mulAdd(offset, 0x1p-1, centre);
  auto s = dividePairs<V>(rare, pairOf<V>(rare, offset), {.hi = mean, .lo = mulAdd(offset, 0x1p-1, centre - mean)});
  auto square = s.hi * s.hi;
  auto curve = square * mulAdd(s.lo, 0x1p-2, s.hi * logSeries<V>(rare, square));
  auto base = mulAdd(e, LN2_HI, lookUp(LOG_OF_CENTRES_HI, index));
  auto baseLow = e * LN2_LO + lookUp(LOG_OF_CENTRES_LO, index);
  auto hi = base + s.hi;
  return {.hi = hi, .lo = sumError<V>(rare, base, s.hi, hi) + (baseLow + s.lo) + curve};
}

template <class V>
FORMULA77_INLINE Pair<V> logOfPair([[maybe_unused]] LaneBits& rare, Pair<V> x) {
  auto leading = logPair<V>(rare, x.hi);
  return {.hi = leading.hi, .lo = leading.lo + x.lo / x.hi};
}

template <class V>
FORMULA77_INLINE Pair<V> log10Pair([[maybe_unused]] LaneBits& rare, V x) {
  auto natural = logPair<V>(rare, x);
  auto hi = natural.hi * LOG10_E_HI;
  auto error = productError(natural.hi, LOG10_E_HI, hi);
  return {.hi = hi, .lo = error + natural.hi * LOG10_E_LO + natural.lo * LOG10_E_HI};
}

template <class V>
FORMULA77_INLINE V withinDomain([[maybe_unused]] LaneBits& rare, V x, V logarithm) {
  if (anyLane(isIrregular(x))) [[unlikely]] {
    auto ofPositive = select(x == Infinity, x, logarithm);
    return select(x < 0.0, NaN, select(x == 0.0, (-Infinity), ofPositive));
  }
  return logarithm;
}

template <class V>
FORMULA77_INLINE Bounds<V> boundsOfLog([[maybe_unused]] LaneBits& rare, V x) {
  auto reciprocal = 1.0 / x;
  auto spread = reciprocal * (0x1p45 + 1.0);
  auto inverse = spread - (spread - reciprocal);
  auto r = mulAdd(x, inverse, -1.0);
  auto e = exponentOf(inverse);
  auto index = tableIndex(leadingFractionKey(inverse, 7.0), 128.0);
  auto base = mulAdd(e, -LN2_HI, -lookUp(LOG_OF_BYTES_HI, index));
  auto hi = base + r;
  auto square = r * r;
  auto lo = mulAdd(square, fusedLogSeries<V>(rare, r), sumError<V>(rare, base, r, hi) - mulAdd(e, LN2_LO, lookUp(LOG_OF_BYTES_LO, index)));
  auto margin = mulAdd(abs(hi), 0x1p-12, square);
  return {.lower = hi + mulAdd(margin, -(0x1p-51), lo), .upper = hi + mulAdd(margin, 0x1p-51, lo)};
}

template <class V>
FORMULA77_INLINE V log([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (tablesAreSlow()) {
    auto bounds = boundsOfLog<V>(rare, x);
    if (anyLane(((bounds.lower < bounds.upper) | (x < 0x1p-900)) | (x > 0x1p900))) [[unlikely]] {
      return withinDomain<V>(rare, x, rounded<V>(rare, logPair<V>(rare, x)));
    }
    return bounds.lower;
  }
  return withinDomain<V>(rare, x, rounded<V>(rare, logPair<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE V log10([[maybe_unused]] LaneBits& rare, V x) {
  return withinDomain<V>(rare, x, rounded<V>(rare, log10Pair<V>(rare, x)));
}

template <class V>
FORMULA77_INLINE Reduced<V> reduceReal([[maybe_unused]] LaneBits& rare, V x) {
  auto m = significandOf(x);
  auto e = exponentOf(x);
  auto index = tableIndex(mulAdd(m, 15.0, WHOLES), 16.0);
  return {.whole = e + lookUp(LOG2_OF_INVERSES, index), .offset = mulAdd(m, lookUp(LOG_INVERSES, index), -1.0)};
}

template <class V>
FORMULA77_INLINE Reduced<V> reduceByDivision([[maybe_unused]] LaneBits& rare, V x) {
  auto raised = x * ROOT_TWO;
  auto power = powerBelow(raised);
  return {.whole = exponentOf(raised), .offset = (x - power) / (x + power)};
}

template <class V>
FORMULA77_INLINE V roughLog2([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (tablesAreSlow()) {
    auto divided = reduceByDivision<V>(rare, x);
    return mulAdd(divided.offset, wholeLog2Series<V>(rare, divided.offset * divided.offset), divided.whole);
  }
  auto reduced = reduceReal<V>(rare, x);
  return mulAdd(reduced.offset, roughLog2Series<V>(rare, reduced.offset), reduced.whole);
}

template <class V>
FORMULA77_INLINE V closeLog2([[maybe_unused]] LaneBits& rare, V x) {
  if constexpr (tablesAreSlow()) {
    auto divided = reduceByDivision<V>(rare, x);
    return mulAdd(divided.offset, closeWholeLog2Series<V>(rare, divided.offset * divided.offset), divided.whole);
  }
  auto reduced = reduceReal<V>(rare, x);
  return mulAdd(reduced.offset, closeLog2Series<V>(rare, reduced.offset), reduced.whole);
}

template <class V>
FORMULA77_INLINE V logReal([[maybe_unused]] LaneBits& rare, V x) {
  V logarithm = roughLog2<V>(rare, x) * LN2;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(logarithm, 16.0));
  } else if (anyLane(isNearTie(logarithm, 16.0))) {
    logarithm = roundedToOdd<V>(rare, logPair<V>(rare, x));
  }
  return withinDomain<V>(rare, x, logarithm);
}

template <class V>
FORMULA77_INLINE V log10Real([[maybe_unused]] LaneBits& rare, V x) {
  V logarithm = roughLog2<V>(rare, x) * LOG10_2;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isNearTie(logarithm, 16.0));
  } else if (anyLane(isNearTie(logarithm, 16.0))) {
    logarithm = roundedToOdd<V>(rare, log10Pair<V>(rare, x));
  }
  return withinDomain<V>(rare, x, logarithm);
}

}  // namespace formula77::FORMULA77_ISA::math

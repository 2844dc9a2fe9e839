// Generated from packages/elementary/src/complex/wide-product.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/arcs.h"
#include "../coefficients/logarithm.h"
#include "../real/pair.h"
#include "../real/rounding.h"
#include "exp.h"
#include "modulus.h"
#include "parts.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct WideComplex {
  Wide<V> re;
  Wide<V> im;
};

constexpr double SPARE_PLACES = 128.0;

template <class V>
FORMULA77_INLINE WideComplex<V> wideComplexOf([[maybe_unused]] LaneBits& rare, Complex<V> z, V shift, V places) {
  return {.re = wideOf(z.re, shift, places), .im = wideOf(z.im, shift, places)};
}

template <class V>
FORMULA77_INLINE WideComplex<V> wideComplexProduct([[maybe_unused]] LaneBits& rare, WideComplex<V> a, WideComplex<V> b) {
  return {.re = wideDifference(wideProduct(a.re, b.re), wideProduct(a.im, b.im)), .im = wideSum(wideProduct(a.re, b.im), wideProduct(a.im, b.re))};
}

template <class V>
FORMULA77_INLINE WideComplex<V> wideExpOfNegative([[maybe_unused]] LaneBits& rare, Complex<V> l, V places) {
  auto x = wideComplexOf<V>(rare, {.re = -l.re, .im = -l.im}, -8.0, places);
  auto one = wideOf(1.0, 0.0, places);
  WideComplex<V> sum = {.re = one, .im = wideOf(0.0, 0.0, places)};
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V n = nearestWhole<V>(rare, places / 7.0); anyLane(n > 0.0); n = n - (1.0)) {
    auto term = wideComplexProduct<V>(rare, sum, x);
    auto inverse = wideInverse(n, places);
    sum = {.re = wideSum(one, wideProduct(term.re, inverse)), .im = wideProduct(term.im, inverse)};
  }
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V squarings = 0.0; anyLane(squarings < 8.0); squarings = squarings + (1.0)) {
    sum = wideComplexProduct<V>(rare, sum, sum);
  }
  return sum;
}

template <class V>
FORMULA77_INLINE WideComplex<V> wideLog([[maybe_unused]] LaneBits& rare, WideComplex<V> z, Complex<V> estimate, V places) {
  auto ratio = wideComplexProduct<V>(rare, z, wideExpOfNegative<V>(rare, estimate, places));
  auto zero = wideOf(0.0, 0.0, places);
  WideComplex<V> u = {.re = wideDifference(wideOf(1.0, 0.0, places), ratio.re), .im = wideDifference(zero, ratio.im)};
  WideComplex<V> sum = {.re = zero, .im = zero};
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V n = nearestWhole<V>(rare, places / 40.0) + 1.0; anyLane(n > 0.0); n = n - (1.0)) {
    sum = wideComplexProduct<V>(rare, {.re = wideSum(sum.re, wideInverse(n, places)), .im = sum.im}, u);
  }
  auto start = wideComplexOf<V>(rare, estimate, 0.0, places);
  return {.re = wideDifference(start.re, sum.re), .im = wideDifference(start.im, sum.im)};
}

template <class V>
FORMULA77_INLINE V exponentOfLargerPart([[maybe_unused]] LaneBits& rare, Complex<V> z) {
  auto shift = rangeShift<V>(rare, z.re, z.im);
  auto larger = select(abs(z.re) > abs(z.im), z.re, z.im);
  return exponentOf(scale(abs(larger), shift)) - shift;
}

template <class V>
FORMULA77_INLINE Pair<V> pairOfWide([[maybe_unused]] LaneBits& rare, Wide<V> x, V places) {
  auto hi = wideValue(x);
  auto rest = wideProduct(wideDifference(x, wideOf(hi, 0.0, places)), wideOf(1.0, 40.0, places));
  return exactSum<V>(rare, hi, wideValue(rest) * 0x1p-40);
}

template <class V>
FORMULA77_INLINE Wide<V> withinOneTurn([[maybe_unused]] LaneBits& rare, Wide<V> angle, Wide<V> turn, V places) {
  auto turns = nearestWhole<V>(rare, wideValue(angle) / (4.0 * RIGHT_ANGLE_HI)) - 1.0;
  return wideDifference(angle, wideProduct(wideOf(turns, 0.0, places), turn));
}

template <class V>
FORMULA77_INLINE ComplexPair<V> wideProductWithLog([[maybe_unused]] LaneBits& rare, Complex<V> w, Complex<V> z, ComplexPair<V> estimate) {
  auto doublings = exponentOfLargerPart<V>(rare, w);
  auto places = doublings + SPARE_PLACES;
  auto exponent = exponentOfLargerPart<V>(rare, z);
  auto constants = wideLog<V>(rare, wideComplexOf<V>(rare, {.re = 0.0, .im = 2.0}, 0.0, places), {.re = LN2, .im = RIGHT_ANGLE_HI}, places);
  auto turn = wideProduct(constants.im, wideOf(4.0, 0.0, places));
  Complex<V> nearOne = {.re = estimate.re.hi - exponent * LN2, .im = estimate.im.hi};
  auto partial = wideLog<V>(rare, wideComplexOf<V>(rare, z, -exponent, places), nearOne, places);
  auto logOfPower = wideProduct(constants.re, wideOf(exponent, 0.0, places));
  WideComplex<V> logarithm = {.re = wideSum(partial.re, logOfPower), .im = partial.im};
  auto product = wideComplexProduct<V>(rare, wideComplexOf<V>(rare, w, -doublings, places), logarithm);
  Wide<V> growth = product.re;
  Wide<V> angle = product.im;
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V left = doublings; anyLane(left > 0.0); left = left - (32.0)) {
    auto factor = wideOf(1.0, atMost<V>(rare, left, 32.0), places);
    if constexpr (!V::kIsOneRow) {
      markRare(rare, abs(wideValue(growth)) <= GROWTH_LIMIT);
    } else if (anyLane(abs(wideValue(growth)) <= GROWTH_LIMIT)) {
      growth = wideProduct(growth, factor);
    }
    angle = withinOneTurn<V>(rare, wideProduct(angle, factor), turn, places);
  }
  return {.re = pairOfWide<V>(rare, growth, places), .im = pairOfWide<V>(rare, angle, places)};
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/complex/pow.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../real/angles.h"
#include "../real/atan.h"
#include "../real/pair.h"
#include "exp.h"
#include "log.h"
#include "parts.h"
#include "short.h"
#include "wide-product.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE V roughModulus([[maybe_unused]] LaneBits& rare, V re, V im) {
  return abs(re) + abs(im);
}

template <class V>
FORMULA77_INLINE Complex<V> finishComplexPower([[maybe_unused]] LaneBits& rare, Complex<V> power, Complex<V> rotation, V noise, Complex<V> w) {
  auto re = select(abs(rotation.re) < noise, 0.0, power.re);
  auto im = select(abs(rotation.im) < noise, 0.0, power.im);
  return {.re = select(isOrigin<V>(rare, w.re, w.im), 1.0, re), .im = select(isOrigin<V>(rare, w.re, w.im), 0.0, im)};
}

template <class V>
FORMULA77_INLINE V productOfLimits([[maybe_unused]] LaneBits& rare, V a, V b) {
  return keepingZero<V>(rare, keepingZero<V>(rare, a * b, a), b);
}

template <class V>
FORMULA77_INLINE Complex<V> limitOfComplexPower([[maybe_unused]] LaneBits& rare, V re, V im, Complex<V> w) {
  auto logarithm = clog<V>(rare, select(re == 0.0, 0.0, re), im);
  auto growth = productOfLimits<V>(rare, w.re, logarithm.re) - productOfLimits<V>(rare, w.im, logarithm.im);
  auto angle = productOfLimits<V>(rare, w.re, logarithm.im) + productOfLimits<V>(rare, w.im, logarithm.re);
  return cexp<V>(rare, growth, angle + 0.0);
}

template <class V>
FORMULA77_INLINE ComplexPair<V> productWithLog([[maybe_unused]] LaneBits& rare, Complex<V> w, ComplexPair<V> logarithm) {
  return {.re = combination<V>(rare, w.re, logarithm.re, -w.im, logarithm.im), .im = combination<V>(rare, w.re, logarithm.im, w.im, logarithm.re)};
}

template <class V>
FORMULA77_INLINE Mask<V> needsMoreDigits([[maybe_unused]] LaneBits& rare, Complex<V> w, ComplexPair<V> logarithm, V growth) {
  auto weight = roughModulus<V>(rare, w.re, w.im);
  auto magnifies = (weight > 4096.0) & (weight * roughModulus<V>(rare, logarithm.re.hi, logarithm.im.hi) > 256.0);
  auto isOutOfRange = (abs(growth) > GROWTH_LIMIT) & (weight < 0x1p32);
  return (((magnifies) & (!isOutOfRange))) | (((weight > 0x1p900) & (!isNaN(logarithm.re.hi))));
}

template <class V>
FORMULA77_INLINE ComplexPair<V> productWithMoreDigits([[maybe_unused]] LaneBits& rare, Complex<V> w, Complex<V> z, ComplexPair<V> estimate) {
  auto isBeyondPairs = roughModulus<V>(rare, w.re, w.im) * (4.0 + abs(estimate.re.hi)) > 0x1p39;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, isBeyondPairs);
  } else if (anyLane(isBeyondPairs)) {
    return wideProductWithLog<V>(rare, w, z, estimate);
  }
  return productWithLog<V>(rare, w, preciseClog<V>(rare, z.re, z.im, estimate.im));
}

template <class V>
FORMULA77_INLINE ReducedAngle<V> reduceAnglePair([[maybe_unused]] LaneBits& rare, Pair<V> angle) {
  auto reduced = reduceAngle<V>(rare, angle.hi);
  auto left = exactSum<V>(rare, reduced.hi, angle.lo);
  return {.key = reduced.key, .hi = left.hi, .lo = left.lo + reduced.lo};
}

template <class V>
FORMULA77_INLINE Complex<V> cpow([[maybe_unused]] LaneBits& rare, V re, V im, V wRe, V wIm) {
  Complex<V> w = {.re = wRe, .im = wIm};
  if constexpr (!V::kIsOneRow) {
    markRare(rare, (hasInfiniteLog<V>(rare, re, im)) | (hasInfinitePart<V>(rare, wRe, wIm)));
  } else if (anyLane((hasInfiniteLog<V>(rare, re, im)) | (hasInfinitePart<V>(rare, wRe, wIm)))) {
    return limitOfComplexPower<V>(rare, re, im, w);
  }
  auto logarithm = clogPair<V>(rare, re, im);
  ComplexPair<V> product = productWithLog<V>(rare, w, logarithm);
  if constexpr (!V::kIsOneRow) {
    markRare(rare, needsMoreDigits<V>(rare, w, logarithm, product.re.hi));
  } else if (anyLane(needsMoreDigits<V>(rare, w, logarithm, product.re.hi))) {
    product = productWithMoreDigits<V>(rare, w, {.re = re, .im = im}, logarithm);
  }
  auto size = sizeOfGrowth<V>(rare, product.re.hi, product.re.lo);
  auto rotation = rotationBy<V>(rare, reduceAnglePair<V>(rare, product.im));
  Complex<V> power = {.re = timesSize<V>(rare, rotation.re, size), .im = timesSize<V>(rare, rotation.im, size)};
  auto noise = abs(product.im.hi) * 0x1p-80;
  return finishComplexPower<V>(rare, power, {.re = rotation.re.hi, .im = rotation.im.hi}, noise, w);
}

template <class V>
FORMULA77_INLINE Complex<V> cpowReal([[maybe_unused]] LaneBits& rare, V re, V im, V wRe, V wIm) {
  Complex<V> logarithm = {.re = logOfRealModulus<V>(rare, re, im), .im = atan2<V>(rare, im, re)};
  auto isLarge = roughModulus<V>(rare, wRe, wIm) * roughModulus<V>(rare, logarithm.re, logarithm.im) > SHORT_ANGLE_LIMIT;
  if constexpr (!V::kIsOneRow) {
    markRare(rare, ((isLarge) | (hasInfiniteLog<V>(rare, re, im))) | (hasInfinitePart<V>(rare, wRe, wIm)));
  } else if (anyLane(((isLarge) | (hasInfiniteLog<V>(rare, re, im))) | (hasInfinitePart<V>(rare, wRe, wIm)))) {
    return cpow<V>(rare, re, im, wRe, wIm);
  }
  auto angle = wRe * logarithm.im + wIm * logarithm.re;
  auto size = rounded<V>(rare, shortExp<V>(rare, wRe * logarithm.re - wIm * logarithm.im));
  auto rotation = shortRotation<V>(rare, angle);
  Complex<V> power = {.re = size * rotation.re, .im = size * rotation.im};
  return finishComplexPower<V>(rare, power, rotation, abs(angle) * 0x1p-51, {.re = wRe, .im = wIm});
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/real/precise.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/logarithm.h"
#include "pair.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
FORMULA77_INLINE Pair<V> preciseLog([[maybe_unused]] LaneBits& rare, V x) {
  auto isHigh = significandOf(x) > 0x1.6666666666666p0;
  auto e = select(isHigh, exponentOf(x) + 1.0, exponentOf(x));
  auto m = select(isHigh, significandOf(x) / 2.0, significandOf(x));
  auto s = dividePairs<V>(rare, pairOf<V>(rare, m - 1.0), exactSum<V>(rare, m, 1.0));
  auto square = multiplyPairs<V>(rare, s, s);
  Pair<V> sum = pairOf<V>(rare, 0.0);
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V n = 43.0; anyLane(n > 0.0); n = n - (2.0)) {
    sum = addPairs<V>(rare, multiplyPairs<V>(rare, sum, square), dividePairs<V>(rare, pairOf<V>(rare, 2.0), pairOf<V>(rare, n)));
  }
  return addPairs<V>(rare, multiplyPairs<V>(rare, pairOf<V>(rare, e), {.hi = LN2, .lo = LN2_ERROR}), multiplyPairs<V>(rare, s, sum));
}

template <class V>
FORMULA77_INLINE Pair<V> alternatingSeries([[maybe_unused]] LaneBits& rare, V x, V first) {
  auto square = multiplyPairs<V>(rare, pairOf<V>(rare, x), pairOf<V>(rare, x));
  Pair<V> sum = pairOf<V>(rare, 1.0);
  static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");
  for (V n = first + 44.0; anyLane(n >= first); n = n - (2.0)) {
    sum = subtractPairs<V>(rare, pairOf<V>(rare, 1.0), dividePairs<V>(rare, multiplyPairs<V>(rare, sum, square), pairOf<V>(rare, n * (n + 1.0))));
  }
  return sum;
}

template <class V>
FORMULA77_INLINE Pair<V> preciseSin([[maybe_unused]] LaneBits& rare, V x) {
  return multiplyPairs<V>(rare, pairOf<V>(rare, x), alternatingSeries<V>(rare, x, 2.0));
}

template <class V>
FORMULA77_INLINE Pair<V> preciseCos([[maybe_unused]] LaneBits& rare, V x) {
  return alternatingSeries<V>(rare, x, 1.0);
}

}  // namespace formula77::FORMULA77_ISA::math

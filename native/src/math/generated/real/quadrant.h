// Generated from packages/elementary/src/real/quadrant.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"
#include "../coefficients/arcs.h"
#include "pair.h"

namespace formula77::FORMULA77_ISA::math {

template <class V>
struct Placement {
  V rightAngles;
  V factor;
};

template <class V>
FORMULA77_INLINE Pair<V> placed([[maybe_unused]] LaneBits& rare, Pair<V> angle, Placement<V> place) {
  auto base = place.rightAngles * RIGHT_ANGLE_HI;
  auto turn = place.factor * angle.hi;
  auto hi = base + turn;
  auto lowParts = mulAdd(place.rightAngles, RIGHT_ANGLE_LO, sumError<V>(rare, base, turn, hi));
  return {.hi = hi, .lo = mulAdd(place.factor, angle.lo, lowParts)};
}

template <class V>
FORMULA77_INLINE V roughlyPlaced([[maybe_unused]] LaneBits& rare, V angle, Placement<V> place) {
  return mulAdd(place.factor, angle, place.rightAngles * RIGHT_ANGLE_HI);
}

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/coefficients/degrees.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double RADIANS_PER_DEGREE_HI = 0x1.1df46a2529d39p-6;

constexpr double RADIANS_PER_DEGREE_LO = 0x1.5c1d8becdd291p-62;

constexpr double DEGREES_PER_RADIAN_HI = 0x1.ca5dc1a63c1f8p5;

constexpr double DEGREES_PER_RADIAN_LO = -0x1.1e7ab456405f9p-49;

}  // namespace formula77::FORMULA77_ISA::math

// Generated from packages/elementary/src/coefficients/angles.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../../lanes.h"

namespace formula77::FORMULA77_ISA::math {

constexpr double STEPS_PER_RADIAN = 0x1.45f306dc9c883p2;

constexpr double STEP_HI = 0x1.921fb54442d18p-3;

constexpr double STEP_LO = 0x1.1a62633145c07p-57;

constexpr double STEP_LOWEST = -0x1.f1976b7ed8fbcp-113;

alignas(64) constexpr double STEPS_PER_RADIAN_DIGITS_entries[] = {
  5.0,
  0x1.7cc1bp20,
  0x1.c9c88p22,
  0x1.529fc2p23,
  0x1.d5f478p21,
  0x1.534ddcp23,
  449300.0,
  0x1.5993c4p23,
  0x1.c820fp20,
  0x1.e5163ap23,
  0x1.7bd778p22,
  0x1.586dc8p21,
  0x1.1b8e9p21,
  0x1.26e97p20,
  12873.0,
  0x1.dd4138p22,
  0x1.1921cep23,
  0x1.e1debp23,
  0x1.cb129ap23,
  0x1.cfba2p21,
  0x1.1afa9p20,
  0x1.d7689p22,
  0x1.3a6718p21,
  0x1.026b44p23,
  0x1.f7e412p23,
  0x1.991d62p23,
  0x1.983532p23,
  0x1.9f49c8p23,
  0x1.17e2e8p21,
  0x1.df9282p23,
  0x1.b1ff88p23,
  0x1.7ffdep23,
  0x1.6603f8p21,
  0x1.e5e23p22,
  0x1.6b414cp22,
  0x1.a3eda4p22,
  0x1.67ecf2p23,
  0x1.f2c268p21,
  0x1.74f462p23,
  0x1.f669e4p23,
  0x1.fea2d6p23,
  0x1.527bacp23,
  0x1.faf978p21,
  0x1.17b3dp23,
  0x1.ce7dep21,
  0x1.4a525cp22,
  0x1.4d7f68p22,
  0x1.fb11f8p23,
  0x1.aba108p22,
  0x1.603304p23,
  0x1.bf1ed8p21,
  0x1.757e18p22,
  0x1.f7841p22,
  0x1.af436p23,
  0x1.da9e38p23,
  0x1.1615eep23,
  0x1.86c218p21,
  0x1.66615p21,
  0x1.f14a06p23,
  0x1.0811bcp22,
  0x1.fd8804p23,
  0x1.ae64e4p22,
  0x1.10606p23,
  0x1.556ca6p23,
};

constexpr Table<STEPS_PER_RADIAN_DIGITS_entries, STEPS_PER_RADIAN_DIGITS_entries, 0> STEPS_PER_RADIAN_DIGITS;

}  // namespace formula77::FORMULA77_ISA::math

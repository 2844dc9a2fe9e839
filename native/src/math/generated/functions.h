// Generated from packages/elementary/src/functions.ts by "npm run generate". Do not edit.
// clang-format off
#pragma once

#include "../lanes.h"
#include "complex/exp.h"
#include "complex/log.h"
#include "complex/modulus.h"
#include "complex/pow.h"
#include "complex/sin.h"
#include "complex/sqrt.h"
#include "real/asin.h"
#include "real/asind.h"
#include "real/asinh.h"
#include "real/atan.h"
#include "real/erf.h"
#include "real/exp.h"
#include "real/gamma.h"
#include "real/log.h"
#include "real/pow.h"
#include "real/scaling.h"
#include "real/sin.h"
#include "real/sind.h"
#include "real/sinh.h"

namespace formula77::FORMULA77_ISA::math {

}  // namespace formula77::FORMULA77_ISA::math

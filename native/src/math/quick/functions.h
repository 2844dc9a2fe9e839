// EXP and LOG of a REAL in binary32 arithmetic, which has twice the lanes of the generated functions. The
// leading terms are added exactly, by fused multiply-adds. The margins are as narrow as the check of all 2^32
// arguments allows, so run that after any change: `npm run accuracy -- expf logf --only sweep`.
#pragma once

#include "../generated/quick.h"
#include "singles.h"

namespace formula77::FORMULA77_ISA::math::quick {

using registers::Words;

constexpr int kFractionBits = 23;
constexpr std::uint32_t kExponentField = 0xff800000;

// Shifts the subscript of a table between the last bits of a number and the first of its fraction.
constexpr int kIndexShift = kFractionBits - kIndexBits;

// e^x = 2^k · e^r, where k is a whole number of the table's steps.
struct Exp {
  // Whether every result is a normal number.
  FORMULA77_INLINE static bool accepts(Singles x) {
    Singles size = x.map_bits([](Words bits) { return bits & ~registers::kSignWord; });
    return !size.any_bits_above(__builtin_bit_cast(std::int32_t, 87.0f));
  }

  FORMULA77_INLINE static Estimate estimate(Singles x) {
    constexpr float kSteps = 0x1.8p23f / (1 << kIndexBits);
    Singles key = fused(x, kLog2E, kSteps);
    Singles k = key - kSteps;
    Singles r = fused(k, -kLn2High, x);
    Singles r_low = fused(k, -kLn2Low, look_up(kPowerErrors, key));

    // power · (1 + r) is high + error, and the rest of e^(r + r_low) is tail.
    Singles power = look_up(kPowers, key);
    Singles high = fused(power, r, power);
    Singles error = fused(power, r, power - high);
    Singles tail = fused(r, fused(r, polynomial(kExpSeries, r), r_low), r_low);
    Singles low = fused(power, tail, error);

    // Each rounding error is in proportion to `low`.
    constexpr float kMargin = 3 * 0x1p-23f;
    const auto scale = [](Words bits, Words steps) { return bits + (steps << kIndexShift & kExponentField); };
    Singles result = fused(low, 1 + kMargin, high);
    return {result.map_bits(key, scale), differences(result, fused(low, 1 - kMargin, high))};
  }
};

// With x = 2^e · m and v near 1/m, ln x = e ln 2 - ln v + ln(1 + r). v is so short that r = m v - 1 is exact.
struct Log {
  // Whether every argument is a positive normal number. The sum wraps around, and makes those the least.
  FORMULA77_INLINE static bool accepts(Singles x) {
    return !x.map_bits([](Words bits) { return bits + 0x7f800000; }).any_bits_above(INT32_MIN + 0x7effffff);
  }

  FORMULA77_INLINE static Estimate estimate(Singles x) {
    Singles offset = x.map_bits([](Words bits) { return bits - kLeastSignificandBits; });
    Singles key = offset.map_bits([](Words bits) { return bits >> kIndexShift; });
    Singles m = x.map_bits(offset, [](Words bits, Words above) { return bits - (above & kExponentField); });
    Singles e = offset.map_bits([](Words bits) {
      return __builtin_convertvector((registers::SignedWords)bits >> kFractionBits, registers::Singles);
    });
    Singles r = fused(m, look_up(kInverses, key), -1);
    Singles base = fused(e, kShortLn2High, look_up(kLogsHigh, key));
    Singles base_low = fused(e, kShortLn2Low, look_up(kLogsLow, key));

    // base + r - r²/2 is high + error.
    Singles half = r * -0.5f;
    Singles curve = half * r;
    Singles high = base + (r + curve);
    Singles error = fused(half, r, base - high + r);
    Singles low = fused(curve * r, polynomial(kLogSeries, r), error + base_low);

    // Relative. The first term covers the series, and the second `base_low`.
    Singles margin = fused(curve, -0x1p-22f, 0x1p-36f);
    Singles result = high + fused(high, margin, low);
    return {result, differences(result, high + fused(-high, margin, low))};
  }
};

}  // namespace formula77::FORMULA77_ISA::math::quick

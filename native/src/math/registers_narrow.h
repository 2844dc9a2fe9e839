// The part of registers.h for AVX2, SSE2, NEON and anything else that the compiler has vector types for.
#pragma once

namespace formula77::FORMULA77_ISA::math::registers {

// Every bit of a lane is set where a condition holds.
using Mask = Bits;

FORMULA77_INLINE Mask equal(Doubles a, Doubles b) { return (Mask)(a == b); }

#if defined(__AVX2__)
FORMULA77_INLINE Mask none_set(Bits a, std::uint64_t bits) { return (Mask)((a & bits) == 0); }
FORMULA77_INLINE Mask less(Doubles a, Doubles b) { return (Mask)_mm256_cmp_pd(a, b, _CMP_LT_OQ); }
FORMULA77_INLINE Mask less_or_equal(Doubles a, Doubles b) { return (Mask)_mm256_cmp_pd(a, b, _CMP_LE_OQ); }
FORMULA77_INLINE unsigned lane_bits(Mask mask) { return _mm256_movemask_pd((Doubles)mask); }
FORMULA77_INLINE Doubles select(Mask mask, Doubles a, Doubles b) {
  return _mm256_blendv_pd(b, a, (Doubles)mask);
}
FORMULA77_INLINE Doubles widen(Floats x) { return _mm256_cvtps_pd(x); }
FORMULA77_INLINE Floats narrow(Doubles x) { return _mm256_cvtpd_ps(x); }
FORMULA77_INLINE Doubles square_root(Doubles x) { return _mm256_sqrt_pd(x); }
#else
// `bits` lie in the significand. SSE2 cannot compare 64-bit integers.
FORMULA77_INLINE Mask none_set(Bits a, std::uint64_t bits) {
  return equal((Doubles)((a & bits) | (Bits)splat(1)), splat(1));
}

// `<` raises the invalid flag on a NaN, so those lanes compare zeros.
FORMULA77_INLINE Mask less(Doubles a, Doubles b) {
  const Mask ordered = equal(a, a) & equal(b, b);
  return (Mask)((Doubles)((Bits)a & ordered) < (Doubles)((Bits)b & ordered));
}
FORMULA77_INLINE Mask less_or_equal(Doubles a, Doubles b) { return less(a, b) | equal(a, b); }
FORMULA77_INLINE Doubles select(Mask mask, Doubles a, Doubles b) {
  return (Doubles)(((Bits)a & mask) | ((Bits)b & ~mask));
}
FORMULA77_INLINE Floats narrow(Doubles x) { return __builtin_convertvector(x, Floats); }
#if defined(__x86_64__)
FORMULA77_INLINE unsigned lane_bits(Mask mask) { return _mm_movemask_pd((Doubles)mask); }
FORMULA77_INLINE Doubles widen(Floats x) {
  return _mm_cvtps_pd((__m128)_mm_set_sd(__builtin_bit_cast(double, x)));
}
FORMULA77_INLINE Doubles square_root(Doubles x) { return _mm_sqrt_pd(x); }
#else
FORMULA77_INLINE unsigned lane_bits(Mask mask) { return (mask[0] & 1) | (mask[1] & 2); }
FORMULA77_INLINE Doubles widen(Floats x) { return __builtin_convertvector(x, Doubles); }
#if defined(__aarch64__)
FORMULA77_INLINE Doubles square_root(Doubles x) { return vsqrtq_f64(x); }
#else
FORMULA77_INLINE Doubles square_root(Doubles x) {
  return Doubles{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
}
#endif
#endif
#endif

#if defined(__AVX2__) || defined(__aarch64__)
#if defined(__AVX2__)
FORMULA77_INLINE Doubles mul_add(Doubles a, Doubles b, Doubles c) { return _mm256_fmadd_pd(a, b, c); }
#else
FORMULA77_INLINE Doubles mul_add(Doubles a, Doubles b, Doubles c) { return vfmaq_f64(c, a, b); }
#endif
FORMULA77_INLINE Doubles product_error(Doubles a, Doubles b, Doubles product) {
  return mul_add(a, b, -product);
}
FORMULA77_INLINE Doubles residual(Doubles c, Doubles a, Doubles b) { return mul_add(-a, b, c); }
#else
FORMULA77_INLINE Doubles mul_add(Doubles a, Doubles b, Doubles c) { return a * b + c; }

// The leading 26 bits.
FORMULA77_INLINE Doubles high_half(Doubles x) {
  const Doubles spread = x * (0x1p27 + 1);
  return spread - (spread - x);
}

FORMULA77_INLINE Doubles product_error(Doubles a, Doubles b, Doubles product) {
  const Doubles a_high = high_half(a);
  const Doubles b_high = high_half(b);
  const Doubles a_low = a - a_high;
  const Doubles b_low = b - b_high;
  return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
}

FORMULA77_INLINE Doubles residual(Doubles c, Doubles a, Doubles b) {
  const Doubles product = a * b;
  return c - product - product_error(a, b, product);
}
#endif

FORMULA77_INLINE Mask is_irregular(Doubles x) {
  return less(x, splat(0x1p-1022)) | equal(x, splat(__builtin_inf()));
}

// The sum holds the biased exponent just above its last four bits.
FORMULA77_INLINE Doubles scale(Doubles x, Doubles k) {
  return x * (Doubles)((Bits)(k + (0x1p48 + 1023)) >> 4 << 52);
}

FORMULA77_INLINE Doubles exponent_of(Doubles x) {
  return (Doubles)((Bits)x >> 52 | (Bits)splat(0x1p52)) - (0x1p52 + 1023);
}

// x - x carries a NaN into the result.
FORMULA77_INLINE Doubles significand_of(Doubles x) {
  constexpr std::uint64_t kFraction = (std::uint64_t{1} << 52) - 1;
  return (Doubles)(((Bits)x & kFraction) | (Bits)(1.0 + (x - x)));
}

}  // namespace formula77::FORMULA77_ISA::math::registers

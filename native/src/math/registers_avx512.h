// The part of registers.h for AVX-512, which has an instruction for nearly everything.
#pragma once

namespace formula77::FORMULA77_ISA::math::registers {

using Mask = __mmask8;

// The forms without a mask make GCC warn of a value that its own header leaves undefined.
constexpr Mask kAll = 0xff;

FORMULA77_INLINE Mask less(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
FORMULA77_INLINE Mask less_or_equal(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
FORMULA77_INLINE Mask equal(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
FORMULA77_INLINE Mask none_set(Bits a, std::uint64_t bits) {
  return _mm512_testn_epi64_mask((__m512i)a, (__m512i)(Bits{} | bits));
}

// Every class but the two kinds of NaN.
FORMULA77_INLINE Mask is_irregular(Doubles x) { return _mm512_fpclass_pd_mask(x, 0x7e); }

FORMULA77_INLINE unsigned lane_bits(Mask mask) { return mask; }
FORMULA77_INLINE Doubles select(Mask mask, Doubles a, Doubles b) { return _mm512_mask_blend_pd(mask, b, a); }

FORMULA77_INLINE Doubles widen(Floats x) { return _mm512_maskz_cvtps_pd(kAll, x); }
FORMULA77_INLINE Floats narrow(Doubles x) { return _mm512_maskz_cvtpd_ps(kAll, x); }
FORMULA77_INLINE Doubles square_root(Doubles x) { return _mm512_maskz_sqrt_pd(kAll, x); }

FORMULA77_INLINE Doubles mul_add(Doubles a, Doubles b, Doubles c) { return _mm512_fmadd_pd(a, b, c); }
FORMULA77_INLINE Doubles product_error(Doubles a, Doubles b, Doubles product) {
  return _mm512_fmsub_pd(a, b, product);
}
FORMULA77_INLINE Doubles residual(Doubles c, Doubles a, Doubles b) { return _mm512_fnmadd_pd(a, b, c); }

FORMULA77_INLINE Doubles scale(Doubles x, Doubles k) { return _mm512_maskz_scalef_pd(kAll, x, k); }
FORMULA77_INLINE Doubles exponent_of(Doubles x) { return _mm512_maskz_getexp_pd(kAll, x); }
FORMULA77_INLINE Doubles significand_of(Doubles x) {
  return _mm512_maskz_getmant_pd(kAll, x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero);
}

// Sixteen entries fit in two registers, and picking from those is many times as fast as a gather.
FORMULA77_INLINE Doubles pick_of_16(const double* entries, Doubles key) {
  return _mm512_permutex2var_pd(_mm512_loadu_pd(entries), (__m512i)key, _mm512_loadu_pd(entries + 8));
}

}  // namespace formula77::FORMULA77_ISA::math::registers

// The true values of functions that MPFR lacks or has in another shape. Each gives MPFR's ternary value.
#pragma once

#include <mpfr.h>

namespace composed {

// So many more bits than any result has that a second rounding makes no difference.
constexpr mpfr_prec_t kLong = 128;

template <auto kFunction>
int in_degrees(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding) {
  return kFunction(result, x, 360, rounding);
}

inline int atan2d(mpfr_ptr result, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t rounding) {
  return mpfr_atan2u(result, y, x, 360, rounding);
}

// Our zeros have the sign of x, where MPFR's tangent alternates.
inline int tand(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding) {
  const int inexact = mpfr_tanu(result, x, 360, rounding);
  if (mpfr_zero_p(result)) mpfr_copysign(result, result, x, rounding);
  return inexact;
}

inline int cotand(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding) {
  MPFR_DECL_INIT(tangent, kLong);
  tand(tangent, x, MPFR_RNDN);
  const int inexact = mpfr_ui_div(result, 1, tangent, rounding);
  if (mpfr_zero_p(result)) mpfr_copysign(result, result, x, rounding);
  if (mpfr_inf_p(result)) {
    // A pole has the sign of the cosine, mirrored for a negative x.
    mpfr_cosu(tangent, x, 360, MPFR_RNDN);
    mpfr_mul(result, result, tangent, rounding);
  }
  return inexact;
}

inline int lgamma(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding) {
  int sign = 0;
  return mpfr_lgamma(result, &sign, x, rounding);
}

// From 30 on by the asymptotic series, to 2^-128.
inline int erfcx(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding) {
  MPFR_DECL_INIT(square, kLong);
  MPFR_DECL_INIT(factor, kLong);
  mpfr_sqr(square, x, MPFR_RNDN);
  if (mpfr_cmp_si(x, 30) <= 0) {
    mpfr_exp(square, square, MPFR_RNDN);
    mpfr_erfc(factor, x, MPFR_RNDN);
    return mpfr_mul(result, square, factor, rounding);
  }
  mpfr_ui_div(square, 1, square, MPFR_RNDN);
  mpfr_set_ui(factor, 1, MPFR_RNDN);
  for (int n = mpfr_cmp_si(x, 1 << 20) > 0 ? 4 : 24; n > 0; n--) {
    mpfr_mul(factor, factor, square, MPFR_RNDN);
    mpfr_mul_d(factor, factor, 0.5 - n, MPFR_RNDN);
    mpfr_add_ui(factor, factor, 1, MPFR_RNDN);
  }
  mpfr_const_pi(square, MPFR_RNDN);
  mpfr_sqrt(square, square, MPFR_RNDN);
  mpfr_mul(square, square, x, MPFR_RNDN);
  return mpfr_div(result, factor, square, rounding);
}

}  // namespace composed

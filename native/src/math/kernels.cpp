// Joins each kernel to the function that packages/math/src/functions.ts exports for it.

// Left to itself on x86, GCC finishes one register's work before it starts the next, at up to 25% more time.
#if defined(__x86_64__) && !defined(__clang__)
#pragma GCC optimize("schedule-insns", "sched-pressure", "fp-contract=off")
#endif

#include "kernels.h"

#include "apply.h"
#include "generated/functions.h"

// A function template cannot be an argument, but a lambda that calls it can.
#define FORMULA77_FUNCTION(name) \
  [](auto& rare, auto... arguments) __attribute__((always_inline)) { return math::name(rare, arguments...); }

#define FORMULA77_UNARY(kernel, T, function)                                                            \
  void kernel(const T* x, T* out, std::size_t count) {                                                  \
    math::apply<math::FourRegisters>(FORMULA77_FUNCTION(function), count, math::RealColumn<T>{out}, x); \
  }

#define FORMULA77_BINARY(kernel, T, function)                                                              \
  void kernel(const T* a, const T* b, T* out, std::size_t count) {                                         \
    math::apply<math::FourRegisters>(FORMULA77_FUNCTION(function), count, math::RealColumn<T>{out}, a, b); \
  }

#define FORMULA77_COMPLEX_UNARY(kernel, T, function)                                  \
  void kernel(const T* re, const T* im, T* out_re, T* out_im, std::size_t count) {    \
    math::apply<math::TwoRegisters>(FORMULA77_FUNCTION(function), count,              \
                                    math::ComplexColumns<T>{out_re, out_im}, re, im); \
  }

#define FORMULA77_COMPLEX_BINARY(kernel, T, function)                                           \
  void kernel(const T* re, const T* im, const T* wre, const T* wim, T* out_re, T* out_im,       \
              std::size_t count) {                                                              \
    math::apply<math::TwoRegisters>(FORMULA77_FUNCTION(function), count,                        \
                                    math::ComplexColumns<T>{out_re, out_im}, re, im, wre, wim); \
  }

namespace formula77::FORMULA77_ISA {

FORMULA77_UNARY(exp_f32, float, expReal)
FORMULA77_UNARY(log_f32, float, logReal)
FORMULA77_UNARY(log10_f32, float, log10Real)
FORMULA77_UNARY(sin_f32, float, sinReal)
FORMULA77_UNARY(cos_f32, float, cosReal)
FORMULA77_UNARY(tan_f32, float, tanReal)
FORMULA77_UNARY(asin_f32, float, asinReal)
FORMULA77_UNARY(acos_f32, float, acosReal)
FORMULA77_UNARY(atan_f32, float, atanReal)
FORMULA77_UNARY(sinh_f32, float, sinhReal)
FORMULA77_UNARY(cosh_f32, float, coshReal)
FORMULA77_UNARY(tanh_f32, float, tanhReal)
FORMULA77_BINARY(atan2_f32, float, atan2Real)
FORMULA77_BINARY(pow_f32, float, powReal)
FORMULA77_BINARY(hypot_f32, float, hypotReal)
FORMULA77_UNARY(logb_f32, float, logbReal)
FORMULA77_BINARY(ldexp_f32, float, ldexpReal)
FORMULA77_COMPLEX_UNARY(csqrt_f32, float, csqrtReal)
FORMULA77_COMPLEX_UNARY(cexp_f32, float, cexpReal)
FORMULA77_COMPLEX_UNARY(clog_f32, float, clogReal)
FORMULA77_COMPLEX_UNARY(csin_f32, float, csinReal)
FORMULA77_COMPLEX_UNARY(ccos_f32, float, ccosReal)
FORMULA77_COMPLEX_BINARY(cpow_f32, float, cpowReal)

FORMULA77_UNARY(exp_f64, double, exp)
FORMULA77_UNARY(log_f64, double, log)
FORMULA77_UNARY(log10_f64, double, log10)
FORMULA77_UNARY(sin_f64, double, sin)
FORMULA77_UNARY(cos_f64, double, cos)
FORMULA77_UNARY(tan_f64, double, tan)
FORMULA77_UNARY(asin_f64, double, asin)
FORMULA77_UNARY(acos_f64, double, acos)
FORMULA77_UNARY(atan_f64, double, atan)
FORMULA77_UNARY(sinh_f64, double, sinh)
FORMULA77_UNARY(cosh_f64, double, cosh)
FORMULA77_UNARY(tanh_f64, double, tanh)
FORMULA77_BINARY(atan2_f64, double, atan2)
FORMULA77_BINARY(pow_f64, double, pow)
FORMULA77_BINARY(hypot_f64, double, hypot)
FORMULA77_UNARY(logb_f64, double, logb)
FORMULA77_BINARY(ldexp_f64, double, ldexp)
FORMULA77_COMPLEX_UNARY(csqrt_f64, double, csqrt)
FORMULA77_COMPLEX_UNARY(cexp_f64, double, cexp)
FORMULA77_COMPLEX_UNARY(clog_f64, double, clog)
FORMULA77_COMPLEX_UNARY(csin_f64, double, csin)
FORMULA77_COMPLEX_UNARY(ccos_f64, double, ccos)
FORMULA77_COMPLEX_BINARY(cpow_f64, double, cpow)

}  // namespace formula77::FORMULA77_ISA

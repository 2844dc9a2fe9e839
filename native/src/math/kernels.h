// Block kernels for the elementary functions, compiled once for each instruction set.
//
// `count` is a multiple of 16. Pointers may be unaligned, outputs never overlap inputs, and lanes may hold
// any bits. Every kernel gives the bits of the function of the same name in @formula77/math.
#pragma once

#include <cstddef>

// Each has a kernel `NAME_f32`, from the function `NAMEReal`, and a kernel `NAME_f64`, from `NAME`. The
// plain ones do no more than apply it.
// clang-format off
#define FORMULA77_EACH_PLAIN_UNARY(X) \
  X(log10) X(logb) X(sin) X(cos) X(tan) X(asin) X(acos) X(atan) \
  X(sinh) X(cosh) X(tanh) X(asinh) X(acosh) X(atanh) X(erf) X(erfc) X(erfcx) X(gamma) X(lgamma) \
  X(sind) X(cosd) X(tand) X(cotand) X(asind) X(acosd) X(atand)
#define FORMULA77_EACH_PLAIN_BINARY(X) X(atan2) X(atan2d) X(hypot) X(ldexp)
#define FORMULA77_EACH_UNARY(X) X(exp) X(log) FORMULA77_EACH_PLAIN_UNARY(X)
#define FORMULA77_EACH_BINARY(X) X(pow) FORMULA77_EACH_PLAIN_BINARY(X)
#define FORMULA77_EACH_COMPLEX_UNARY(X) X(csqrt) X(cexp) X(clog) X(csin) X(ccos)
#define FORMULA77_EACH_COMPLEX_BINARY(X) X(cpow)
// clang-format on

namespace formula77::FORMULA77_ISA {

#define FORMULA77_DECLARE_UNARY(name)                             \
  void name##_f32(const float* x, float* out, std::size_t count); \
  void name##_f64(const double* x, double* out, std::size_t count);

#define FORMULA77_DECLARE_BINARY(name)                                            \
  void name##_f32(const float* a, const float* b, float* out, std::size_t count); \
  void name##_f64(const double* a, const double* b, double* out, std::size_t count);

#define FORMULA77_DECLARE_COMPLEX_UNARY(name)                                                         \
  void name##_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count); \
  void name##_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);

#define FORMULA77_DECLARE_COMPLEX_BINARY(name)                                                              \
  void name##_f32(const float* re, const float* im, const float* wre, const float* wim, float* out_re,      \
                  float* out_im, std::size_t count);                                                        \
  void name##_f64(const double* re, const double* im, const double* wre, const double* wim, double* out_re, \
                  double* out_im, std::size_t count);

FORMULA77_EACH_UNARY(FORMULA77_DECLARE_UNARY)
FORMULA77_EACH_BINARY(FORMULA77_DECLARE_BINARY)
FORMULA77_EACH_COMPLEX_UNARY(FORMULA77_DECLARE_COMPLEX_UNARY)
FORMULA77_EACH_COMPLEX_BINARY(FORMULA77_DECLARE_COMPLEX_BINARY)

// The sine and the cosine at once.
void sincos_f32(const float* x, float* sine, float* cosine, std::size_t count);
void sincos_f64(const double* x, double* sine, double* cosine, std::size_t count);

}  // namespace formula77::FORMULA77_ISA

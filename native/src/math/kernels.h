// Block kernels for the elementary functions, compiled once for each instruction set.
//
// `count` is a multiple of 16. Pointers may be unaligned, outputs never overlap inputs, and lanes may hold
// any bits. Every kernel gives the bits of the function of the same name in @formula77/math.
#pragma once

#include <cstddef>

namespace formula77::FORMULA77_ISA {

void exp_f32(const float* x, float* out, std::size_t count);
void log_f32(const float* x, float* out, std::size_t count);
void log10_f32(const float* x, float* out, std::size_t count);
void sin_f32(const float* x, float* out, std::size_t count);
void cos_f32(const float* x, float* out, std::size_t count);
void tan_f32(const float* x, float* out, std::size_t count);
void asin_f32(const float* x, float* out, std::size_t count);
void acos_f32(const float* x, float* out, std::size_t count);
void atan_f32(const float* x, float* out, std::size_t count);
void sinh_f32(const float* x, float* out, std::size_t count);
void cosh_f32(const float* x, float* out, std::size_t count);
void tanh_f32(const float* x, float* out, std::size_t count);
void atan2_f32(const float* y, const float* x, float* out, std::size_t count);
void pow_f32(const float* x, const float* y, float* out, std::size_t count);
void hypot_f32(const float* x, const float* y, float* out, std::size_t count);
void logb_f32(const float* x, float* out, std::size_t count);
void ldexp_f32(const float* x, const float* n, float* out, std::size_t count);
void csqrt_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count);
void cexp_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count);
void clog_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count);
void csin_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count);
void ccos_f32(const float* re, const float* im, float* out_re, float* out_im, std::size_t count);
void cpow_f32(const float* re, const float* im, const float* wre, const float* wim, float* out_re,
              float* out_im, std::size_t count);

void exp_f64(const double* x, double* out, std::size_t count);
void log_f64(const double* x, double* out, std::size_t count);
void log10_f64(const double* x, double* out, std::size_t count);
void sin_f64(const double* x, double* out, std::size_t count);
void cos_f64(const double* x, double* out, std::size_t count);
void tan_f64(const double* x, double* out, std::size_t count);
void asin_f64(const double* x, double* out, std::size_t count);
void acos_f64(const double* x, double* out, std::size_t count);
void atan_f64(const double* x, double* out, std::size_t count);
void sinh_f64(const double* x, double* out, std::size_t count);
void cosh_f64(const double* x, double* out, std::size_t count);
void tanh_f64(const double* x, double* out, std::size_t count);
void atan2_f64(const double* y, const double* x, double* out, std::size_t count);
void pow_f64(const double* x, const double* y, double* out, std::size_t count);
void hypot_f64(const double* x, const double* y, double* out, std::size_t count);
void logb_f64(const double* x, double* out, std::size_t count);
void ldexp_f64(const double* x, const double* n, double* out, std::size_t count);
void csqrt_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);
void cexp_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);
void clog_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);
void csin_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);
void ccos_f64(const double* re, const double* im, double* out_re, double* out_im, std::size_t count);
void cpow_f64(const double* re, const double* im, const double* wre, const double* wim, double* out_re,
              double* out_im, std::size_t count);

}  // namespace formula77::FORMULA77_ISA

// Joins each kernel to the function that packages/elementary/src/functions.ts exports for it.

// Left to itself on x86, GCC finishes one register's work before it starts the next, at up to 25% more time.
#if defined(__x86_64__) && !defined(__clang__)
#pragma GCC optimize("schedule-insns", "sched-pressure", "fp-contract=off")
#if !defined(__AVX512F__)
#pragma GCC optimize("no-tree-ter")
#endif
#endif

#include "kernels.h"

#include "apply.h"
#include "generated/functions.h"
#if defined(__AVX2__)
#include "quick/apply.h"
#endif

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

#define FORMULA77_BOTH(shape, name) shape(name##_f32, float, name##Real) shape(name##_f64, double, name)
#define FORMULA77_DEFINE_UNARY(name) FORMULA77_BOTH(FORMULA77_UNARY, name)
#define FORMULA77_DEFINE_BINARY(name) FORMULA77_BOTH(FORMULA77_BINARY, name)
#define FORMULA77_DEFINE_COMPLEX_UNARY(name) FORMULA77_BOTH(FORMULA77_COMPLEX_UNARY, name)
#define FORMULA77_DEFINE_COMPLEX_BINARY(name) FORMULA77_BOTH(FORMULA77_COMPLEX_BINARY, name)

namespace formula77::FORMULA77_ISA {

FORMULA77_EACH_PLAIN_UNARY(FORMULA77_DEFINE_UNARY)
FORMULA77_EACH_PLAIN_BINARY(FORMULA77_DEFINE_BINARY)
FORMULA77_EACH_COMPLEX_UNARY(FORMULA77_DEFINE_COMPLEX_UNARY)
FORMULA77_EACH_COMPLEX_BINARY(FORMULA77_DEFINE_COMPLEX_BINARY)

FORMULA77_UNARY(exp_f64, double, exp)
FORMULA77_UNARY(log_f64, double, log)
FORMULA77_BINARY(pow_f64, double, pow)

#if defined(__AVX2__)
void exp_f32(const float* x, float* out, std::size_t count) {
  math::quick::apply<math::quick::Exp>(FORMULA77_FUNCTION(expReal), x, out, count);
}

void log_f32(const float* x, float* out, std::size_t count) {
  math::quick::apply<math::quick::Log>(FORMULA77_FUNCTION(logReal), x, out, count);
}
#else
FORMULA77_UNARY(exp_f32, float, expReal)
FORMULA77_UNARY(log_f32, float, logReal)
#endif

// In one loop, the chain of steps would be too long for the processor to overlap one turn with the next.
void pow_f32(const float* x, const float* y, float* out, std::size_t count) {
  constexpr std::size_t kMostRows = 256;
  alignas(64) double logarithms[kMostRows];
  for (std::size_t row = 0; row < count; row += kMostRows) {
    const std::size_t rows = count - row < kMostRows ? count - row : kMostRows;
    math::apply<math::FourRegisters>(FORMULA77_FUNCTION(logOfRealBase), rows,
                                     math::RealColumn<double>{logarithms}, x + row);
    math::apply<math::FourRegisters>(FORMULA77_FUNCTION(realPowerFromLog), rows,
                                     math::RealColumn<float>{out + row}, x + row, y + row, logarithms);
  }
}

void sincos_f32(const float* x, float* sine, float* cosine, std::size_t count) {
  math::apply<math::FourRegisters>(FORMULA77_FUNCTION(cosAndSinReal), count,
                                   math::ComplexColumns<float>{cosine, sine}, x);
}

void sincos_f64(const double* x, double* sine, double* cosine, std::size_t count) {
  math::apply<math::TwoRegisters>(FORMULA77_FUNCTION(cosAndSin), count,
                                  math::ComplexColumns<double>{cosine, sine}, x);
}

}  // namespace formula77::FORMULA77_ISA

// The thread's floating-point modes and status flags.
#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace formula77 {

// While one lives, its thread rounds to nearest, keeps subnormal numbers and traps nothing. Afterwards the
// caller's modes and flags are as they were.
class FloatState {
 public:
  FloatState(const FloatState&) = delete;
  FloatState& operator=(const FloatState&) = delete;

#if defined(__x86_64__)
  // MXCSR alone: <cfenv> would also save the x87 state, which is slow and which the engine never uses.
  static constexpr unsigned kExceptions = _MM_EXCEPT_INVALID | _MM_EXCEPT_DIV_ZERO | _MM_EXCEPT_OVERFLOW;
  static constexpr unsigned kUnderflow = _MM_EXCEPT_UNDERFLOW;

  FloatState() : saved_(_mm_getcsr()) { reset(); }
  ~FloatState() {
    if (_mm_getcsr() != saved_) _mm_setcsr(saved_);
  }

  // Gives the flags raised since the last call, and lowers them.
  static unsigned take_flags() {
    const unsigned raised = _mm_getcsr() & (kExceptions | kUnderflow);
    if (raised) reset();
    return raised;
  }

 private:
  // Writing MXCSR is slow, so it is left alone where it differs only in flags that nobody reads.
  static void reset() {
    constexpr unsigned kIgnored = _MM_EXCEPT_INEXACT | _MM_EXCEPT_DENORM;
    if ((_mm_getcsr() & ~kIgnored) != _MM_MASK_MASK) _mm_setcsr(_MM_MASK_MASK | _MM_EXCEPT_INEXACT);
  }

  unsigned saved_;
#else
  static constexpr unsigned kExceptions = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  static constexpr unsigned kUnderflow = FE_UNDERFLOW;

  FloatState() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~FloatState() { std::fesetenv(&saved_); }

  static unsigned take_flags() {
    const int raised = std::fetestexcept(kExceptions | kUnderflow);
    if (raised) std::feclearexcept(raised);
    return static_cast<unsigned>(raised);
  }

 private:
  std::fenv_t saved_;
#endif
};

}  // namespace formula77

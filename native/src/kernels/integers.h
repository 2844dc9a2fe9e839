// Kernels for i32 and bool. Each follows the primitive of its name in @formula77/operations.
#pragma once

#include "kernels/floats.h"
#include "kernels/map.h"

namespace formula77::FORMULA77_ISA::kernels {

// No processor here divides vectors of integers, but doubles give the exact quotient. A zero divisor gives
// 0, and the one quotient that does not fit wraps.
inline Vector<double> whole_quotient(Vector<double> a, Vector<double> b) {
  using V = Vector<double>;
  const V quotient = select(b == 0, V{}, a / select(b == 0, splat<V>(1), b));
  return select(quotient == 0x1p31, -quotient, quotient);
}

inline Vector<double> whole_remainder(Vector<double> a, Vector<double> b) {
  using V = Vector<double>;
  const V divisor = select(b == 0, splat<V>(1), b);
  return a - truncate(a / divisor) * divisor;
}

inline Mask<Vector<double>> overflows(Vector<double> exact) { return (exact < -0x1p31) | (exact >= 0x1p31); }

inline Vector<Unsigned> integer_power(Vector<Int> base, Vector<Int> exponent) {
  using V = Vector<Unsigned>;
  const auto vanishes = (exponent < 0) & (base != 1) & (base != -1);
  V result = splat<V>(1);
  V square = convert<Unsigned>(base);
  for (V bits = unsigned_magnitude(exponent); any(bits); bits >>= 1) {
    result = select((bits & 1) != 0, result * square, result);
    square *= square;
  }
  return select(vanishes, V{}, result);
}

// The 32nd power of any base that can overflow does, and still fits a double.
inline Mask<Vector<double>> power_overflows(Vector<double> base, Vector<double> exponent) {
  using V = Vector<double>;
  const V bounded = select(exponent < 0, V{}, select(exponent > 32, splat<V>(32), exponent));
  return overflows(float_power(base, convert<Int>(bounded)));
}

inline Vector<Unsigned> shift(Vector<Unsigned> value, Vector<Int> count) {
  const Vector<Unsigned> places = unsigned_magnitude(count);
  const Vector<Unsigned> shifted = select(count < 0, value >> (places & 31), value << (places & 31));
  return select(places < 32, shifted, Vector<Unsigned>{});
}

inline Vector<Int> is_negative(Vector<Unsigned> bits) { return convert<Int>(bits) < 0; }

// What wraps is done unsigned, where C++ defines it.
inline Kernel integer_kernel(Family family) {
  using U = Unsigned;
  switch (family) {
    case Family::kAdd:
      return map<U, U, U>([](auto a, auto b) { return a + b; });
    case Family::kSub:
      return map<U, U, U>([](auto a, auto b) { return a - b; });
    case Family::kMul:
      return map<U, U, U>([](auto a, auto b) { return a * b; });
    case Family::kDiv:
      return map_in_doubles<Int, Int, Int>([](auto a, auto b) { return whole_quotient(a, b); });
    case Family::kRem:
      return map_in_doubles<Int, Int, Int>([](auto a, auto b) { return whole_remainder(a, b); });
    case Family::kNeg:
      return map<U, U>([](auto a) { return -a; });
    case Family::kAbs:
      return map<U, Int>([](auto a) { return unsigned_magnitude(a); });
    case Family::kPowi:
      return map<U, Int, Int>([](auto a, auto n) { return integer_power(a, n); });
    case Family::kAnd:
      return map<U, U, U>([](auto a, auto b) { return a & b; });
    case Family::kOr:
      return map<U, U, U>([](auto a, auto b) { return a | b; });
    case Family::kXor:
      return map<U, U, U>([](auto a, auto b) { return a ^ b; });
    case Family::kNot:
      return map<U, U>([](auto a) { return ~a; });
    case Family::kShift:
      return map<U, U, Int>([](auto a, auto count) { return shift(a, count); });
    case Family::kAddOverflows:
      return map<Bool, U, U>([](auto a, auto b) { return is_negative(~(a ^ b) & (a ^ (a + b))); });
    case Family::kSubOverflows:
      return map<Bool, U, U>([](auto a, auto b) { return is_negative((a ^ b) & (a ^ (a - b))); });
    case Family::kMulOverflows:
      return map_in_doubles<Bool, Int, Int>([](auto a, auto b) { return overflows(a * b); });
    case Family::kPowiOverflows:
      return map_in_doubles<Bool, Int, Int>([](auto a, auto n) { return power_overflows(a, n); });
    default:
      return nullptr;
  }
}

}  // namespace formula77::FORMULA77_ISA::kernels

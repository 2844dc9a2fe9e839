// Kernels for f32 and f64. Each follows the primitive of its name in @formula77/operations, and raises the
// status flags that IEEE 754 gives its result.
#pragma once

#include "kernels/map.h"

namespace formula77::FORMULA77_ISA::kernels {

template <class V>
Mask<V> sign_bit() {
  return bits_of(splat<V>(-0.0));
}

template <class V>
V magnitude(V x) {
  return reinterpret_cast<V>(bits_of(x) & ~sign_bit<V>());
}

template <class V>
V copy_sign(V x, V sign) {
  const Mask<V> is_number = sign == sign;
  return reinterpret_cast<V>(bits_of(magnitude(x)) | (bits_of(sign) & sign_bit<V>() & is_number));
}

template <class V>
Mask<V> is_finite(V x) {
  return less(magnitude(x), splat<V>(__builtin_inff()));
}

template <class V>
V floor_of(V x) {
  const V whole = truncate(x);
  return select(less(x, whole), whole - 1, whole);
}

template <class V>
V ceiling_of(V x) {
  const V whole = truncate(x);
  return select(less(whole, x), whole + 1, whole);
}

template <class V>
auto saturate(V x) {
  const V limit = splat<V>(0x1p31);
  const Mask<V> too_large = less_or_equal(limit, x);
  const Mask<V> too_small = less_or_equal(x, -limit);
  const auto whole = convert<Int>(select(less(magnitude(x), limit), x, V{}));
  using I = Vector<Int, kLanesOf<V>>;
  return select(too_large, splat<I>(INT32_MAX), select(too_small, splat<I>(INT32_MIN), whole));
}

// `x` less a whole number of times `y`, exactly, for x / y below 2^25. Such a quotient times either half of
// y's digits is exact, and so is each difference. The rounded quotient is at most 1 too large.
inline Vector<double> reduce(Vector<double> x, Vector<double> y) {
  constexpr std::int64_t kLowDigits = (std::int64_t{1} << 26) - 1;
  const auto high = reinterpret_cast<Vector<double>>(bits_of(y) & ~kLowDigits);
  const auto quotient = truncate(x / y);
  const auto rest = (x - quotient * high) - quotient * (y - high);
  return select(rest < 0, rest + y, rest);
}

inline Vector<double> exact_remainder(Vector<double> a, Vector<double> b) {
  using V = Vector<double>;
  const V x = magnitude(a);
  const V y = magnitude(b);
  const V one = splat<V>(1);
  // Nothing can overflow within these bounds. Other lanes do harmless sums on ones.
  const Mask<V> is_moderate = less(x, splat<V>(0x1p900)) & less(y, splat<V>(0x1p900));
  const Mask<V> is_usual = is_moderate & less(x, select(is_moderate, y, one) * 0x1p50);
  const V divisor = select(is_usual, y, one);
  V rest = select(is_usual, x, one);
  if (any(rest >= divisor * 0x1p25)) rest = reduce(rest, divisor * 0x1p25);
  rest = copy_sign(reduce(rest, divisor), a);
  if (!any(~is_usual)) return rest;
  const Mask<V> is_missing = (a != a) | (b != b);
  const Mask<V> is_rare = ~(is_usual | is_missing);
  rest = select(is_missing, splat<V>(__builtin_nan("")), rest);
  if (!any(is_rare)) return rest;
  for (std::size_t lane = 0; lane < kLanesOf<V>; lane++) {
    if (!is_rare[lane]) continue;
    const double product = b[lane] == 0 ? a[lane] * 0 : 0;
    // C's fmod is exact everywhere, but need not raise the invalid flag for a zero divisor.
    rest[lane] = b[lane] == 0 ? product / product : __builtin_fmod(a[lane], b[lane]);
  }
  return rest;
}

template <class I>
auto unsigned_magnitude(I value) {
  const auto bits = convert<Unsigned>(value);
  return select(value < 0, -bits, bits);
}

// Lanes that have no more use for a factor multiply by one, so that they cannot overflow.
template <class V, class I>
V float_power(V base, I exponent) {
  const V one = splat<V>(1);
  V result = one;
  V square = base;
  for (auto bits = unsigned_magnitude(exponent); any(bits);) {
    result *= select((bits & 1) != 0, square, one);
    bits >>= 1;
    square = select(bits != 0, square, one);
    square *= square;
  }
  return select(exponent < 0, one / select(exponent < 0, result, one), result);
}

template <class V>
Pair<V> multiply(Pair<V> a, Pair<V> b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

template <class M, class V>
Pair<V> select(M mask, Pair<V> if_true, Pair<V> if_false) {
  return {select(mask, if_true.re, if_false.re), select(mask, if_true.im, if_false.im)};
}

// (1,0) over `z` by Smith's method.
template <class V>
Pair<V> reciprocal(Pair<V> z) {
  const Mask<V> imaginary_is_larger = less(magnitude(z.re), magnitude(z.im));
  const V large = select(imaginary_is_larger, z.im, z.re);
  const V small = select(imaginary_is_larger, z.re, z.im);
  const V ratio = small / large;
  const V divisor = small * ratio + large;
  const V zero{};
  const V re = select(imaginary_is_larger, ratio + zero, zero * ratio + 1);
  const V im = select(imaginary_is_larger, zero * ratio - 1, zero - ratio);
  return {re / divisor, im / divisor};
}

template <class V, class I>
Pair<V> complex_power(Pair<V> base, I exponent) {
  const Pair<V> one = {splat<V>(1), V{}};
  Pair<V> result = one;
  Pair<V> square = select(exponent < 0, reciprocal(select(exponent < 0, base, one)), base);
  for (auto bits = unsigned_magnitude(exponent); any(bits);) {
    const auto is_odd = (bits & 1) != 0;
    result = select(is_odd, multiply(result, select(is_odd, square, one)), result);
    bits >>= 1;
    square = select(bits != 0, square, one);
    square = multiply(square, square);
  }
  return result;
}

template <class T>
Kernel float_kernel(Family family) {
  switch (family) {
    case Family::kAdd:
      return map<T, T, T>([](auto a, auto b) { return a + b; });
    case Family::kSub:
      return map<T, T, T>([](auto a, auto b) { return a - b; });
    case Family::kMul:
      return map<T, T, T>([](auto a, auto b) { return a * b; });
    case Family::kDiv:
      return map<T, T, T>([](auto a, auto b) { return a / b; });
    case Family::kRem:
      return map_in_doubles<T, T, T>([](auto a, auto b) { return exact_remainder(a, b); });
    case Family::kSqrt:
      return map<T, T>([](auto x) { return square_root(x); });
    case Family::kNeg:
      return map<T, T>([](auto x) { return -x; });
    case Family::kAbs:
      return map<T, T>([](auto x) { return magnitude(x); });
    case Family::kCopysign:
      return map<T, T, T>([](auto x, auto sign) { return copy_sign(x, sign); });
    case Family::kTrunc:
      return map<T, T>([](auto x) { return truncate(x); });
    case Family::kFloor:
      return map<T, T>([](auto x) { return floor_of(x); });
    case Family::kCeil:
      return map<T, T>([](auto x) { return ceiling_of(x); });
    case Family::kPowi:
      return map<T, T, Int>([](auto x, auto n) { return float_power(x, n); });
    case Family::kCpowi:
      return map<T, T, T, Int>([](auto re, auto im, auto n) {
        return complex_power(Pair<decltype(re)>{re, im}, n);
      });
    case Family::kFinite:
      return map<Bool, T>([](auto x) { return is_finite(x); });
    case Family::kEscaped:
      return map<Bool, T, T, T>(
          [](auto x, auto a, auto b) { return ~is_finite(x) & is_finite(a) & is_finite(b); });
    case Family::kIntegerFrom:
      return map<Int, T>([](auto x) { return saturate(x); });
    default:
      return nullptr;
  }
}

}  // namespace formula77::FORMULA77_ISA::kernels

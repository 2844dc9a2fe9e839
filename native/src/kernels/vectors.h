// The compiler's vector types, and the few operations on them that differ between instruction sets.
//
// Everything in kernels/ lives in the namespace of its instruction set, and calls no inline function of
// the standard library, so the linker can never hand AVX code to a baseline caller.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace formula77::FORMULA77_ISA::kernels {

using Int = std::int32_t;
using Unsigned = std::uint32_t;
// 32 equal bits.
using Bool = std::int32_t;

#if defined(__AVX512F__)
constexpr std::size_t kVectorBytes = 64;
#elif defined(__AVX2__)
constexpr std::size_t kVectorBytes = 32;
#else
constexpr std::size_t kVectorBytes = 16;
#endif

template <class T, std::size_t kLanes>
struct VectorOf {
  typedef T Type __attribute__((vector_size(sizeof(T) * kLanes)));
};

template <class T, std::size_t kLanes = kVectorBytes / sizeof(T)>
using Vector = typename VectorOf<T, kLanes>::Type;

template <class V>
using Element = std::remove_cvref_t<decltype(V{}[0])>;

template <class V>
constexpr std::size_t kLanesOf = sizeof(V) / sizeof(Element<V>);

// What comparing two of them gives: every bit of a lane is set where the comparison holds.
template <class V>
using Mask = decltype(V{} == V{});

template <class V>
V load(const void* address) {
  V value;
  __builtin_memcpy(&value, address, sizeof value);
  return value;
}

template <class V>
void store(void* address, V value) {
  __builtin_memcpy(address, &value, sizeof value);
}

template <class V>
Mask<V> bits_of(V value) {
  return reinterpret_cast<Mask<V>>(value);
}

// By its bits, since adding it to zeros would lose a zero's sign.
template <class V>
V splat(Element<V> value) {
  return reinterpret_cast<V>(Mask<V>{} | __builtin_bit_cast(Element<Mask<V>>, value));
}

template <class T, class V>
Vector<T, kLanesOf<V>> convert(V value) {
  return __builtin_convertvector(value, Vector<T, kLanesOf<V>>);
}

// The mask's lanes may be of any width.
template <class M, class V>
V select(M mask, V if_true, V if_false) {
  const auto fitted = __builtin_convertvector(mask, Mask<V>);
  return reinterpret_cast<V>((bits_of(if_true) & fitted) | (bits_of(if_false) & ~fitted));
}

// As `select`, for integers and a mask of their own type. It is one instruction with AVX2 too.
template <class V>
V pick(V mask, V if_true, V if_false) {
#if defined(__AVX2__) && !defined(__AVX512F__)
  return (V)_mm256_blendv_ps((__m256)if_false, (__m256)if_true, (__m256)mask);
#else
  return (if_true & mask) | (if_false & ~mask);
#endif
}

template <class V>
bool any(V mask) {
#if defined(__AVX512F__)
  if constexpr (sizeof(V) == 64) return _mm512_test_epi32_mask((__m512i)mask, (__m512i)mask) != 0;
#endif
#if defined(__AVX2__)
  if constexpr (sizeof(V) == 32) return !_mm256_testz_si256((__m256i)mask, (__m256i)mask);
#endif
  std::uint64_t words[sizeof(V) / 8];
  store(words, mask);
  std::uint64_t all = 0;
  for (const std::uint64_t word : words) all |= word;
  return all != 0;
}

// `<` and `<=` raise the invalid flag on a NaN, and would send every block with a missing value down the
// slow path. This does not.
template <bool kOrEqual, class V>
Mask<V> quiet_less(V a, V b) {
#if defined(__AVX2__)
  constexpr int kPredicate = kOrEqual ? _CMP_LE_OQ : _CMP_LT_OQ;
#endif
#if defined(__AVX512F__)
  if constexpr (std::is_same_v<V, Vector<float>>) {
    return (Mask<V>)_mm512_movm_epi32(_mm512_cmp_ps_mask(a, b, kPredicate));
  } else if constexpr (std::is_same_v<V, Vector<double>>) {
    return (Mask<V>)_mm512_movm_epi64(_mm512_cmp_pd_mask(a, b, kPredicate));
  }
#elif defined(__AVX2__)
  if constexpr (std::is_same_v<V, Vector<float>>) {
    return (Mask<V>)_mm256_cmp_ps(a, b, kPredicate);
  } else if constexpr (std::is_same_v<V, Vector<double>>) {
    return (Mask<V>)_mm256_cmp_pd(a, b, kPredicate);
  }
#endif
  const Mask<V> ordered = (a == a) & (b == b);
  const V x = select(ordered, a, V{});
  const V y = select(ordered, b, V{});
  return kOrEqual ? (x <= y) & ordered : x < y;
}

template <class V>
Mask<V> less(V a, V b) {
  if constexpr (std::is_integral_v<Element<V>>) {
    return a < b;
  } else {
    return quiet_less<false>(a, b);
  }
}

template <class V>
Mask<V> less_or_equal(V a, V b) {
  if constexpr (std::is_integral_v<Element<V>>) {
    return a <= b;
  } else {
    return quiet_less<true>(a, b);
  }
}

#if defined(__AVX512F__)
// The forms without a mask make GCC warn of a value that its own header leaves undefined.
inline Vector<float> square_root(Vector<float> x) { return _mm512_maskz_sqrt_ps(0xffff, x); }
inline Vector<double> square_root(Vector<double> x) { return _mm512_maskz_sqrt_pd(0xff, x); }
inline Vector<float> truncate(Vector<float> x) {
  return _mm512_maskz_roundscale_ps(0xffff, x, _MM_FROUND_TRUNC);
}
inline Vector<double> truncate(Vector<double> x) {
  return _mm512_maskz_roundscale_pd(0xff, x, _MM_FROUND_TRUNC);
}
#elif defined(__AVX2__)
inline Vector<float> square_root(Vector<float> x) { return _mm256_sqrt_ps(x); }
inline Vector<double> square_root(Vector<double> x) { return _mm256_sqrt_pd(x); }
inline Vector<float> truncate(Vector<float> x) { return _mm256_round_ps(x, _MM_FROUND_TRUNC); }
inline Vector<double> truncate(Vector<double> x) { return _mm256_round_pd(x, _MM_FROUND_TRUNC); }
#else
#if defined(__x86_64__)
inline Vector<float> square_root(Vector<float> x) { return _mm_sqrt_ps(x); }
inline Vector<double> square_root(Vector<double> x) { return _mm_sqrt_pd(x); }
#else
// Compilers make one instruction of each.
inline Vector<float> square_root(Vector<float> x) {
  return Vector<float>{__builtin_sqrtf(x[0]), __builtin_sqrtf(x[1]), __builtin_sqrtf(x[2]),
                       __builtin_sqrtf(x[3])};
}
inline Vector<double> square_root(Vector<double> x) {
  return Vector<double>{__builtin_sqrt(x[0]), __builtin_sqrt(x[1])};
}
#endif

// SSE2 cannot round. From `whole` upwards every number is whole, so adding it rounds to the nearest.
template <class V>
V truncate(V x) {
  const V whole = splat<V>(sizeof(Element<V>) == 4 ? 0x1p23 : 0x1p52);
  const Mask<V> sign = bits_of(x) & bits_of(splat<V>(-0.0));
  const V size = reinterpret_cast<V>(bits_of(x) ^ sign);
  const Mask<V> has_fraction = less(size, whole);
  const V small = select(has_fraction, size, V{});
  const V nearest = (small + whole) - whole;
  const V below = select(small < nearest, nearest - 1, nearest);
  return select(has_fraction, reinterpret_cast<V>(bits_of(below) | sign), x);
}
#endif

}  // namespace formula77::FORMULA77_ISA::kernels

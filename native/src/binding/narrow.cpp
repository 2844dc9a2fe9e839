#include "binding/narrow.h"

#include <bit>
#include <cstdint>

#include "binding/arguments.h"
#include "engine/settings.h"

namespace formula77 {
namespace {

// Each `put` gives zero where the value fits. None compares floats, which would keep its loop from
// vectorising.

std::uint32_t put(double value, double* to) {
  *to = value;
  return 0;
}

std::uint32_t put(double value, float* to) {
  constexpr std::uint32_t kInfinity = 0x7f800000;
  *to = static_cast<float>(value);
  return (std::bit_cast<std::uint32_t>(*to) & 0x7fffffff) == kInfinity;
}

std::uint32_t put(double value, std::int32_t* to) {
  // This leaves the nearest whole number in the low bits, where a cast would be undefined out of range.
  *to = static_cast<std::int32_t>(std::bit_cast<std::uint64_t>(value + 0x1.8p52));
  // Adding zero makes -0 into 0.
  const std::uint64_t difference =
      std::bit_cast<std::uint64_t>(static_cast<double>(*to)) ^ std::bit_cast<std::uint64_t>(value + 0.0);
  return static_cast<std::uint32_t>(difference | difference >> 32);
}

std::uint32_t put(std::int64_t value, std::int32_t* to) {
  *to = static_cast<std::int32_t>(value);
  return static_cast<std::uint32_t>((static_cast<std::uint64_t>(value) + 0x80000000) >> 32);
}

template <class Real>
std::uint32_t put(std::int64_t value, Real* to) {
  constexpr std::uint64_t kLargestExact = (std::uint64_t{1} << 53) - 1;
  *to = static_cast<Real>(value);
  return static_cast<std::uint64_t>(value) + kLargestExact > 2 * kLargestExact;
}

template <class Wide, class From, class To>
[[gnu::always_inline]] inline bool put_all(const From* from, const Column& column) {
  To* to = reinterpret_cast<To*>(column.data);
  const std::size_t length = column.length;
  std::uint32_t unfit = 0;
  for (std::size_t i = 0; i < length; i++) unfit |= put(static_cast<Wide>(from[i]), to + i);
  return unfit == 0;
}

#if defined(__x86_64__)
template <class Wide, class From, class To>
[[gnu::target("avx2")]] bool put_all_with_avx2(const From* from, const Column& column) {
  return put_all<Wide, From, To>(from, column);
}
#endif

template <class Wide, class From, class To>
bool convert(const From* from, const Column& column) {
#if defined(__x86_64__)
  if (best_isa() != Isa::kBaseline) return put_all_with_avx2<Wide, From, To>(from, column);
#endif
  return put_all<Wide, From, To>(from, column);
}

// `Wide` is the type that `put` takes, and holds every `From` exactly.
template <class Wide, class From>
bool convert_from(const void* data, const Column& to) {
  const From* from = static_cast<const From*>(data);
  if (to.kind == Kind::kI32) return convert<Wide, From, std::int32_t>(from, to);
  if (to.kind == Kind::kF32) return convert<Wide, From, float>(from, to);
  return to.kind == Kind::kF64 && convert<Wide, From, double>(from, to);
}

}  // namespace

bool narrow(napi_env env, napi_value from, napi_value to) {
  const Column column = read_column(env, to);
  napi_typedarray_type type = napi_int8_array;
  std::size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(env, from, &type, &length, &data, nullptr, nullptr) != napi_ok) return false;
  if (length != column.length) return false;
  switch (type) {
    case napi_float64_array:
      return convert_from<double, double>(data, column);
    case napi_float32_array:
      return convert_from<double, float>(data, column);
    case napi_uint32_array:
      return convert_from<std::int64_t, std::uint32_t>(data, column);
    case napi_bigint64_array:
      return convert_from<std::int64_t, std::int64_t>(data, column);
    default:
      return false;
  }
}

}  // namespace formula77

// Finds the kernel for an operation. Compiled once for each instruction set.
#include "kernels/columns.h"
#include "kernels/floats.h"
#include "kernels/functions.h"
#include "kernels/integers.h"
#include "kernels/kernel.h"
#include "kernels/tables.h"

namespace formula77::FORMULA77_ISA {
namespace kernels {
namespace {

// What i32, f32 and f64 have in common. The first argument of MAX and MIN wins where it is NaN.
template <class T>
Kernel number_kernel(Family family) {
  switch (family) {
    case Family::kLt:
      return map<Bool, T, T>([](auto a, auto b) { return less(a, b); });
    case Family::kLe:
      return map<Bool, T, T>([](auto a, auto b) { return less_or_equal(a, b); });
    case Family::kEq:
      return map<Bool, T, T>([](auto a, auto b) { return a == b; });
    case Family::kNe:
      return map<Bool, T, T>([](auto a, auto b) { return a != b; });
    case Family::kMax:
      return map<T, T, T>([](auto a, auto b) { return select(less(b, a) | (a != a), a, b); });
    case Family::kMin:
      return map<T, T, T>([](auto a, auto b) { return select(less(a, b) | (a != a), a, b); });
    case Family::kSelect:
      return map<T, Bool, T, T>([](auto mask, auto a, auto b) { return select(mask, a, b); });
    case Family::kF32From:
      return map<float, T>([](auto a) { return a; });
    case Family::kF64From:
      return map<double, T>([](auto a) { return a; });
    case Family::kStore:
      return map<T, T>([](auto a) { return a; });
    case Family::kLoad:
      return look_up<T>;
    default:
      if constexpr (std::is_integral_v<T>) {
        return integer_kernel(family);
      } else {
        return float_kernel<T>(family);
      }
  }
}

// Bools are 32 bits wide, so they share the bitwise kernels and `select` with integers.
Kernel bool_kernel(Family family) {
  switch (family) {
    case Family::kInput:
      return unpack_bools;
    case Family::kStore:
      return pack_bools;
    case Family::kLoad:
      return look_up_bools;
    default:
      return number_kernel<Int>(family);
  }
}

template <class T>
Kernel interleaved_kernel(Family family) {
  return family == Family::kInput ? unpack_part<T> : pack_parts<T>;
}

}  // namespace
}  // namespace kernels

Kernel find_kernel(Family family, Kind kind, bool is_interleaved) {
  using namespace kernels;
  if (family == Family::kCheck) return check;
  if (family == Family::kDoubt) return doubt;
  if (const Kernel function = function_kernel(family, kind)) return function;
  switch (kind) {
    case Kind::kF32:
      return is_interleaved ? interleaved_kernel<float>(family) : number_kernel<float>(family);
    case Kind::kF64:
      return is_interleaved ? interleaved_kernel<double>(family) : number_kernel<double>(family);
    case Kind::kBool:
      return bool_kernel(family);
    default:
      return number_kernel<Int>(family);
  }
}

}  // namespace formula77::FORMULA77_ISA

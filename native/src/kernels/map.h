// Makes a kernel of a function on vectors.
#pragma once

#include <utility>

#include "kernels/kernel.h"
#include "kernels/vectors.h"

namespace formula77::FORMULA77_ISA::kernels {

// Reads an argument a vector at a time. A scalar is spread over one vector, which is read again and again.
template <class T, std::size_t kLanes = kVectorBytes / sizeof(T)>
class Reader {
 public:
  using V = Vector<T, kLanes>;

  explicit Reader(const Arg& arg) : data_(static_cast<const T*>(arg.data)) {
    if (!arg.is_scalar) return;
    store(spread_, splat<V>(load<T>(arg.data)));
    data_ = spread_;
    row_mask_ = 0;
  }
  Reader(const Reader&) = delete;

  V operator[](std::size_t row) const { return load<V>(data_ + (row & row_mask_)); }

 private:
  const T* data_;
  std::size_t row_mask_ = ~std::size_t{0};
  alignas(V) T spread_[kLanes];
};

template <class V>
struct Pair {
  V re;
  V im;
};

template <class Result, class V>
void write(void* const (&results)[2], std::size_t row, V value) {
  store(static_cast<Result*>(results[0]) + row, convert<Result>(value));
}

template <class Result, class V>
void write(void* const (&results)[2], std::size_t row, Pair<V> value) {
  store(static_cast<Result*>(results[0]) + row, value.re);
  store(static_cast<Result*>(results[1]) + row, value.im);
}

template <std::size_t kLanes, class Result, class... Args>
struct Map {
  template <class Function, class... Readers>
  static void loop(const Operands& operands, const Readers&... args) {
    void* const results[2] = {operands.results[0], operands.results[1]};
    const std::size_t count = operands.count;
    for (std::size_t row = 0; row < count; row += kLanes)
      write<Result>(results, row, Function{}(args[row]...));
  }

  template <class Function, std::size_t... kIndex>
  static Kernel kernel(std::index_sequence<kIndex...>) {
    return [](const Operands& operands) {
      loop<Function>(operands, Reader<Args, kLanes>(operands.args[kIndex])...);
    };
  }
};

// The function's result is converted to `Result`, so a mask may come at any width.
template <class Result, class... Args, class Function>
Kernel map(Function) {
  // The widest kind fills a vector, and narrower ones half of one.
  constexpr bool kIsWide = sizeof(Result) == 8 || ((sizeof(Args) == 8) || ...);
  constexpr std::size_t kLanes = kVectorBytes / (kIsWide ? 8 : 4);
  return Map<kLanes, Result, Args...>::template kernel<Function>(std::index_sequence_for<Args...>());
}

// The same, with the arguments converted to doubles first, which hold any of them exactly.
template <class Result, class... Args, class Function>
Kernel map_in_doubles(Function) {
  const auto widened = [](auto... args) { return Function{}(convert<double>(args)...); };
  return Map<kVectorBytes / 8, Result, Args...>::template kernel<decltype(widened)>(
      std::index_sequence_for<Args...>());
}

}  // namespace formula77::FORMULA77_ISA::kernels

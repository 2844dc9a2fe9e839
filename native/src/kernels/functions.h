// Fits the elementary functions of math/ to the engine's way of calling kernels.
#pragma once

#include <utility>

#include "kernels/map.h"
#include "math/kernels.h"

namespace formula77::FORMULA77_ISA::kernels {

// An argument as an array, which is all that those functions take. A scalar is repeated.
template <class T>
class Array {
 public:
  static constexpr std::size_t kMostRows = 256;

  Array(const Arg& arg, std::size_t count) : arg_(arg) {
    if (!arg.is_scalar) return;
    const auto spread = splat<Vector<T>>(load<T>(arg.data));
    for (std::size_t row = 0; row < count && row < kMostRows; row += kLanesOf<Vector<T>>) {
      store(repeated_ + row, spread);
    }
  }

  const T* from(std::size_t row) const {
    return arg_.is_scalar ? repeated_ : static_cast<const T*>(arg_.data) + row;
  }

 private:
  Arg arg_;
  alignas(kVectorBytes) T repeated_[kMostRows];
};

template <auto kFunction, class T, std::size_t kResults, class... Arrays>
void call_in_pieces(const Operands& operands, bool has_scalar, const Arrays&... args) {
  const std::size_t most_rows = has_scalar ? Array<T>::kMostRows : operands.count;
  for (std::size_t row = 0; row < operands.count; row += most_rows) {
    const std::size_t count = operands.count - row < most_rows ? operands.count - row : most_rows;
    T* const first = static_cast<T*>(operands.results[0]) + row;
    if constexpr (kResults == 1) {
      kFunction(args.from(row)..., first, count);
    } else {
      kFunction(args.from(row)..., first, static_cast<T*>(operands.results[1]) + row, count);
    }
  }
}

template <auto kFunction, class T, std::size_t kResults, std::size_t... kIndex>
Kernel adapt(std::index_sequence<kIndex...>) {
  return [](const Operands& operands) {
    const bool has_scalar = (operands.args[kIndex].is_scalar || ...);
    call_in_pieces<kFunction, T, kResults>(operands, has_scalar,
                                           Array<T>(operands.args[kIndex], operands.count)...);
  };
}

// Counts a function's arguments and results from the types of its parameters.
template <auto kFunction, class T, class... Parameters>
Kernel adapt(void (*)(const T*, Parameters...)) {
  constexpr std::size_t kArgs = (1 + ... + std::is_same_v<Parameters, const T*>);
  constexpr std::size_t kResults = (0 + ... + std::is_same_v<Parameters, T*>);
  return adapt<kFunction, T, kResults>(std::make_index_sequence<kArgs>());
}

inline Kernel function_kernel(Family family, Kind kind) {
#define FORMULA77_ADAPT(name, its_family, its_kind) \
  if (family == Family::its_family && kind == Kind::its_kind) return adapt<name>(name);
  FORMULA77_EACH_ELEMENTARY_FUNCTION(FORMULA77_ADAPT)
  FORMULA77_ADAPT(sincos_f32, kSinAndCos, kF32)
  FORMULA77_ADAPT(sincos_f64, kSinAndCos, kF64)
#undef FORMULA77_ADAPT
  return nullptr;
}

}  // namespace formula77::FORMULA77_ISA::kernels
